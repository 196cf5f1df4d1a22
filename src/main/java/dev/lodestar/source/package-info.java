/** Files, spans of text in them, and errors that point to a span. */
package dev.lodestar.source;
