package dev.lodestar.coupling;

import dev.lodestar.mdp.Rational;
import java.util.List;
import java.util.function.IntFunction;

/** Why a process can, or cannot, meet a {@link Demand}. */
public sealed interface Proof {
    /** The mass that an item shares with a terminal state. */
    record Share(int item, int terminal, Rational mass) {}

    /** How often a state takes one of its choices, on average. */
    record Use(int state, int choice, Rational times) {}

    /** A coupling: a scheduler, as a flow, and a joint distribution of items and terminal states. */
    record Joint(List<Use> flow, List<Share> shares) implements Proof {}

    /**
     * There is no coupling: the items are worth more than the process can be, although each of its terminal states is
     * worth as much as any of its partners.
     *
     * @param weights what each item is worth
     * @param ceilings for each state, a bound on what any scheduler can make of it
     */
    record Separator(Rational[] weights, IntFunction<Rational> ceilings) implements Proof {}
}
