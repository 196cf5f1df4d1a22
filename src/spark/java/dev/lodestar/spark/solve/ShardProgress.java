package dev.lodestar.spark.solve;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * How far the backward passes have come in one shard.
 *
 * @param solved by the states' numbers
 * @param known for each round with rows that still wait, and each ticket there: the number of its vector, or 0
 * @param replies those that the last pass has left to send
 */
public record ShardProgress(BitSet solved, Map<Integer, int[]> known, byte[][] vectors, List<ValueMessage> replies)
        implements Serializable {
    public static ShardProgress none() {
        return new ShardProgress(new BitSet(), Map.of(), new byte[0][], List.of());
    }
}
