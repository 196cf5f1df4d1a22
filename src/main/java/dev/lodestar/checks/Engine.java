package dev.lodestar.checks;

import dev.lodestar.mdp.Budget;

/** How to explore and solve. */
public record Engine(boolean reduces, int jobs, Budget budget) {}
