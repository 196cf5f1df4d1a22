/** The commands. They read flags, call the public API, and hand its answers to a report. */
package dev.lodestar.cli;
