import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

/** How runs end, what blocks them for good, and what their answers assume. `WaitingTest` has the answers. */
public class Waiting {
    interface Body {
        void run() throws Exception;
    }

    static volatile int shared;

    static Thread thread(boolean isDaemon, Body body) {
        Thread thread = new Thread(() -> {
            try {
                body.run();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        });
        thread.setDaemon(isDaemon);
        return thread;
    }

    static Thread start(Body body) {
        Thread thread = thread(false, body);
        thread.start();
        return thread;
    }

    static Thread daemon(Body body) {
        Thread thread = thread(true, body);
        thread.start();
        return thread;
    }

    static void forever() throws InterruptedException {
        new CountDownLatch(1).await();
    }

    static int everyday() throws Exception {
        Map<Object, Integer> map = new ConcurrentHashMap<>();
        Object key = new Object();
        Lock lock = new ReentrantLock();
        BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1);
        Thread other = start(() -> queue.put(1));
        lock.lock();
        map.put(key, queue.take());
        lock.unlock();
        other.join();
        return map.get(key) + List.of(1, 2).toArray().length - 2;
    }

    static int unjoined() {
        start(() -> {});
        return 0;
    }

    static int unjoinedGrandchild() throws Exception {
        start(() -> start(Waiting::forever)).join();
        return 0;
    }

    static int onlyADaemon() {
        daemon(Waiting::forever);
        return 0;
    }

    static int startedByADaemon() {
        daemon(() -> start(Waiting::forever));
        return 0;
    }

    static int seenToEnd() {
        Thread other = start(() -> {});
        while (other.isAlive()) {}
        return 0;
    }

    static int lateFault() {
        Thread main = Thread.currentThread();
        start(() -> {
            main.join();
            throw new AssertionError();
        });
        return 0;
    }

    static int forgottenPool() throws Exception {
        return Executors.newFixedThreadPool(1).submit(() -> 0).get();
    }

    static int forgottenCachedPool() throws Exception {
        return Executors.newCachedThreadPool().submit(() -> 0).get();
    }

    static int cross(Lock one, Lock two, boolean isInterruptible) {
        for (int id = 0; id < 2; id++) {
            Lock first = id == 0 ? one : two;
            Lock second = id == 0 ? two : one;
            daemon(() -> {
                first.lock();
                if (isInterruptible) {
                    second.lockInterruptibly();
                } else {
                    second.lock();
                }
                second.unlock();
                first.unlock();
            });
        }
        return 0;
    }

    static int lockCycle() {
        return cross(new ReentrantLock(), new ReentrantLock(), false);
    }

    static int interruptibleCycle() {
        return cross(new ReentrantLock(), new ReentrantLock(), true);
    }

    static int fairLockCycle() {
        return cross(new ReentrantLock(true), new ReentrantLock(true), false);
    }

    static int upgrade() {
        ReadWriteLock lock = new ReentrantReadWriteLock();
        lock.readLock().lock();
        daemon(() -> {
            lock.readLock().lock();
            lock.writeLock().lock();
        });
        return 0;
    }

    static int behindAWriter() {
        ReadWriteLock lock = new ReentrantReadWriteLock();
        daemon(() -> {
            lock.readLock().lock();
            daemon(() -> lock.writeLock().lock());
            daemon(() -> lock.readLock().lock()).join();
        });
        return 0;
    }

    static int joinedInItsMonitor() throws Exception {
        Thread other = thread(false, () -> {});
        synchronized (other) {
            other.start();
            other.join();
        }
        return 0;
    }

    static int timedCycle() {
        Lock[] locks = {new ReentrantLock(), new ReentrantLock()};
        locks[0].lock();
        daemon(() -> {
            locks[1].lock();
            locks[0].tryLock(1, TimeUnit.SECONDS);
            locks[1].unlock();
        });
        locks[1].lock();
        return 0;
    }

    static int reentered() throws Exception {
        Lock lock = new ReentrantLock();
        Thread other = daemon(() -> {
            lock.lock();
            lock.lockInterruptibly();
        });
        return other.isAlive() ? 0 : 0;
    }

    static int interruptedInVain() throws Exception {
        Lock lock = new ReentrantLock(true);
        Condition condition = lock.newCondition();
        lock.lock();
        Thread.currentThread().interrupt();
        daemon(() -> {
            lock.lock();
            condition.signal();
            lock.unlock();
        });
        condition.awaitUninterruptibly();
        return Thread.interrupted() ? 1 : 0;
    }

    static int unparkedTooEarly() throws Exception {
        Thread other = thread(true, LockSupport::park);
        LockSupport.unpark(other);
        other.start();
        other.join();
        return 0;
    }

    static int rethrown() {
        RuntimeException thrown = new IllegalStateException();
        try {
            return ForkJoinTask.<Integer>adapt(() -> {
                throw thrown;
            }).fork().join();
        } catch (IllegalStateException caught) {
            return caught == thrown ? 1 : 0;
        }
    }

    static synchronized int joinedUnderLock() {
        return ForkJoinTask.adapt(() -> Thread.holdsLock(Waiting.class) ? 1 : 0).fork().join();
    }

    static int madeInATask() {
        return ForkJoinTask.adapt(() -> new Thread().isDaemon() ? 1 : 0).fork().join();
    }

    static int joinCycle() {
        Thread[] both = new Thread[2];
        both[0] = thread(true, () -> both[1].join());
        both[1] = thread(true, () -> both[0].join());
        both[0].start();
        both[1].start();
        return 0;
    }

