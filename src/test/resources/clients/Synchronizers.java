import java.util.List;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.*;

/**
 * A client of the JDK's synchronizers. Each thread makes the calls that a list of params names, and notes what it sees. The
 * first list is main's.
 */
public class Synchronizers {
    public enum Call {
        // A coin that all threads can see, and a call that is left out unless it has shown heads.
        Toss, IfHeads, Ticket, Close, StopIfClosed, Arrive, AfterOne, AfterTwo, InterruptNext, InterruptSelf, ClearInterrupt, NextIsInterrupted,
        Park, ParkBriefly, UnparkNext, UnparkSelf,
        CountDown, AwaitLatch, AwaitLatchBriefly, GetCount,
        Lock, LockInterruptibly, Unlock, IsHeld, Await, AwaitOther, AwaitBriefly, AwaitUninterruptibly, Signal, SignalOther, SignalAll,
        Increment, Decrement, Sum, SumThenReset,
        SetLocal, GetLocal, RemoveLocal, SetInherited, GetInherited, ChildGets,
        Fixed, Pair, Cached, BuiltFixed, BuiltPair, BuiltCached, Execute, ExecuteTossing, ExecuteInterrupting, SubmitAndGet, Shutdown, ShutdownNow, IsShutdown, IsTerminated, AwaitTermination
    }

    final Thread[] threads = new Thread[3];
    final AtomicInteger tickets = new AtomicInteger();
    final CountDownLatch latch = new CountDownLatch(1);
    final ReentrantLock lock = new ReentrantLock();
    final Condition condition = lock.newCondition();
    final Condition other = lock.newCondition();
    final LongAdder adder = new LongAdder();
    final ThreadLocal<Integer> local = ThreadLocal.withInitial(() -> 1);
    final ThreadLocal<Integer> inherited = new InheritableThreadLocal<>() {
        @Override
        protected Integer childValue(Integer parents) {
            return parents == null ? 5 : parents + 1;
        }
    };
    ExecutorService pool;
    volatile boolean heads;
    volatile int log;
    boolean isClosed;
    int arrived;

    public static List<Long> run(Call[] first, Call[] second, Call[] third) {
        Synchronizers client = new Synchronizers();
        Call[][] calls = {first, second, third};
        long[] seen = new long[3];
        int count = third.length > 0 ? 3 : second.length > 0 ? 2 : 1;
        client.pool = first.length == 0 ? null : pool(first[0]);
        client.threads[0] = Thread.currentThread();
        for (int index = 1; index < count; index++) {
            int own = index;
            client.threads[own] = new Thread(() -> seen[own] = client.make(calls[own], (own + 1) % count));
        }
        for (int index = 1; index < count; index++) {
            client.threads[index].start();
        }
        seen[0] = client.make(first, 1 % count);
        for (int index = 1; index < count; ) {
            try {
                client.threads[index].join();
                index++;
            } catch (InterruptedException ignored) {
            }
        }
        return List.of(seen[0], seen[1], seen[2], (long) client.log);
    }

