/** Estimates from random runs. */
package dev.lodestar.analysis.census;
