package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;

/** What the program gets from the clocks, which stand still. */
public final class ClockReadings {
    private ClockReadings() {}

    public static long nanoTime() {
        Vm.assume("virtual-clock");
        return marked(0);
    }

    public static long currentTimeMillis() {
        return nanoTime() / 1_000_000;
    }

    /** For {@code Instant.now}. */
    static long nanosSince(long second) {
        return nanoTime() - second * 1_000_000_000;
    }

    /** Whether a generator with this seed is to be ideal. If so, the answer says it. */
    static boolean makesIdeal(long seed) {
        boolean isFromClock = isMarked(seed);
        if (isFromClock) {
            Vm.assume("clock-seeds-differ");
        }
        return isFromClock;
    }

    /** The same number. Whatever is computed from it is known to come from a clock. */
    private static native long marked(long time);

    private static native boolean isMarked(long number);
}
