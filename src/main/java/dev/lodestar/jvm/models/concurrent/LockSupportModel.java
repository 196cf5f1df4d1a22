package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Clock;
import dev.lodestar.jvm.models.ThreadModel;
import dev.lodestar.jvm.models.Vm;
import org.jspecify.annotations.Nullable;

/** Parking, with no blocker kept and no spurious return. */
@Vm.Whole
final class LockSupportModel {
    private LockSupportModel() {}

    static void unpark(@Nullable ThreadModel thread) {
        Clock.unpark(thread);
    }

    static void park() {
        Clock.park(false, 0);
    }

    static void park(Object blocker) {
        park();
    }

    static void parkNanos(long nanos) {
        if (nanos > 0) {
            Clock.park(false, nanos);
        }
    }

    static void parkNanos(Object blocker, long nanos) {
        parkNanos(nanos);
    }

    static void parkUntil(long deadline) {
        Clock.park(true, deadline);
    }

    static void parkUntil(Object blocker, long deadline) {
        parkUntil(deadline);
    }

    static void setCurrentBlocker(Object blocker) {}

    static long getThreadId(ThreadModel thread) {
        return thread.getId();
    }
}
