/** What one thread does next: values, compiled code, and the meaning of each effect. */
package dev.lodestar.machine;
