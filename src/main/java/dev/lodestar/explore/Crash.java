package dev.lodestar.explore;

import dev.lodestar.machine.Fault;
import java.util.List;

/** A run that ends in a fault. */
public record Crash(Fault fault, List<Action> actions, boolean isShortest) {}
