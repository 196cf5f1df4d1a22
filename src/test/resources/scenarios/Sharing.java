import dev.lodestar.Effects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Threads that share an array, with races and without. `SharingTest` has the answers. */
public class Sharing {
    static class Box {
        int x;
    }

    /** Starts so many threads, and gives each its index. */
    static Thread[] start(int count, IntConsumer body) {
        Thread[] threads = new Thread[count];
        for (int i = 0; i < threads.length; i++) {
            int me = i;
            threads[i] = new Thread(() -> body.accept(me));
            threads[i].start();
        }
        return threads;
    }

    static void join(Thread[] threads) throws InterruptedException {
        for (Thread thread : threads) {
            thread.join();
        }
    }

    // No access of these can race.

    static int ownElements() throws InterruptedException {
        int[] a = new int[12];
        Thread[] threads = start(12, me -> a[me]++);
        join(threads);
        return a[0];
    }

    static int ownElementsBetweenTosses() throws InterruptedException {
        int[] a = new int[12];
        Thread[] threads = start(12, me -> {
            for (int k = 0; k < 2; k++) {
                a[me] += k;
                Effects.flip(1, 2);
            }
        });
        join(threads);
        return a[0];
    }

    static int claimedElements() throws InterruptedException {
        int[] a = new int[12];
        AtomicInteger next = new AtomicInteger();
        Thread[] threads = start(4, me -> a[next.getAndIncrement()] = 1);
        join(threads);
        return a[0];
    }

    static int oneLock() throws InterruptedException {
        int[] a = new int[12];
        AtomicInteger next = new AtomicInteger();
        Thread[] threads = start(4, me -> {
            synchronized (a) {
                a[0]++;
                a[1]++;
            }
            next.incrementAndGet();
        });
        join(threads);
        return a[0];
    }

    static int aLockForEachBox() throws InterruptedException {
        int[] a = new int[12];
        Box[] boxes = {new Box(), new Box()};
        Thread[] threads = start(4, me -> {
            Box box = boxes[me % 2];
            synchronized (box) {
                box.x++;
                box.x++;
                box.x++;
            }
        });
        join(threads);
        return a[0];
    }

    // Each of these has a race.

    static int sameElement() throws InterruptedException {
        int[] a = new int[12];
        Thread[] threads = start(2, me -> a[0]++);
        join(threads);
        return a[0];
    }

    static int ownElementAndThenTheSame() throws InterruptedException {
        int[] a = new int[12];
        Thread[] threads = start(2, me -> {
            a[me]++;
            Effects.tick(1);
            a[0]++;
        });
        join(threads);
        return a[0];
    }

    static int onlyOneLocks() throws InterruptedException {
        int[] a = new int[12];
        Thread[] threads = start(2, me -> {
            if (me == 0) {
                synchronized (a) {
                    a[0]++;
                }
            } else {
                a[0]++;
            }
        });
        join(threads);
        return a[0];
    }

    static int differentLocks() throws InterruptedException {
        int[] a = new int[12];
        Box[] boxes = {new Box(), new Box()};
        Thread[] threads = start(2, me -> {
            synchronized (boxes[me]) {
                a[0]++;
            }
        });
        join(threads);
        return a[0];
    }

    static int afterTheLock() throws InterruptedException {
        int[] a = new int[12];
        Thread[] threads = start(2, me -> {
            synchronized (a) {
                a[1]++;
            }
            a[0]++;
        });
        join(threads);
        return a[0];
    }

    static int readBeforeTheJoins() throws InterruptedException {
        int[] a = new int[12];
        Thread[] threads = start(2, me -> {
            if (me == 1) {
                a[1] = 1;
            }
        });
        a[0] = a[1];
        join(threads);
        return a[0];
    }

    static int readAfterTheWrongJoin() throws InterruptedException {
        int[] a = new int[12];
        Thread[] threads = start(2, me -> {
            if (me == 1) {
                a[1] = 1;
            }
        });
        threads[0].join();
        a[0] = a[1];
        join(threads);
        return a[0];
    }

    static int grandchildIsNotJoined() throws InterruptedException {
        int[] a = new int[12];
        Thread[] threads = start(2, me -> {
            if (me == 1) {
                new Thread(() -> a[0] = 1).start();
            }
        });
        join(threads);
        return a[0];
    }

    static int spinOnAnElement() throws InterruptedException {
        int[] a = new int[12];
        Thread[] threads = start(2, me -> {
            if (me == 0) {
                a[0] = 1;
            } else {
                while (a[0] == 0) {}
                a[0] = 2;
            }
        });
        join(threads);
        return a[0];
    }

    static int readByACopy() throws InterruptedException {
        int[] a = new int[12];
        Thread[] threads = start(2, me -> {
            if (me == 1) {
                a[1] = 1;
            } else {
                a[0] = a.clone()[1];
            }
        });
        join(threads);
        return a[0];
    }

    static int countUntilStopped() throws InterruptedException {
        int[] a = new int[12];
        Box[] boxes = {new Box(), new Box()};
        Thread[] threads = start(1, me -> {
            while (boxes[0].x == 0) {
                a[0]++;
            }
        });
        boxes[0].x = 1;
        assert a[0] != 2;
        join(threads);
        return a[0];
    }
}
