/** What makes a model smaller: fused steps and symmetry. */
package dev.lodestar.explore.reduce;
