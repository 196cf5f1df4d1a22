/** The way into the solvers, which picks among them. */
package dev.lodestar.mdp.solver;
