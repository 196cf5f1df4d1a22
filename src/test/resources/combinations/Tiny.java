import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

public class Tiny {
    static volatile int cell;
    static int waiting;

    static boolean flip() {
        return ThreadLocalRandom.current().nextBoolean();
    }

    public static int racing() throws InterruptedException {
        Thread other = new Thread(() -> cell = 1);
        other.start();
        if (flip()) {
            cell = 2;
        }
        other.join();
        return cell;
    }

    public static int faulting() {
        if (flip()) {
            throw new AssertionError();
        }
        return 1;
    }

    public static int choosing() throws InterruptedException {
        Object lock = new Object();
        Runnable waiter = () -> {
            synchronized (lock) {
                waiting++;
                try {
                    lock.wait();
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
            }
        };
        new Thread(waiter).start();
        new Thread(waiter).start();
        while (true) {
            synchronized (lock) {
                if (waiting == 2) {
                    lock.notify();
                    return 1;
                }
            }
        }
    }

    public static int waking() {
        Thread main = Thread.currentThread();
        new Thread(() -> {
                    cell = 1;
                    LockSupport.unpark(main);
                })
                .start();
        LockSupport.park();
        return cell;
    }

    public static int endless() {
        int count = 1;
        while (!flip()) {
            count++;
        }
        return count;
    }
}
