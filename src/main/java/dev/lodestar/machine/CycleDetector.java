package dev.lodestar.machine;

import org.jspecify.annotations.Nullable;

/** Brent's cycle detection, for a sequence in which each item determines the next. */
final class CycleDetector {
    private @Nullable Object saved;
    private long count;

    /** Whether the sequence has come back to an earlier item. It says so within three times the steps that took. */
    boolean sees(Object item) {
        if (item.equals(saved)) {
            return true;
        }
        if (Long.bitCount(++count) == 1) {
            saved = item;
        }
        return false;
    }
}
