/** Answers as JSON. */
package dev.lodestar.report.json;
