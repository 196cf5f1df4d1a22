/** Answers for a terminal. */
package dev.lodestar.report.text;
