package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Clock;
import dev.lodestar.jvm.models.Vm;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;

/** What the program calls in place of a wait on a condition, and before a weak CAS. The JDK's conditions never wake for no reason, but may. */
@SuppressWarnings({"WaitNotInLoop", "JavaUtilDate"}) // The loop is the caller's, and the date too.
final class Spurious {
    private Spurious() {}

    static boolean fails() {
        return Vm.mayBeSpurious() && Vm.choose(2) == 1;
    }

    static void await(Condition condition) throws InterruptedException {
        boolean mayWake = begin(condition);
        Vm.setSpurious(mayWake);
        try {
            if (mayWake) {
                condition.awaitNanos(1);
            } else {
                condition.await();
            }
        } finally {
            Vm.setAwaited(null);
            Vm.setSpurious(false);
            if (mayWake) {
                Clock.reset();
            }
        }
    }

    /** For a wait without a time limit. It says whether that may end for no reason. */
    private static boolean begin(Condition condition) {
        Vm.setAwaited(isQueued(condition) ? condition : null);
        return mayWake(condition);
    }

    static void awaitUninterruptibly(Condition condition) {
        if (!begin(condition)) {
            try {
                condition.awaitUninterruptibly();
            } finally {
                Vm.setAwaited(null);
            }
            return;
        }
        boolean isInterrupted = Thread.interrupted();
        try {
            await(condition);
        } catch (InterruptedException e) {
            isInterrupted = true;
        } finally {
            if (isInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    static boolean await(Condition condition, long time, TimeUnit unit) throws InterruptedException {
        boolean mayWake = mayWake(condition);
        return condition.await(time, unit) || (mayWake && unit.toNanos(time) > 0 && fails());
    }

    static long awaitNanos(Condition condition, long nanos) throws InterruptedException {
        boolean mayWake = mayWake(condition);
        long left = condition.awaitNanos(nanos);
        return left <= 0 && nanos > 0 && mayWake && fails() ? nanos : left;
    }

    static boolean awaitUntil(Condition condition, Date deadline) throws InterruptedException {
        boolean mayWake = mayWake(condition);
        return condition.awaitUntil(deadline) || (mayWake && deadline.getTime() > 0 && fails());
    }

    /** A condition of the program's own is ordinary code. */
    private static boolean mayWake(Condition condition) {
        return (condition instanceof MutexCondition || isQueued(condition)) && Vm.mayBeSpurious();
    }

    private static boolean isQueued(Condition condition) {
        return condition instanceof AbstractQueuedSynchronizer.ConditionObject
                || condition instanceof AbstractQueuedLongSynchronizer.ConditionObject;
    }
}
