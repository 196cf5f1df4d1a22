package dev.lodestar.query;

import dev.lodestar.explore.ThreadName;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import java.util.List;

/** One extreme, and the best scheduler that has been found for it. */
public sealed interface Optimum {
    Enclosure extremum();

    /** The value of that scheduler, which must be finite. */
    Rational reached();

    /** A choice for each state. */
    record Policy(Solution solution) implements Optimum {
        @Override
        public Enclosure extremum() {
            return solution.enclosure();
        }

        @Override
        public Rational reached() {
            return solution.value(0);
        }
    }

    /** The first turns of an oblivious scheduler, after which all threads take theirs in order. */
    record Sequence(List<ThreadName> turns, Rational reached, Enclosure extremum) implements Optimum {}
}
