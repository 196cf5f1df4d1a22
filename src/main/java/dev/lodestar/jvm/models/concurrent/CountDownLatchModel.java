package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** One counter, on which each method is one step, for as long as the program cannot tell how the JDK's own waits. */
class CountDownLatchModel {
    private int count;

    @Vm.Replaces("<init>")
    void create(int initial) {
        if (Vm.allows(Vm.PARKING) || initial < 0) {
            Vm.original();
        } else {
            count = initial;
        }
    }

    public void countDown() {
        if (Vm.allows(Vm.PARKING)) {
            Vm.original();
        } else {
            decrement();
        }
    }

    @Vm.Atomic
    private void decrement() {
        if (count > 0) {
            count--;
        }
    }

    public long getCount() {
        return remaining();
    }

    private long remaining() {
        return Vm.allows(Vm.PARKING) ? queuedCount() : count;
    }

    @Vm.Original("getCount")
    native long queuedCount();

    public void await() throws InterruptedException {
        if (Vm.allows(Vm.PARKING)) {
            Vm.original();
        } else {
            pass(false);
        }
    }

    public boolean await(long time, TimeUnit unit) throws InterruptedException {
        Objects.requireNonNull(unit);
        return Vm.allows(Vm.PARKING) ? Vm.original() : pass(true);
    }

    /** An interrupt that comes after the first test loses to a latch that is open by then. */
    private boolean pass(boolean mayTimeOut) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return isOpenAfterWaiting(mayTimeOut);
    }

    @Vm.Atomic
    private boolean isOpenAfterWaiting(boolean mayTimeOut) throws InterruptedException {
        if (count > 0 && Thread.interrupted()) {
            throw new InterruptedException();
        }
        Vm.await(count == 0, mayTimeOut);
        return count == 0;
    }

    @Override
    public String toString() {
        return super.toString() + "[Count = " + remaining() + "]";
    }
}
