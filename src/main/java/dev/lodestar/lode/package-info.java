/** The {@code .lode} front end: a file with its imports, params, queries and claims. */
package dev.lodestar.lode;
