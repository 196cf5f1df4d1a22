package dev.lodestar.checks;

import dev.lodestar.mdp.Enclosure;

/** The least and the greatest value of a query, over the schedulers that count. */
public record Extrema(Enclosure min, Enclosure max) {}
