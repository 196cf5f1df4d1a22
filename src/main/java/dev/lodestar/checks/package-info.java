/** The analyses: bounds of a query, and one small check for each kind of claim. */
package dev.lodestar.checks;
