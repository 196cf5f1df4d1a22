package dev.lodestar.jvm.models;

import org.jspecify.annotations.Nullable;

/**
 * The time as {@code java.util.concurrent} sees it. A timed wait that gives up moves its own thread's clock to the deadline,
 * or the JDK would wait again. The clock goes back to zero when the call returns to the program.
 */
public final class Clock {
    private static final long NANOS_PER_MILLI = 1_000_000;

    private Clock() {}

    static long nanoTime() {
        Vm.readClock();
        return Vm.currentThread().clock;
    }

    static long currentTimeMillis() {
        return nanoTime() / NANOS_PER_MILLI;
    }

    public static void reset() {
        if (Vm.currentThread().clock != 0) {
            Vm.currentThread().clock = 0;
        }
    }

    /** As {@code Unsafe.park}: a deadline in milliseconds, or else so many nanoseconds, where 0 is for ever. */
    public static void park(boolean isAbsolute, long time) {
        boolean isSpurious = false;
        if (Vm.isWaitOfProgram()) {
            // The synchronizers of the JDK use the same permit.
            Vm.use(Vm.PARKING);
            isSpurious = Vm.mayBeSpurious() && !isAbsolute && time == 0;
        }
        if (isSpurious) {
            Vm.setSpurious(true);
            Vm.currentThread().park(true);
            Vm.setSpurious(false);
        } else if (!Vm.currentThread().park(isAbsolute || time != 0)) {
            advance(
                    isAbsolute
                            ? Math.min(time, Long.MAX_VALUE / NANOS_PER_MILLI) * NANOS_PER_MILLI - nanoTime()
                            : time);
        }
    }

    public static void advance(long nanos) {
        Vm.currentThread().clock += Math.max(0, Math.min(nanos, Long.MAX_VALUE - nanoTime()));
    }

    public static void unpark(@Nullable ThreadModel thread) {
        if (thread != null) {
            thread.unpark();
        }
    }
}
