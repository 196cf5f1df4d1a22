/** Assertions for any test framework. They throw opentest4j's errors, and need no JUnit. */
package dev.lodestar.testing;
