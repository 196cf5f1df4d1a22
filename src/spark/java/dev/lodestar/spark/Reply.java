package dev.lodestar.spark;

import dev.lodestar.checks.Extrema;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The worths of states that have just been solved, for a shard whose rows lead to them.
 *
 * @param to the number of shards, in the reply with the worth of the initial state
 * @param entries for each: the round of the rows, the ticket, and the number of the worth, from 1
 */
public record Reply(int from, int to, byte[][] worths, byte[] entries) implements Serializable {
    /** The answer, if this is the reply about the initial state. */
    public List<Extrema> extrema() {
        List<Rational> ends = Worths.decode(worths[0]);
        return IntStream.range(0, ends.size() / 2)
                .mapToObj(goal -> new Extrema(exactly(ends.get(2 * goal)), exactly(ends.get(2 * goal + 1))))
                .toList();
    }

    private static Enclosure exactly(Rational value) {
        return new Enclosure(value, value);
    }
}
