/** Questions about the distribution of a cost, and not only its expectation. */
package dev.lodestar.mdp.cost;
