package dev.lodestar.explore;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A thread's name under the oblivious scheduler: for it and each ancestor but main, the rank among the children of its
 * parent, from 1. It is written as in {@code 2.1}, and main is {@code 0}. A parent comes before its children.
 */
public record ThreadName(List<Integer> ranks) implements Comparable<ThreadName> {
    public static final ThreadName MAIN = new ThreadName(List.of());

    /** The text must name one. */
    public static ThreadName parse(String text) {
        return text.equals("0")
                ? MAIN
                : new ThreadName(
                        Stream.of(text.split("\\.", -1)).map(Integer::valueOf).toList());
    }

    public ThreadName child(int rank) {
        return new ThreadName(Stream.concat(ranks.stream(), Stream.of(rank)).toList());
    }

    /** Itself, or the ancestor with so many ranks. */
    public ThreadName prefix(int length) {
        return new ThreadName(ranks.subList(0, length));
    }

    public boolean descendsFrom(ThreadName other) {
        return ranks.size() >= other.ranks.size() && prefix(other.ranks.size()).equals(other);
    }

    @Override
    public int compareTo(ThreadName other) {
        for (int level = 0; level < Math.min(ranks.size(), other.ranks.size()); level++) {
            if (!ranks.get(level).equals(other.ranks.get(level))) {
                return ranks.get(level).compareTo(other.ranks.get(level));
            }
        }
        return Integer.compare(ranks.size(), other.ranks.size());
    }

    @Override
    public String toString() {
        return ranks.isEmpty() ? "0" : ranks.stream().map(String::valueOf).collect(Collectors.joining("."));
    }
}
