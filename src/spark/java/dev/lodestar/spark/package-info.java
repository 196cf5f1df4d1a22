/** One instance on many machines: Apache Spark's jobs, and the backward passes over a model in shards. */
@NullMarked
package dev.lodestar.spark;

import org.jspecify.annotations.NullMarked;
