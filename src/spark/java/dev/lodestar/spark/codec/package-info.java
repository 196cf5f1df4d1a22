/** Values and threads as bytes that any JVM can read. */
package dev.lodestar.spark.codec;
