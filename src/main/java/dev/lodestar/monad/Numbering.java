package dev.lodestar.monad;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Numbers for a user's values. Records and lists of small integers have few distinct hashes, and a breadth-first search
 * asks mostly for recent values; so a chain is searched from its newest entry.
 */
final class Numbering {
    private record Entry(
            Object key, int hash, int number, @Nullable Entry older) {}

    private @Nullable Entry[] chains = new Entry[2];
    private int size;

    /** -1 if there is none. */
    int get(Object key) {
        int hash = HashCommon.mix(key.hashCode());
        for (Entry entry = chains[hash & (chains.length - 1)]; entry != null; entry = entry.older) {
            if (entry.hash == hash && entry.key.equals(key)) {
                return entry.number;
            }
        }
        return -1;
    }

    void put(Object key, int number) {
        if (++size > chains.length) {
            @Nullable Entry[] old = chains;
            chains = new Entry[4 * old.length];
            Deque<Entry> oldestFirst = new ArrayDeque<>();
            for (Entry chain : old) {
                for (Entry entry = chain; entry != null; entry = entry.older) {
                    oldestFirst.push(entry);
                }
                while (!oldestFirst.isEmpty()) {
                    Entry entry = oldestFirst.pop();
                    link(entry.key, entry.hash, entry.number);
                }
            }
        }
        link(key, HashCommon.mix(key.hashCode()), number);
    }

    private void link(Object key, int hash, int number) {
        int slot = hash & (chains.length - 1);
        chains[slot] = new Entry(key, hash, number, chains[slot]);
    }
}
