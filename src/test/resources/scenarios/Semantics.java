import dev.lodestar.Effects;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.locks.*;

/** For each model and each assumption, a scenario that it could get wrong. `SemanticsTest` has the answers. */
public class Semantics {
    interface Body {
        void run() throws Exception;
    }

    static class Left {
        static int x = Right.x + 1;
    }

    static class Right {
        static int x = Left.x + 1;
    }

    static class Super {
        static final Super ONE = new Sub();
    }

    static class Sub extends Super {}

    static final int[] TABLE = new int[1];
    static int count;
    static Object shared;

    /** A lambda written inside an initialiser would wait for that initialiser. */
    static Runnable filler(int[] cell) {
        return () -> {
            count = 1;
            cell[0] = 1;
        };
    }

    static Thread start(Body body) {
        Thread thread = new Thread(() -> {
            try {
                body.run();
            } catch (Exception e) {
                throw new Error(e);
            }
        });
        thread.start();
        return thread;
    }

    static int aFinalFieldCanBeSeenBeforeItsConstructorHasSetIt() throws Exception {
        class Holder {
            final int x;

            Holder() {
                shared = this;
                x = 1;
            }
        }
        Thread thread = start(() -> new Holder());
        Object object = shared;
        int seen = object == null ? 1 : ((Holder) object).x;
        thread.join();
        return seen;
    }

    static int anObjectIsSharedThroughWhatLeadsToIt() throws Exception {
        int[][] array = {{0}};
        Thread thread = start(() -> array[0][0] = 1);
        int seen = array[0][0];
        thread.join();
        return seen;
    }

    static int aCopyOfASharedArrayIsNotAtomic() throws Exception {
        int[] array = {0, 0};
        Thread thread = start(() -> {
            array[0] = 1;
            array[1] = 1;
        });
        int[] copy = array.clone();
        thread.join();
        return copy[1] - copy[0];
    }

    static int aConstantOfAnInitialiserCanBeWritten() throws Exception {
        Thread thread = start(() -> TABLE[0] = 1);
        int seen = TABLE[0];
        thread.join();
        return seen;
    }

    static int anInheritedLocalIsShared() throws Exception {
        ThreadLocal<int[]> local = new InheritableThreadLocal<>();
        local.set(new int[1]);
        Thread thread = start(() -> local.get()[0] = 1);
        int seen = local.get()[0];
        thread.join();
        return seen;
    }

    static int aJoinOfOneThreadSaysNothingOfAnother() throws Exception {
        Thread first = start(() -> {});
        Thread second = start(() -> count = 1);
        first.join();
        int seen = count;
        second.join();
        return seen;
    }

    static int whatFollowsAJoinWaitsForIt() throws Exception {
        Thread thread = start(() -> {
            while (count == 0) {}
        });
        thread.join();
        throw new Error();
    }

    static int aThreadThatSpinsAfterAJoinStillDeadlocks() throws Exception {
        Thread thread = start(() -> LockSupport.park());
        thread.join();
        while (true) {}
    }

    static int aThreadCanBeSeenAlive() throws Exception {
        Thread thread = start(() -> {});
        return thread.isAlive() ? 1 : 0;
    }

    static int aTimedJoinMayGiveUp() throws Exception {
        Thread thread = start(() -> count = 1);
        thread.join(1000);
        return count;
    }

    static int aJoinCanBeInterrupted() throws Exception {
        Thread me = Thread.currentThread();
        Thread thread = start(me::interrupt);
        try {
            thread.join();
            return 0;
        } catch (InterruptedException e) {
            return 1;
        }
    }

    static int aThreadNeedsItsOwnMonitorToEnd() throws Exception {
        Thread thread = new Thread(() -> {});
        synchronized (thread) {
            thread.start();
            while (thread.isAlive()) {}
        }
        return 0;
    }

    static int threadsAreNumberedByTheirMakers() throws Exception {
        Thread thread = start(() -> count = (int) Thread.currentThread().getId());
        thread.join();
        return count;
    }

    static int notifyWakesWhomTheSchedulerPicks() throws Exception {
        Object monitor = new Object();
        int[] waiting = {0};
        for (int id : new int[] {1, 2}) {
            start(() -> {
                synchronized (monitor) {
                    waiting[0]++;
                    monitor.wait();
                    count = id;
                }
            });
            while (true) {
                synchronized (monitor) {
                    if (waiting[0] == id) {
                        break;
                    }
                }
            }
        }
        synchronized (monitor) {
            monitor.notify();
        }
        while (count == 0) {}
        return count;
    }

    static int aSignalWakesTheOneThatCameFirst() throws Exception {
        Lock lock = new ReentrantLock();
        Condition condition = lock.newCondition();
        int[] waiting = {0};
        for (int id : new int[] {1, 2}) {
            start(() -> {
                lock.lock();
                waiting[0]++;
                condition.await();
                count = id;
                lock.unlock();
            });
            for (boolean in = false; !in; lock.unlock()) {
                lock.lock();
                in = waiting[0] == id;
            }
        }
        lock.lock();
        condition.signal();
        lock.unlock();
        while (count == 0) {}
        return count;
    }

    static int aNotificationCanBeLost() throws Exception {
        Object monitor = new Object();
        start(() -> {
            synchronized (monitor) {
                monitor.notifyAll();
            }
        });
        synchronized (monitor) {
            monitor.wait();
        }
        return 0;
    }

