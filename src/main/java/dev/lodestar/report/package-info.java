/** Answers to output: what all formats share. */
package dev.lodestar.report;
