package dev.lodestar.explore;

/** What remains of a search that has met a limit, once its states and rows are freed. */
public record UnfinishedSearch(
        long transitions, long stateBytes, long transitionBytes, long[] savings, StateSample sample) {}
