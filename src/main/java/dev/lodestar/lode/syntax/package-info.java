/** Text to a syntax tree whose names are resolved. */
package dev.lodestar.lode.syntax;
