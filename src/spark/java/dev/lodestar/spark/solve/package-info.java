/** One shard's part in the backward passes. */
package dev.lodestar.spark.solve;
