/** Asks all that a report shows of a program. */
package dev.lodestar.analysis.overview;
