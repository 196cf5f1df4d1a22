package dev.lodestar.explore;

import dev.lodestar.mdp.Lottery;

/** Receives the choices of one state, in order. */
interface Transitions {
    void beginChoice();

    /** The target is in canonical form, and is reused after the call. */
    void branch(State target);

    void endChoice(Lottery lottery);
}
