package dev.lodestar.mdp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A Markov decision process that starts in state 0. A state without choices is terminal.
 *
 * <p>The rows are one stream of ints, in which a choice is its distribution's id, complemented, and then a target for each
 * branch. A choice is known by its place in that stream:
 *
 * <pre>{@code for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice))}</pre>
 */
public final class Mdp {
    private final Distribution[] distributions;
    private final IntPages rows;
    private final IntPages stream;
    private final long choices;

    private Mdp(Distribution[] distributions, IntPages rows, IntPages stream, long choices) {
        this.distributions = distributions;
        this.rows = rows;
        this.stream = stream;
        this.choices = choices;
    }

    public int size() {
        return rows.size() - 1;
    }

    /** The number of branches of all choices. */
    public long transitions() {
        return stream.size() - choices;
    }

    public long bytes() {
        return Integer.BYTES * ((long) rows.size() + stream.size());
    }

    public boolean isTerminal(int state) {
        return first(state) == end(state);
    }

    public int first(int state) {
        return rows.get(state);
    }

    public int end(int state) {
        return rows.get(state + 1);
    }

    public int next(int choice) {
        return choice + 1 + distribution(choice).size();
    }

    public Distribution distribution(int choice) {
        return distributions[~stream.get(choice)];
    }

    public int target(int choice, int branch) {
        return stream.get(choice + 1 + branch);
    }

    /** The distribution that a negative word of the stream stands for. */
    public Distribution distributionOf(int word) {
        return distributions[~word];
    }

    /** The stream itself, for walks that need only the edges: a target, or a negative number between choices. */
    public int word(int place) {
        return stream.get(place);
    }

    /** Whether some branch of the choice enters the set. */
    public boolean mayEnter(int choice, BitSet states) {
        for (int place = next(choice) - 1; place > choice; place--) {
            if (states.get(word(place))) {
                return true;
            }
        }
        return false;
    }

    /** Whether every branch of the choice enters the set. */
    public boolean staysIn(int choice, BitSet states) {
        for (int place = next(choice) - 1; place > choice; place--) {
            if (!states.get(word(place))) {
                return false;
            }
        }
        return true;
    }

    /** The same states, with only the choices that pass the test. */
    public Mdp filter(ChoiceFilter filter) {
        Builder copy = new Builder();
        for (int state = 0; state < size(); state++) {
            for (int choice = first(state); choice < end(state); choice = next(choice)) {
                if (filter.keeps(state, choice)) {
                    for (int place = choice, end = next(choice); place < end; place++) {
                        copy.word(word(place));
                    }
                }
            }
            copy.endState();
        }
        return copy.buildLike(this);
    }

    /**
     * The given states, numbered in their order, with the choices that stay among them. Of {@code n} states, number {@code i}
     * may also stop, in the terminal state {@code n + i}, if it is among {@code stops}. Each must be able to reach one of those.
     */
    public Mdp part(BitSet states, BitSet stops) {
        int[] kept = states.stream().toArray();
        Builder copy = new Builder();
        for (int state : kept) {
            if (stops.get(state)) {
                copy.choice(distributions[0], kept.length + copy.size());
            }
            for (int choice = first(state); choice < end(state); choice = next(choice)) {
                if (staysIn(choice, states)) {
                    copy.word(word(choice));
                    for (int place = choice + 1, end = next(choice); place < end; place++) {
                        copy.word(Arrays.binarySearch(kept, word(place)));
                    }
                }
            }
            copy.endState();
        }
        for (int stop = 0; stop < kept.length; stop++) {
            copy.endState();
        }
        return copy.buildLike(this);
    }

    /** The same process, in which the cost of a choice is the weighted sum of what it charges. */
    public Mdp weighted(Costs weights) {
        Distribution[] changed = new Distribution[distributions.length];
        Arrays.setAll(changed, id -> distributions[id].weighted(weights));
        return new Mdp(changed, rows, stream, choices);
    }

    /** Whether no state has two choices. */
    public boolean isChain() {
        return IntStream.range(0, size()).allMatch(state -> isTerminal(state) || next(first(state)) == end(state));
    }

    public interface ChoiceFilter {
        boolean keeps(int state, int choice);
    }

    /** Takes the states in order of their numbers. */
    public static final class Builder {
        private final IntPages rows = new IntPages();
        private final IntPages stream = new IntPages();
        private long choices;

        public Builder() {
            rows.add(0);
        }

        /** Adds a choice to the current state. */
        public void choice(Distribution distribution, int... targets) {
            word(~distribution.id());
            for (int target : targets) {
                word(target);
            }
        }

        /** Adds to the stream itself. */
        public void word(int word) {
            stream.add(word);
            choices += word >>> 31;
        }

        /** Adds a whole state's row, which has so many choices. */
        public void state(int[] words, int from, int to, int choiceCount) {
            stream.add(words, from, to);
            choices += choiceCount;
            endState();
        }

        public void endState() {
            rows.add(stream.size());
        }

        /** The number of states ended. */
        public int size() {
            return rows.size() - 1;
        }

        public Mdp build(DistributionTable table) {
            return new Mdp(table.toArray(), rows, stream, choices);
        }

        /** With the distributions of another process. */
        public Mdp buildLike(Mdp other) {
            return new Mdp(other.distributions, rows, stream, choices);
        }
    }
}
