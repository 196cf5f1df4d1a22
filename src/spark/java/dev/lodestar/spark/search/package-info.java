/** One shard's part in the search. */
package dev.lodestar.spark.search;
