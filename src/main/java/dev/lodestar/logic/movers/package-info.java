/** Mover Logic (Flanagan and Freund): mover clauses, reducible stretches and contracts. */
package dev.lodestar.logic.movers;
