package example;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts every other event on average, and counts it twice. */
public final class SampledCounter {
    private final AtomicInteger count = new AtomicInteger();

    public void increment() {
        if (ThreadLocalRandom.current().nextBoolean()) {
            count.addAndGet(2);
        }
    }

    public int estimate() {
        return count.get();
    }
}
