package dev.lodestar.jvm.models;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/** One thread in the list of those that wait on an object, or on a condition of the mutex that it stands for. The oldest is first. */
public final class WaitSet {
    private final Object object;

    /** Null for {@code Object.wait}. */
    private final @Nullable Condition condition;

    private @Nullable WaitSet next;
    private boolean isNotified;

    private WaitSet(Object object, @Nullable Condition condition) {
        this.object = object;
        this.condition = condition;
    }

    /** As HotSpot does it, which looks for an interrupt once it has the monitor again. */
    static void await(Object object, boolean mayTimeOut) throws InterruptedException {
        requireOwner(object, null);
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        WaitSet waiter = new WaitSet(object, null);
        int entries = waiter.release();
        boolean wasNotified = waiter.leave(mayTimeOut);
        waiter.reacquire(entries);
        if (!wasNotified && Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    /** False if it has timed out. */
    public static boolean await(Object mutex, Condition condition, boolean mayTimeOut, boolean isInterruptible)
            throws InterruptedException {
        if (isInterruptible && Thread.interrupted()) {
            throw new InterruptedException();
        }
        requireOwner(mutex, condition);
        WaitSet waiter = new WaitSet(mutex, condition);
        int entries = waiter.release();
        Vm.setAwaited(waiter);
        try {
            return waiter.leaveCondition(mayTimeOut, isInterruptible);
        } finally {
            Vm.setAwaited(null);
            waiter.reacquire(Vm.holdsLock(mutex) ? entries - 1 : entries);
        }
    }

    /** Gives how often the thread has held the lock. */
    private int release() {
        enter();
        int entries = 0;
        for (; Vm.holdsLock(object); entries++) {
            Vm.unlock(object);
        }
        return entries;
    }

    private void reacquire(int entries) {
        for (int entry = 0; entry < entries; entry++) {
            Vm.lock(object);
        }
    }

    @Vm.Atomic
    private boolean leave(boolean mayTimeOut) {
        Vm.await(isNotified || (Vm.allows(Vm.END) && Vm.currentThread().hasInterrupt()), mayTimeOut);
        unlink();
        return isNotified;
    }

    /** Those that were signalled get the lock in that order, and one that has been signalled no longer gives up. */
    @Vm.Atomic
    private boolean leaveCondition(boolean mayTimeOut, boolean isInterruptible) throws InterruptedException {
        if (isNotified) {
            WaitSet first = Vm.waiters(object);
            while (first != null && !first.isNotified) {
                first = first.next;
            }
            Vm.await(equals(first), false);
            Vm.lock(object);
            unlink();
            return true;
        }
        boolean isInterrupted = isInterruptible && Thread.interrupted();
        Vm.await(isInterrupted, mayTimeOut);
        unlink();
        if (isInterrupted) {
            throw new InterruptedException();
        }
        return false;
    }

    public static void wake(Object object, @Nullable Condition condition, boolean wakesAll) {
        requireOwner(object, condition);
        // Only the owner adds to the list, so an empty one stays so.
        if (Vm.waiters(object) != null) {
            wakeSome(object, condition, wakesAll);
        }
    }

    /** The scheduler picks whom {@code notify} wakes. A signal goes to the thread that has waited longest. */
    @Vm.Atomic
    private static void wakeSome(Object object, @Nullable Condition condition, boolean wakesAll) {
        List<WaitSet> waiting = new ArrayList<>();
        for (WaitSet waiter = Vm.waiters(object); waiter != null; waiter = waiter.next) {
            if (Objects.equals(waiter.condition, condition) && !waiter.isNotified) {
                waiting.add(waiter);
            }
        }
        int first = wakesAll || condition != null || waiting.size() < 2 ? 0 : Vm.choose(waiting.size());
        for (int index = first; index < waiting.size() && (wakesAll || index == first); index++) {
            WaitSet waiter = waiting.get(index);
            waiter.isNotified = true;
            waiter.unlink();
            if (condition != null) {
                waiter.enter();
            }
        }
    }

    @Vm.Atomic
    private void enter() {
        WaitSet last = Vm.waiters(object);
        if (last == null) {
            Vm.setWaiters(object, this);
            return;
        }
        while (last.next != null) {
            last = last.next;
        }
        last.next = this;
    }

    private void unlink() {
        if (equals(Vm.waiters(object))) {
            Vm.setWaiters(object, next);
        }
        for (WaitSet waiter = Vm.waiters(object); waiter != null; waiter = waiter.next) {
            if (equals(waiter.next)) {
                waiter.next = next;
            }
        }
        next = null;
    }

    private static void requireOwner(Object object, @Nullable Condition condition) {
        if (!Vm.holdsLock(object)) {
            throw new IllegalMonitorStateException(condition == null ? "current thread is not owner" : null);
        }
    }
}