    static int joinUnderLock() {
        Object monitor = new Object();
        daemon(() -> {
            synchronized (monitor) {
                daemon(() -> {
                    synchronized (monitor) {}
                }).join();
            }
        });
        return 0;
    }

    static int certainCycle() {
        joinUnderLock();
        while (true) {
            shared = 1 - shared;
        }
    }

    static int signalledButShutOut() {
        Lock lock = new ReentrantLock();
        Condition condition = lock.newCondition();
        Object outer = new Object();
        daemon(() -> {
            synchronized (outer) {
                lock.lock();
                daemon(() -> {
                    lock.lock();
                    condition.signal();
                    synchronized (outer) {}
                });
                condition.await();
            }
        });
        return 0;
    }

    static class Left {
        static int value = shared++ + Right.value;
    }

    static class Right {
        static int value = shared++ + Left.value;
    }

    static int initialiserCycle() {
        daemon(() -> shared = Left.value);
        daemon(() -> shared = Right.value);
        return 0;
    }

    /** The first to be signalled is the first to have the lock again. */
    static int signalledInOrder() throws Exception {
        Lock lock = new ReentrantLock();
        Condition go = lock.newCondition();
        Condition ready = lock.newCondition();
        int[] order = new int[2];
        lock.lock();
        Thread[] waiters = new Thread[2];
        for (int id = 0; id < 2; id++) {
            int own = id + 1;
            waiters[id] = start(() -> {
                lock.lock();
                ready.signal();
                go.await();
                order[0] = order[0] * 10 + own;
                lock.unlock();
            });
            ready.await();
        }
        go.signalAll();
        lock.unlock();
        waiters[0].join();
        waiters[1].join();
        return order[0];
    }

    static int awaitOnce() throws Exception {
        Lock lock = new ReentrantLock();
        Condition condition = lock.newCondition();
        lock.lock();
        daemon(() -> {
            lock.lock();
            shared = 1;
            condition.signal();
            lock.unlock();
        });
        condition.await();
        return shared;
    }

    static int parkOnce() {
        Thread main = Thread.currentThread();
        daemon(() -> {
            shared = 1;
            LockSupport.unpark(main);
        });
        LockSupport.park();
        return shared;
    }

    static int nobodyNotifies() throws Exception {
        synchronized (Waiting.class) {
            Waiting.class.wait();
        }
        return 0;
    }

    static int nobodyNotifiesYet() throws Exception {
        daemon(() -> {
            while (true) {
                shared = 1 - shared;
            }
        });
        return nobodyNotifies();
    }

    static int weakCas() {
        return new AtomicInteger().weakCompareAndSetVolatile(0, 1) ? 1 : 0;
    }

    static int weakCasOfHandle() throws Exception {
        VarHandle handle = MethodHandles.lookup().findStaticVarHandle(Waiting.class, "shared", int.class);
        return 2 + (handle.weakCompareAndSetPlain(0, 1) ? shared : -shared);
    }

    static int weakCasOfTheJdk() {
        return new AtomicInteger().updateAndGet(value -> ++shared);
    }

    static int lazySet() {
        new AtomicInteger() {}.lazySet(1);
        return 0;
    }

    static int sleeps() throws Exception {
        Thread.sleep(5);
        return 0;
    }

    static int loopOverSet() {
        return Set.of(1, 2, 3).stream().findFirst().orElseThrow() > 0 ? 0 : 1;
    }

    static int searchOfSet() {
        return Set.of(1, 2, 3).contains(2) ? 0 : 1;
    }

    static int loopOverIdentities() {
        return new ArrayList<>(new HashSet<>(List.of(TimeUnit.DAYS, TimeUnit.HOURS))).size() - 2;
    }

    static int hashDecides() {
        return new Object().hashCode() & 0;
    }

    static int idDecides() {
        return (int) Thread.currentThread().getId() & 0;
    }

    static int handled() throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {});
        start(() -> Objects.requireNonNull(null)).join();
        return 0;
    }

    static int handlerOfAJoinedThread() throws Exception {
        RuntimeException failure = new RuntimeException();
        Thread setter = start(() -> {
            shared = 1;
            Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {});
        });
        setter.join();
        throw failure;
    }

    /** A JVM may start the parker as no daemon although setDaemon succeeds, and then it never exits. */
    static int daemonDuringAStart() throws Exception {
        Thread parker = thread(false, LockSupport::park);
        Thread setter = start(() -> {
            try {
                parker.setDaemon(true);
            } catch (IllegalThreadStateException tooLate) {
                LockSupport.unpark(parker);
            }
        });
        parker.start();
        setter.join();
        return 0;
    }

    static int allThreads() throws Exception {
        daemon(Waiting::forever);
        return 10 * Thread.activeCount() + Thread.getAllStackTraces().size();
    }

    static int blocker() {
        Object reason = new Object();
        Thread other = daemon(() -> LockSupport.park(reason));
        return LockSupport.getBlocker(other) == reason ? 1 : 0;
    }

    static int inThePool() {
        return ForkJoinTask.adapt(() -> { return ForkJoinTask.inForkJoinPool(); }).fork().join() ? 1 : 0;
    }

    static int awaitsThePool() throws Exception {
        ForkJoinPool.commonPool().execute(() -> shared = 1);
        boolean hasEnded = ForkJoinPool.commonPool().awaitTermination(1, TimeUnit.DAYS);
        return hasEnded ? 5 : shared;
    }

    static int sizeOfThePool() {
        return ForkJoinPool.commonPool().getPoolSize();
    }
}
