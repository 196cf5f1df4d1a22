package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;
import java.util.concurrent.TimeUnit;

/** One counter, on which each method is one step. */
@Vm.Whole
class CountDownLatchModel {
    private int count;

    CountDownLatchModel(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("count < 0");
        }
        this.count = count;
    }

    @Vm.Atomic
    void countDown() {
        if (count > 0) {
            count--;
        }
    }

    long getCount() {
        return count;
    }

    void await() throws InterruptedException {
        pass(false);
    }

    boolean await(long time, TimeUnit unit) throws InterruptedException {
        return pass(true);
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
        Vm.await(count == 0 || mayTimeOut);
        return count == 0;
    }

    @Override
    public String toString() {
        return super.toString() + "[Count = " + count + "]";
    }
}