    static int aWaitGivesUpEveryEntryOfItsMonitor() throws Exception {
        Object monitor = new Object();
        synchronized (monitor) {
            synchronized (monitor) {
                start(() -> {
                    synchronized (monitor) {
                        count = 1;
                        monitor.notify();
                    }
                });
                monitor.wait();
            }
            return Thread.holdsLock(monitor) ? count : 0;
        }
    }

    static int tryLockSeesAShortCriticalSection() throws Exception {
        Lock lock = new ReentrantLock();
        start(() -> {
            lock.lock();
            lock.unlock();
        });
        return lock.tryLock() ? 1 : 0;
    }

    static int aBlockedThreadCanBeInterrupted() throws Exception {
        Lock lock = new ReentrantLock();
        lock.lock();
        Thread thread = start(() -> {
            try {
                lock.lockInterruptibly();
            } catch (InterruptedException e) {
                count = 1;
            }
        });
        thread.interrupt();
        thread.join();
        return count;
    }

    static int aLatchOrders() throws Exception {
        CountDownLatch latch = new CountDownLatch(1);
        start(() -> {
            count = 1;
            latch.countDown();
        });
        latch.await();
        return count;
    }

    static int aTimedPollMayGiveUpAgainAndAgain() throws Exception {
        BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1);
        start(() -> queue.put(3));
        Integer seen;
        int first = 1;
        while ((seen = queue.poll(1, TimeUnit.DAYS)) == null) {
            first = 0;
        }
        return seen + first;
    }

    static int aSemaphoreOfTheJdkExcludes() throws Exception {
        Semaphore permits = new Semaphore(1);
        Body body = () -> {
            permits.acquire();
            count++;
            permits.release();
        };
        Thread thread = start(body);
        body.run();
        thread.join();
        return count;
    }

    static int aPoolOfOneKeepsTheOrder() throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        pool.execute(() -> count = 1);
        pool.execute(() -> count *= 3);
        return pool.submit(() -> count).get();
    }

    static int aPoolThatIsShutDownRefuses() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(1);
        pool.shutdown();
        pool.execute(() -> {});
        return 0;
    }

    static int theCommonPoolRaces() throws Exception {
        CompletableFuture<?> future = CompletableFuture.runAsync(() -> count++, ForkJoinPool.commonPool());
        count++;
        future.join();
        return count;
    }

    static int anInitialiserTossesOnce() throws Exception {
        class Holder {
            static int x = new Random().nextInt(2);
        }
        Thread thread = start(() -> count = Holder.x);
        int seen = Holder.x;
        thread.join();
        return seen == count ? 1 : 0;
    }

    static int anInitialiserSeesTheRun() throws Exception {
        class Holder {
            static int x = count;
        }
        Thread thread = start(() -> count = 1);
        int seen = Holder.x;
        thread.join();
        return seen;
    }

    static int initialisersInACycleCanDeadlock() throws Exception {
        start(() -> count = Left.x).join(0, 1);
        return Right.x;
    }

    static int aSeedEndsTheCoins() throws Exception {
        Random random = new Random();
        random.setSeed(42);
        return random.nextInt(10);
    }

    static int aSubclassKeepsItsOwnDraws() throws Exception {
        return new Random() {
            protected int next(int bits) {
                return 1;
            }
        }.nextInt(3);
    }

    static int anErrorAheadOfAJoinIsNotBelieved() throws Exception {
        int[] limit = {0};
        Thread thread = start(() -> {
            synchronized (limit) {
                limit[0] = 2;
            }
        });
        thread.join();
        if (limit[0] == 0) {
            System.exit(1);
        }
        int i = 0;
        do {
            i++;
        } while (i != limit[0]);
        return i;
    }

    static int aLoopAheadOfAJoinIsNotBelieved() throws Exception {
        int[] limit = {0};
        Thread thread = start(() -> {
            synchronized (limit) {
                limit[0] = 2;
            }
        });
        thread.join();
        int i = 0;
        do {
            i++;
        } while (i != limit[0]);
        return i;
    }

    static int anInitialiserThatJoinsEndsAfterTheJoin() throws Exception {
        class Holder {
            static final int[] CELL = {0};

            static {
                Thread thread = new Thread(filler(CELL));
                thread.start();
                try {
                    thread.join();
                } catch (Exception e) {
                }
            }
        }
        start(() -> shared = Holder.CELL);
        while (count == 0) {}
        return Holder.CELL[0];
    }

    static int aSubclassWithoutAnInitialiserCanDeadlock() throws Exception {
        start(() -> new Sub()).join(1);
        return Sub.ONE.hashCode() & 0;
    }

    static int anInitialiserCanKeepALock() throws Exception {
        class Holder {
            static final Lock LOCK = new ReentrantLock();

            static {
                LOCK.lock();
            }
        }
        Holder.LOCK.unlock();
        return 1;
    }

    static int anInitialiserSeesTheLocksOfItsThread() throws Exception {
        class Holder {
            static int x = Thread.holdsLock(TABLE) ? 1 : 0;
        }
        synchronized (TABLE) {
            return Holder.x;
        }
    }

    static int aCachedPoolKeepsNoQueue() throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        pool.submit(() -> {}).get();
        pool.execute(() -> {});
        return pool.shutdownNow().size();
    }

    static int assertionsAreOn() throws Exception {
        assert Effects.flip(1, 3);
        return 0;
    }

    static int aHandlerDoesNotHideAnException() throws Exception {
        Thread thread = new Thread(() -> {
            throw new Error();
        });
        thread.setUncaughtExceptionHandler((failed, e) -> {});
        thread.start();
        thread.join();
        return 0;
    }
}
