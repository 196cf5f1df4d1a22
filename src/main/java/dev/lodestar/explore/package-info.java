/** Machine code to a decision process: the searches, and traces through what they have found. */
package dev.lodestar.explore;
