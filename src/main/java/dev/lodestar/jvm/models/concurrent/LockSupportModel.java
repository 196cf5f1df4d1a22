package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Clock;
import dev.lodestar.jvm.models.ThreadModel;
import dev.lodestar.jvm.models.Vm;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/** Parking. What a thread is parked on is kept only if the program asks. */
@Vm.Whole
final class LockSupportModel {
    private LockSupportModel() {}

    static void unpark(@Nullable ThreadModel thread) {
        Clock.unpark(thread);
    }

    static void park() {
        Clock.park(false, 0);
    }

    static void park(@Nullable Object blocker) {
        // Only a lock's own code parks on it until it is free.
        Vm.setAwaited(blocker instanceof AbstractOwnableSynchronizer && !Vm.isWaitOfProgram() ? blocker : null);
        parkOn(blocker, false, 0);
        Vm.setAwaited(null);
    }

    static void parkNanos(long nanos) {
        if (nanos > 0) {
            Clock.park(false, nanos);
        }
    }

    static void parkNanos(Object blocker, long nanos) {
        if (nanos > 0) {
            parkOn(blocker, false, nanos);
        }
    }

    static void parkUntil(long deadline) {
        Clock.park(true, deadline);
    }

    static void parkUntil(Object blocker, long deadline) {
        parkOn(blocker, true, deadline);
    }

    private static void parkOn(@Nullable Object blocker, boolean isAbsolute, long time) {
        setCurrentBlocker(blocker);
        Clock.park(isAbsolute, time);
        setCurrentBlocker(null);
    }

    static void setCurrentBlocker(@Nullable Object blocker) {
        if (Vm.allows(Vm.BLOCKERS)) {
            Vm.currentThread().parkBlocker = blocker;
        }
    }

    static @Nullable Object getBlocker(ThreadModel thread) {
        Vm.use(Vm.BLOCKERS);
        return thread.parkBlocker;
    }

    static long getThreadId(ThreadModel thread) {
        return thread.id();
    }
}
