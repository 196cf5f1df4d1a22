package dev.lodestar;

import java.util.Optional;

/** The answer of {@link Program#explain}. There is no scheduler if there are no bounds. */
public record Explanation(Exploration exploration, Optional<Scheduler> scheduler) {}
