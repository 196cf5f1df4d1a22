package dev.lodestar.explore;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The states that one shard has reached in a round, and that another owns.
 *
 * @param from the number of shards, in the letter with the initial state
 * @param rows in the letter that a shard sends to itself, those that it has just made. They are kept with the next
 *     layer, so that a round leaves only one thing to keep
 */
public record Letter(
        int from, int to, Bundle states, @Nullable Rows rows) implements Serializable {}
