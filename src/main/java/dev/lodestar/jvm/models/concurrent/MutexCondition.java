package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Clock;
import dev.lodestar.jvm.models.WaitSet;
import java.util.Date;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A condition of a {@link ReentrantLockModel}.  */
public final class MutexCondition implements Condition {
    private final Object mutex;

    MutexCondition(Object mutex) {
        this.mutex = mutex;
    }

    @Override
    public void await() throws InterruptedException {
        WaitSet.await(mutex, this, false, true);
    }

    @Override
    public void awaitUninterruptibly() {
        try {
            WaitSet.await(mutex, this, false, false);
        } catch (InterruptedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    @Override
    public long awaitNanos(long nanos) throws InterruptedException {
        return isSignalledWithin(nanos) ? nanos : Math.min(0, nanos);
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
        return isSignalledWithin(unit.toNanos(time));
    }

    private boolean isSignalledWithin(long nanos) throws InterruptedException {
        boolean isSignalled = WaitSet.await(mutex, this, true, true);
        if (!isSignalled) {
            Clock.advance(nanos);
        }
        return isSignalled;
    }

    @Override
    public boolean awaitUntil(Date deadline) throws InterruptedException {
        Objects.requireNonNull(deadline);
        return WaitSet.await(mutex, this, true, true);
    }

    @Override
    public void signal() {
        WaitSet.wake(mutex, this, false);
    }

    @Override
    public void signalAll() {
        WaitSet.wake(mutex, this, true);
    }
}
