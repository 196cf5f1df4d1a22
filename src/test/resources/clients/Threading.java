import java.util.List;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/**
 * A client of what no bytecode can stand in for: threads, groups, monitors, parking and the common pool. Main makes the calls of
 * one list, and a second thread those of another, if main starts it. No call can block for good.
 */
public class Threading implements Cloneable {
    public enum Call {
        Start, Join, JoinBriefly, JoinBadly, IsAlive, Interrupt, IsInterrupted, InterruptSelf, ClearInterrupt,
        Sleep, SleepBadly, SetDaemon, IsDaemon, SetPriority, SetBadPriority, GetPriority, Rename, RenameBadly, GetName, ChildInherits,
        GetGroup, LimitGroup, CountGroup, EnumerateGroup, InterruptGroup, CountOwnGroup,
        SetLoader, GetLoader, SetHandler, GetHandler,
        HoldsLock, WaitBriefly, WaitUnowned, NotifyUnowned, AwaitFlag, RaiseFlag,
        UnparkAndPark, InterruptAndPark, ParkBriefly, GetBlocker,
        Fork, JoinTask, Unfork, Quiesce, IsDone, InPool, AwaitPool, Mark,
        Virtual, Clone, Hash, Add
    }

    final ThreadGroup group = new ThreadGroup("client");
    final Object monitor = new Object();
    final ThreadLocal<Integer> marks = ThreadLocal.withInitial(() -> 0);
    final AtomicInteger tickets = new AtomicInteger();
    final LongAdder adder = new LongAdder();
    Thread other;
    ForkJoinTask<Integer> task;
    boolean flag;

    public static List<Long> run(Call[] first, Call[] second) {
        Threading client = new Threading();
        long[] seen = new long[2];
        client.other = new Thread(client.group, () -> seen[1] = client.make(second), "other");
        seen[0] = client.make(first);
        client.raiseFlag();
        while (true) {
            try {
                client.other.join();
                return List.of(seen[0], seen[1]);
            } catch (InterruptedException ignored) {
            }
        }
    }

    long make(Call[] calls) {
        long seen = 0;
        for (Call call : calls) {
            int got;
            try {
                got = make(call);
            } catch (InterruptedException e) {
                got = 91;
            } catch (IllegalThreadStateException e) {
                got = 92;
            } catch (IllegalArgumentException e) {
                got = 93;
            } catch (IllegalMonitorStateException e) {
                got = 94;
            } catch (NullPointerException e) {
                got = 95;
            }
            seen = seen * 100 + got;
        }
        return seen;
    }

