package dev.lodestar.mdp.oblivious;

import java.util.BitSet;

/** Which threads can trade places in a sequence of turns. */
public interface Symmetry {
    /** Whether, after turns of just these threads, the next turn is worth the same if an earlier thread takes it in place of this one. */
    boolean hasEarlierTwin(int thread, BitSet moved);
}
