package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;

/** What the program gets from the clocks, which stand still. */
public final class ClockReadings {
    private ClockReadings() {}

    public static long nanoTime() {
        Vm.assume("virtual-clock");
        return 0;
    }

    public static long currentTimeMillis() {
        return nanoTime();
    }
}