    int make(Call call) throws InterruptedException {
        Thread self = Thread.currentThread();
        switch (call) {
            case Start: other.start(); break;
            case Join: if (self != other) other.join(); break;
            case JoinBriefly: other.join(1); break;
            case JoinBadly: other.join(1, 1_000_000); break;
            case IsAlive: return bit(other.isAlive());
            case Interrupt: other.interrupt(); break;
            case IsInterrupted: return bit(other.isInterrupted());
            case InterruptSelf: self.interrupt(); break;
            case ClearInterrupt: return bit(Thread.interrupted());
            case Sleep: Thread.sleep(0, 1); break;
            case SleepBadly: Thread.sleep(0, -1); break;
            case SetDaemon: other.setDaemon(true); break;
            case IsDaemon: return bit(other.isDaemon());
            case SetPriority: other.setPriority(8); break;
            case SetBadPriority: other.setPriority(11); break;
            case GetPriority: return other.getPriority();
            case Rename: other.setName("x"); break;
            case RenameBadly: new Thread((String) null); break;
            case GetName: return other.getName().length();
            case ChildInherits:
                Thread child = new Thread();
                return child.getPriority() + 10 * bit(child.isDaemon()) + 20 * bit(child.getThreadGroup() == group)
                        + 40 * bit(child.getContextClassLoader() == null);
            case GetGroup: return bit(other.getThreadGroup() == group);
            case LimitGroup: group.setMaxPriority(3); break;
            case CountGroup: return group.activeCount();
            case EnumerateGroup: return group.enumerate(new Thread[2], false);
            case InterruptGroup: group.interrupt(); break;
            case CountOwnGroup: return self == other ? Thread.activeCount() : 0;
            case SetLoader: other.setContextClassLoader(null); break;
            case GetLoader: return bit(other.getContextClassLoader() == null);
            case SetHandler: other.setUncaughtExceptionHandler((thread, thrown) -> {}); break;
            case GetHandler:
                Object handler = other.getUncaughtExceptionHandler();
                return handler == null ? 0 : handler == group ? 1 : 2;
            case HoldsLock:
                synchronized (monitor) {
                    return bit(Thread.holdsLock(monitor)) + 2 * bit(Thread.holdsLock(this));
                }
            case WaitBriefly:
                synchronized (monitor) {
                    synchronized (monitor) {
                        monitor.wait(1);
                    }
                    return bit(Thread.holdsLock(monitor));
                }
            case WaitUnowned: monitor.wait(); break;
            case NotifyUnowned: monitor.notify(); break;
            case AwaitFlag:
                synchronized (monitor) {
                    while (!flag && self == other) {
                        monitor.wait();
                    }
                    return tickets.incrementAndGet();
                }
            case RaiseFlag: raiseFlag(); return tickets.incrementAndGet();
            case UnparkAndPark: LockSupport.unpark(self); LockSupport.park(); break;
            case InterruptAndPark: self.interrupt(); LockSupport.park(); LockSupport.park(); break;
            case ParkBriefly: LockSupport.parkNanos(this, 1); break;
            case GetBlocker: return bit(LockSupport.getBlocker(other) == this);
            case Fork: task = ForkJoinTask.adapt(() -> 10 * bit(ForkJoinTask.inForkJoinPool()) + mark()).fork(); break;
            case JoinTask: return task.join();
            case Unfork:
                if (task.tryUnfork()) {
                    return 50 + task.invoke();
                }
                break;
            case Quiesce: ForkJoinTask.helpQuiesce(); break;
            case IsDone: return bit(task.isDone());
            case InPool: return bit(ForkJoinTask.inForkJoinPool());
            case AwaitPool: return bit(ForkJoinPool.commonPool().awaitTermination(1, TimeUnit.MILLISECONDS));
            case Virtual: return virtual();
            case Clone:
                try {
                    Threading copy = (Threading) clone();
                    return bit(copy != this) + 2 * bit(copy.other == other) + 4 * bit(copy.flag == flag);
                } catch (CloneNotSupportedException e) {
                    return 9;
                }
            case Hash: return bit(monitor.hashCode() == System.identityHashCode(monitor)) + 2 * bit(monitor.hashCode() > 0);
            case Add: adder.increment(); return adder.intValue();
            default: return mark();
        }
        return 0;
    }

    /** By reflection, so that the file compiles on a JDK without virtual threads. */
    int virtual() throws InterruptedException {
        try {
            Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
            int[] seen = new int[1];
            Runnable body = () -> seen[0] = bit(Thread.currentThread().getThreadGroup().getName().equals("VirtualThreads"));
            Thread thread = (Thread) Class.forName("java.lang.Thread$Builder").getMethod("unstarted", Runnable.class).invoke(builder, body);
            thread.setPriority(9);
            thread.start();
            boolean wasInterrupted = Thread.interrupted();
            thread.join();
            return seen[0] + 2 * bit(thread.isDaemon()) + 4 * bit((Boolean) Thread.class.getMethod("isVirtual").invoke(thread))
                    + 8 * bit(wasInterrupted) + 16 * bit(thread.getPriority() == Thread.NORM_PRIORITY && thread.getName().isEmpty());
        } catch (ReflectiveOperationException none) {
            return 0;
        }
    }

    /** How many tasks and calls have run on this thread. */
    int mark() {
        marks.set(marks.get() + 1);
        return marks.get();
    }

    void raiseFlag() {
        synchronized (monitor) {
            flag = true;
            monitor.notify();
        }
    }

    static int bit(boolean truth) {
        return truth ? 1 : 0;
    }
}
