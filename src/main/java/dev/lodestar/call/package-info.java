/** One call of the public API: its budget, and its answer as public records. It is not exported. */
package dev.lodestar.call;
