package dev.lodestar.jvm.models;

import dev.lodestar.jvm.models.concurrent.MutexCondition;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One thread in the list of those that wait on an object, which has the newest first. There are no spurious wake-ups. */
public final class WaitSet {
    /** Null for {@code Object.wait}. */
    private final @Nullable MutexCondition condition;

    private @Nullable WaitSet next;
    private boolean isNotified;

    private WaitSet(@Nullable MutexCondition condition) {
        this.condition = condition;
    }

    /** False if it has timed out. */
    public static boolean await(Object object, @Nullable MutexCondition condition, boolean mayTimeOut)
            throws InterruptedException {
        requireOwner(object);
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        boolean isNotified = new WaitSet(condition).waitOn(object, mayTimeOut, Vm.allows(Vm.END));
        if (!isNotified && Thread.interrupted()) {
            throw new InterruptedException();
        }
        return isNotified;
    }

    public static void awaitUninterruptibly(Object object, MutexCondition condition) {
        requireOwner(object);
        new WaitSet(condition).waitOn(object, false, false);
    }

    private boolean waitOn(Object object, boolean mayTimeOut, boolean isInterruptible) {
        enter(object);
        int entries = 0;
        for (; Vm.holdsLock(object); entries++) {
            Vm.unlock(object);
        }
        boolean wasNotified = leave(object, mayTimeOut, isInterruptible);
        for (; entries > 0; entries--) {
            Vm.lock(object);
        }
        return wasNotified;
    }

    public static void wake(Object object, @Nullable MutexCondition condition, boolean wakesAll) {
        requireOwner(object);
        // Only the owner adds to the list, so an empty one stays so.
        if (Vm.waiters(object) != null) {
            wakeSome(object, condition, wakesAll);
        }
    }

    /** The scheduler picks whom {@code notify} wakes. */
    @Vm.Atomic
    private static void wakeSome(Object object, @Nullable MutexCondition condition, boolean wakesAll) {
        int count = 0;
        for (WaitSet waiter = Vm.waiters(object); waiter != null; waiter = waiter.next) {
            count += Objects.equals(waiter.condition, condition) ? 1 : 0;
        }
        int chosen = wakesAll || condition != null || count < 2 ? count - 1 : Vm.choose(count);
        for (WaitSet waiter = Vm.waiters(object); waiter != null; waiter = waiter.next) {
            if (Objects.equals(waiter.condition, condition) && (wakesAll || chosen-- == 0)) {
                waiter.isNotified = true;
                waiter.unlink(object);
            }
        }
    }

    @Vm.Atomic
    private void enter(Object object) {
        next = Vm.waiters(object);
        Vm.setWaiters(object, this);
    }

    @Vm.Atomic
    private boolean leave(Object object, boolean mayTimeOut, boolean isInterruptible) {
        Vm.await(isNotified
                || mayTimeOut
                || (isInterruptible && Vm.currentThread().isInterrupted()));
        unlink(object);
        return isNotified;
    }

    private void unlink(Object object) {
        if (equals(Vm.waiters(object))) {
            Vm.setWaiters(object, next);
        }
        for (WaitSet waiter = Vm.waiters(object); waiter != null; waiter = waiter.next) {
            if (equals(waiter.next)) {
                waiter.next = next;
            }
        }
    }

    private static void requireOwner(Object object) {
        if (!Vm.holdsLock(object)) {
            throw new IllegalMonitorStateException("current thread is not owner");
        }
    }
}
