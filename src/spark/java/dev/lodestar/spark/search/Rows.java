package dev.lodestar.spark.search;

import static java.util.Objects.requireNonNull;

import dev.lodestar.explore.reduce.Reduction;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Rational;
import dev.lodestar.spark.codec.Varints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one layer's states. A row does not know the numbers of its targets, which other shards own. It knows each
 * by a <em>ticket</em>: its position in the message that carried it, times the number of shards, plus its owner.
 *
 * @param tickets more than any ticket in it
 * @param savings how often each {@link Reduction} applied
 */
public record Rows(int tickets, byte[] distributions, byte[] stream, long transitions, long[] savings)
        implements Serializable {
    static final Rows NONE = new Writer().build(new long[Reduction.values().length]);

    /** What may stand in the stream in place of a distribution's number. */
    private static final int END = 0;

    private static final int RESULT = 1;
    private static final int LOTTERY = 2;

    public static int ticket(int position, int owner, int shards) {
        return Math.addExact(Math.multiplyExact(position, shards), owner);
    }

    static final class Writer {
        private final Map<Distribution, Integer> numbers = new HashMap<>();
        private final Varints.Out distributions = new Varints.Out();
        private final Varints.Out stream = new Varints.Out();
        private int tickets;
        private long transitions;

        void choice(Distribution distribution, IntArrayList targets) {
            if (numbers.putIfAbsent(distribution, numbers.size()) == null) {
                distributions.number(distribution.size());
                IntStream.range(0, distribution.size())
                        .forEach(branch -> distributions.rational(distribution.probability(branch)));
                distributions.rational(distribution.cost());
            }
            stream.number(LOTTERY + requireNonNull(numbers.get(distribution)));
            for (int branch = 0; branch < targets.size(); branch++) {
                stream.number(targets.getInt(branch));
                tickets = Math.max(tickets, targets.getInt(branch) + 1);
            }
            transitions += targets.size();
        }

        void result(byte[] value) {
            stream.number(RESULT).bytes(value);
        }

        void endRow() {
            stream.number(END);
        }

        Rows build(long[] savings) {
            return new Rows(tickets, distributions.toBytes(), stream.toBytes(), transitions, savings);
        }
    }

    /** Goes through the rows in order. */
    public static final class Reader {
        /** As in the stream of an {@link Mdp}, with tickets for targets. */
        public final IntArrayList row = new IntArrayList();

        /** Null unless the state ends the run with a result. */
        public byte @Nullable [] result;

        private final List<Distribution> distributions = new ArrayList<>();
        private final Varints.In in;

        /** The rows will speak of the distributions of the table. */
        public Reader(Rows rows, DistributionTable table) {
            this.in = new Varints.In(rows.stream);
            for (Varints.In list = new Varints.In(rows.distributions); list.hasMore(); ) {
                List<Rational> probabilities = IntStream.range(0, list.number())
                        .mapToObj(branch -> list.rational())
                        .toList();
                distributions.add(table.of(probabilities, list.rational()));
            }
        }

        /** Whether there was another row. */
        public boolean next() {
            if (!in.hasMore()) {
                return false;
            }
            row.clear();
            result = null;
            for (int word = in.number(); word != END; word = in.number()) {
                if (word == RESULT) {
                    result = in.bytes();
                } else {
                    Distribution distribution = distributions.get(word - LOTTERY);
                    row.add(~distribution.id());
                    for (int left = distribution.size(); left > 0; left--) {
                        row.add(in.number());
                    }
                }
            }
            return true;
        }
    }
}
