/** Decides claims, each with its evidence. */
package dev.lodestar.analysis.claims;
