/** Sparse Markov decision processes, their graph algorithms and their solvers. It knows no programs. */
package dev.lodestar.mdp;
