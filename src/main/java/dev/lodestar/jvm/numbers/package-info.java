/** The JVM's arithmetic, on plain numbers and on random values that are too many to list. */
package dev.lodestar.jvm.numbers;
