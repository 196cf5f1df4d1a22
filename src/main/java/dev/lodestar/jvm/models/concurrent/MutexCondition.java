package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Clock;
import dev.lodestar.jvm.models.WaitSet;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A condition of a {@link ReentrantLockModel}. A signal goes to the thread that has waited longest. */
public final class MutexCondition implements Condition {
    private final Object mutex;

    MutexCondition(Object mutex) {
        this.mutex = mutex;
    }

    @Override
    public void await() throws InterruptedException {
        WaitSet.await(mutex, this, false);
    }

    @Override
    public void awaitUninterruptibly() {
        WaitSet.awaitUninterruptibly(mutex, this);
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
        boolean isSignalled = WaitSet.await(mutex, this, true);
        if (!isSignalled) {
            Clock.advance(nanos);
        }
        return isSignalled;
    }

    @Override
    public boolean awaitUntil(Date deadline) throws InterruptedException {
        return WaitSet.await(mutex, this, true);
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
