package dev.lodestar.spark.solve;

import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.Extrema;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The vectors of states that have just been solved, for a shard whose rows lead to them.
 *
 * @param to the number of shards, in the reply with the vector of the initial state
 * @param entries for each: the round of the rows, the ticket, and the number of the vector, from 1
 */
public record ValueMessage(int from, int to, byte[][] vectors, byte[] entries) implements Serializable {
    /** The answer, if this is the reply about the initial state. */
    public List<Extrema> extrema() {
        List<Rational> ends = ValueVectors.decode(vectors[0]);
        return IntStream.range(0, ends.size() / 2)
                .mapToObj(goal -> new Extrema(exactly(ends.get(2 * goal)), exactly(ends.get(2 * goal + 1))))
                .toList();
    }

    private static Enclosure exactly(Rational value) {
        return new Enclosure(value, value);
    }
}
