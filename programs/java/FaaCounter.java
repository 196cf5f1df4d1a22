import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** The unbiased approximate counter: a thread that reads k adds k + 1 with probability 1 / (k + 1). */
public class FaaCounter {
    private final AtomicInteger count = new AtomicInteger();
    private final int cap;

    FaaCounter(int cap) {
        this.cap = cap;
    }

    void increment() {
        int step = Math.min(count.get(), cap) + 1;
        if (ThreadLocalRandom.current().nextInt(step) == 0) {
            count.addAndGet(step);
        }
    }

    public static int run(int threads, int each, int cap) throws InterruptedException {
        FaaCounter counter = new FaaCounter(cap);
        Threads.run(threads, thread -> {
            for (int done = 0; done < each; done++) {
                counter.increment();
            }
        });
        return counter.count.get();
    }
}
