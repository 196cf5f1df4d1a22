/** Estimates from random runs. */
package dev.lodestar.analysis.sampling;
