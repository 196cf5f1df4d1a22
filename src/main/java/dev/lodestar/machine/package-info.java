/** What one step of one thread does. It knows no syntax tree, and checks annotations only through monitors. */
package dev.lodestar.machine;
