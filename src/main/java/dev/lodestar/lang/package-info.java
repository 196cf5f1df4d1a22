/** Text to a resolved syntax tree, with diagnostics that point into the source. */
package dev.lodestar.lang;
