package dev.lodestar.explore;

import dev.lodestar.explore.store.State;
import dev.lodestar.mdp.Distribution;

/** Receives the choices of one state, in order. */
public interface Transitions {
    void beginChoice();

    /** The target is in canonical form, and is reused after the call. */
    void branch(State target);

    void endChoice(Distribution distribution);
}
