/** Bounds, enclosures, optimal schedulers, and a check for each kind of claim. */
package dev.lodestar.analysis;