    static ExecutorService pool(Call kind) {
        return kind == Call.Fixed ? Executors.newFixedThreadPool(1)
                : kind == Call.Pair ? Executors.newFixedThreadPool(2)
                : kind == Call.Cached ? Executors.newCachedThreadPool()
                : kind == Call.BuiltFixed ? new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>())
                : kind == Call.BuiltPair ? new ThreadPoolExecutor(2, 2, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>())
                : kind == Call.BuiltCached ? new ThreadPoolExecutor(0, Integer.MAX_VALUE, 60, TimeUnit.SECONDS, new SynchronousQueue<>())
                : null;
    }

    long make(Call[] calls, int next) {
        long seen = 0;
        int held = 0;
        for (int index = 0; index < calls.length; index++) {
            Call call = calls[index];
            int got;
            try {
                got = make(call, threads[next]);
                held += call == Call.Lock || call == Call.LockInterruptibly ? 1 : call == Call.Unlock ? -1 : 0;
            } catch (InterruptedException e) {
                got = 7;
            } catch (IllegalMonitorStateException | RejectedExecutionException e) {
                got = 8;
            } catch (ExecutionException | CancellationException e) {
                got = 9;
            }
            index += call == Call.IfHeads && got == 0 ? 1 : call == Call.StopIfClosed && got == 1 ? calls.length : 0;
            seen = seen * 10 + got;
        }
        for (; held > 0; held--) {
            lock.unlock();
        }
        return seen;
    }

    int make(Call call, Thread next) throws InterruptedException, ExecutionException {
        switch (call) {
            case Toss: return bit(heads = ThreadLocalRandom.current().nextBoolean());
            case IfHeads: return bit(heads);
            case Close: isClosed = true; break;
            case StopIfClosed: return bit(isClosed);
            case Arrive: arrive(); break;
            case AfterOne: after(1); break;
            case AfterTwo: after(2); break;
            case Ticket: return tickets.incrementAndGet();
            case InterruptNext: next.interrupt(); break;
            case InterruptSelf: Thread.currentThread().interrupt(); break;
            case ClearInterrupt: return bit(Thread.interrupted());
            case NextIsInterrupted: return bit(next.isInterrupted());
            case Park: LockSupport.park(); break;
            case ParkBriefly: LockSupport.parkNanos(1); break;
            case UnparkNext: LockSupport.unpark(next); break;
            case UnparkSelf: LockSupport.unpark(Thread.currentThread()); break;
            case CountDown: latch.countDown(); break;
            case AwaitLatch: latch.await(); break;
            case AwaitLatchBriefly: return bit(latch.await(1, TimeUnit.NANOSECONDS));
            case GetCount: return (int) latch.getCount();
            case Lock: lock.lock(); break;
            case LockInterruptibly: lock.lockInterruptibly(); break;
            case Unlock: lock.unlock(); break;
            case IsHeld: return bit(lock.isHeldByCurrentThread());
            case Await: condition.await(); break;
            case AwaitOther: other.await(); break;
            case AwaitBriefly: return bit(condition.await(1, TimeUnit.NANOSECONDS));
            case AwaitUninterruptibly: condition.awaitUninterruptibly(); break;
            case Signal: condition.signal(); break;
            case SignalOther: other.signal(); break;
            case SignalAll: condition.signalAll(); break;
            case Increment: adder.increment(); break;
            case Decrement: adder.decrement(); break;
            case Sum: return 4 + (int) adder.sum();
            case SumThenReset: return 4 + (int) adder.sumThenReset();
            case SetLocal: local.set(local.get() + 1); break;
            case GetLocal: return local.get();
            case RemoveLocal: local.remove(); inherited.remove(); break;
            case SetInherited: inherited.set(2); break;
            case GetInherited: return inherited.get() == null ? 0 : inherited.get();
            case ChildGets: return childGets();
            case Execute: pool.execute(() -> note(1 + bit(Thread.interrupted()))); break;
            case ExecuteTossing: pool.execute(() -> note(3 + bit(heads = ThreadLocalRandom.current().nextBoolean()))); break;
            case ExecuteInterrupting: pool.execute(() -> Thread.currentThread().interrupt()); break;
            case SubmitAndGet: return pool.submit(() -> { local.set(local.get() + 1); return local.get(); }).get();
            case Shutdown: pool.shutdown(); break;
            case ShutdownNow: return pool.shutdownNow().size();
            case IsShutdown: return bit(pool.isShutdown());
            case IsTerminated: return bit(pool.isTerminated());
            case AwaitTermination: return bit(pool.awaitTermination(1, TimeUnit.NANOSECONDS));
            default: break;
        }
        return 0;
    }

    int childGets() throws InterruptedException {
        int[] got = new int[1];
        Thread child = new Thread(() -> got[0] = inherited.get() == null ? local.get() : inherited.get());
        child.start();
        child.join();
        return got[0];
    }

    synchronized void arrive() {
        arrived++;
        notifyAll();
    }

    synchronized void after(int count) throws InterruptedException {
        while (arrived < count) {
            wait();
        }
    }

    void note(int digit) {
        log = log * 10 + digit;
    }

    static int bit(boolean truth) {
        return truth ? 1 : 0;
    }
}
