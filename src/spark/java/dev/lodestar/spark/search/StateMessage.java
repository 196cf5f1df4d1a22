package dev.lodestar.spark.search;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The states that one shard has reached in a round, and that another owns.
 *
 * @param from the number of shards, in the message with the initial state
 * @param rows in the message that a shard sends to itself, those that it has just made. They are kept with the next
 *     layer, so that a round leaves only one thing to keep
 */
public record StateMessage(
        int from, int to, EncodedStates states, @Nullable Rows rows) implements Serializable {}
