package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;
import java.util.concurrent.locks.Condition;

/** A mutex, for as long as the program asks for no more. Once it does, all such locks are the JDK's own code. */
@SuppressWarnings("NullAway.Init") // The JDK's constructors set the field.
class ReentrantLockModel {
    private Object sync;

    @Vm.Before
    static void needsState() {
        Vm.use(Vm.LOCK_STATE);
    }

    @Vm.Replaces("<init>")
    void create(boolean isFair) {
        if (isFair) {
            needsState();
        }
        Vm.original();
    }

    public void lock() {
        if (Vm.allows(Vm.LOCK_STATE)) {
            Vm.original();
        } else {
            Vm.lock(sync);
        }
    }

    public void lockInterruptibly() throws InterruptedException {
        if (Vm.allows(Vm.LOCK_STATE)) {
            Vm.original();
        } else if (!Vm.allows(Vm.END)) {
            Vm.lock(sync);
        } // No thread is ever interrupted.
        else if (Thread.interrupted()) {
            throw new InterruptedException();
        } else {
            Vm.setAwaited(sync);
            boolean isLocked = lockUnlessInterrupted();
            Vm.setAwaited(null);
            if (!isLocked) {
                throw new InterruptedException();
            }
        }
    }

    @Vm.Atomic
    private boolean lockUnlessInterrupted() {
        boolean givesUp = Vm.isLockedByAnother(sync) && Thread.interrupted();
        if (!givesUp) {
            Vm.lock(sync);
        }
        return !givesUp;
    }

    public void unlock() {
        if (Vm.allows(Vm.LOCK_STATE)) {
            Vm.original();
        } else if (Vm.holdsLock(sync)) {
            Vm.unlock(sync);
        } else {
            throw new IllegalMonitorStateException();
        }
    }

    public boolean isHeldByCurrentThread() {
        return Vm.allows(Vm.LOCK_STATE) ? Vm.original() : Vm.holdsLock(sync);
    }

    public Condition newCondition() {
        return Vm.allows(Vm.LOCK_STATE) ? Vm.original() : new MutexCondition(sync);
    }
}
