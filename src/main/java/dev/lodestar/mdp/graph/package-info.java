/** What the graph of a process says without arithmetic on values: components, termination and paths. */
package dev.lodestar.mdp.graph;
