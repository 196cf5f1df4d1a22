import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** A concurrent Morris counter. It keeps its random bits when it retries, so the scheduler can bias it. */
public class CasCounter {
    private final AtomicInteger level = new AtomicInteger();

    void increment() {
        long bits = ThreadLocalRandom.current().nextLong();
        int k;
        do {
            k = level.get();
        } while ((bits & ((1L << k) - 1)) == 0 && !level.compareAndSet(k, k + 1));
    }

    long estimate() {
        return (1L << level.get()) - 1;
    }

    public static long run(int threads, int each) throws InterruptedException {
        CasCounter counter = new CasCounter();
        Threads.run(threads, thread -> {
            for (int done = 0; done < each; done++) {
                counter.increment();
            }
        });
        return counter.estimate();
    }
}
