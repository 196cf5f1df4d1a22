package dev.lodestar.jvm.models;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A thread. One whose fields are all zero is the main thread. */
@Vm.Whole({"ofPlatform", "ofVirtual", "startVirtualThread"})
public class ThreadModel implements Runnable {
    private static final int RUNNING = 0;
    private static final int NEW = 1;
    private static final int ENDED = 2;

    /** The thread that one makes as its nth has n, after the digits of its maker in this base. */
    private static final long RADIX = 1000;

    private static final int NO_INHERITING = 1 << 2;

    private int phase;
    private @Nullable Runnable target;
    private @Nullable String name;
    private long number;
    private boolean isDaemon;
    private int priorityAboveNormal;
    private boolean isInterrupted;
    private Thread.@Nullable UncaughtExceptionHandler handler;
    boolean hasPermit;

    @Vm.Confined
    private int made;

    @Vm.Confined
    int hashes;

    @Vm.Confined
    long clock;

    @Vm.Confined
    public int threadLocalRandomProbe;

    @Vm.Confined
    public @Nullable ThreadLocalEntry threadLocals;

    /** Always null: the list above has them too. A pool of a later JDK clears both. */
    @Vm.Confined
    @Nullable
    Object inheritableThreadLocals;

    /** The machine's: the cell that it reports its end to, until it has been joined. */
    @Vm.Confined
    @Nullable
    Object home;

    ThreadModel() {
        this(null, null, null, 0, true);
    }

    ThreadModel(Runnable target) {
        this(null, target, null, 0, true);
    }

    ThreadModel(String name) {
        this(null, null, name, 0, true);
    }

    ThreadModel(Runnable target, String name) {
        this(null, target, name, 0, true);
    }

    ThreadModel(ThreadGroup group, Runnable target) {
        this(group, target, null, 0, true);
    }

    ThreadModel(ThreadGroup group, String name) {
        this(group, null, name, 0, true);
    }

    ThreadModel(ThreadGroup group, Runnable target, String name) {
        this(group, target, name, 0, true);
    }

    ThreadModel(ThreadGroup group, Runnable target, String name, long stackSize) {
        this(group, target, name, stackSize, true);
    }

    ThreadModel(
            @Nullable ThreadGroup group,
            @Nullable Runnable target,
            @Nullable String name,
            long stackSize,
            boolean inherits) {
        ThreadModel maker = Vm.currentThread();
        this.phase = NEW;
        this.target = target;
        this.name = name;
        this.isDaemon = maker.isDaemon;
        this.priorityAboveNormal = maker.priorityAboveNormal;
        this.threadLocals = inherits ? ThreadLocalEntry.inherited(maker.threadLocals) : null;
        if (Vm.allows(Vm.NUMBER)) {
            this.number = maker.number * RADIX + ++maker.made;
        }
    }

    /** That of the builders in later JDKs. */
    ThreadModel(ThreadGroup group, String name, int characteristics, Runnable target, long stackSize) {
        this(group, target, name, stackSize, (characteristics & NO_INHERITING) == 0);
    }

    static ThreadModel currentThread() {
        return Vm.currentThread();
    }

    static ThreadModel currentCarrierThread() {
        return Vm.currentThread();
    }

    @Override
    public void run() {
        if (target != null) {
            target.run();
        } else if (phase == RUNNING && !Vm.overrides(this, Thread.class, "run\\(\\)V")) {
            throw Vm.unsupported("calling run() on a thread that has been started is not modelled");
        }
    }

    /** The handle lets go of its target, so that threads which differ only in that can merge. */
    void start() {
        Runnable body = Vm.overrides(this, Thread.class, "run\\(\\)V") ? this : target;
        if (!Vm.compareAndSet(this, Vm.fieldIndex(Thread.class, "phase"), NEW, RUNNING)) {
            throw new IllegalThreadStateException();
        }
        if (!(body instanceof ThreadModel)) {
            target = null;
        }
        Vm.spawn(this, body);
    }

    void end() {
        threadLocals = null;
        if (Vm.allows(Vm.MONITOR)) {
            synchronized (this) {
                phase = ENDED;
                notifyAll();
            }
        } else {
            phase = ENDED;
        }
    }

    void join() throws InterruptedException {
        join(0);
    }

    void join(long millis, int nanos) throws InterruptedException {
        join(millis == 0 && nanos > 0 ? 1 : millis);
    }

    boolean join(Duration limit) throws InterruptedException {
        if (limit.compareTo(Duration.ZERO) > 0) {
            join(1);
        }
        return !isAlive();
    }

    void join(long millis) throws InterruptedException {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        if (millis > 0) {
            Vm.use(Vm.END);
        }
        if (Vm.allows(Vm.MONITOR)) {
            synchronized (this) {
                for (boolean mayWait = true; mayWait && phase == RUNNING; mayWait = millis == 0) {
                    wait(millis);
                }
            }
        } else if (Vm.allows(Vm.END)) {
            awaitEnd(millis > 0);
        } else if (phase != NEW) {
            Vm.deferJoin(this);
        }
    }

    @Vm.Atomic
    private void awaitEnd(boolean mayTimeOut) throws InterruptedException {
        if (phase == RUNNING && interrupted()) {
            throw new InterruptedException();
        }
        Vm.await(phase != RUNNING || mayTimeOut);
    }

    /** False if it has timed out. */
    @Vm.Atomic
    boolean park(boolean mayTimeOut) {
        boolean isWoken = hasPermit || isInterrupted;
        Vm.await(isWoken || mayTimeOut);
        hasPermit = false;
        return isWoken;
    }

    boolean isAlive() {
        Vm.use(Vm.END);
        return phase == RUNNING;
    }

    /** The JDK's pools ask this only of a thread that is new. */
    Thread.State getState() {
        if (phase == NEW) {
            return Thread.State.NEW;
        }
        if (isAlive()) {
            throw Vm.unsupported("whether a live thread is blocked or waiting is not modelled");
        }
        return Thread.State.TERMINATED;
    }

    /** As on HotSpot, it also unparks the thread. */
    void interrupt() {
        Vm.use(Vm.END);
        setInterrupted();
    }

    @Vm.Atomic
    private void setInterrupted() {
        isInterrupted = true;
        hasPermit = true;
    }

    boolean isInterrupted() {
        return isInterrupted;
    }

    static boolean interrupted() {
        if (!Vm.allows(Vm.END)) {
            return false;
        }
        ThreadModel thread = Vm.currentThread();
        boolean was = thread.isInterrupted;
        if (was) {
            thread.isInterrupted = false;
        }
        return was;
    }

    static void sleep(long millis) throws InterruptedException {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        if (interrupted()) {
            throw new InterruptedException("sleep interrupted");
        }
    }

    static void sleep(long millis, int nanos) throws InterruptedException {
        sleep(millis);
    }

    static void sleep(Duration time) throws InterruptedException {
        sleep(0);
    }

    @Vm.Replaces("yield")
    static void giveWay() {}

    static void onSpinWait() {}

    static boolean holdsLock(Object object) {
        return Vm.holdsLock(object);
    }

    public long getId() {
        Vm.use(Vm.NUMBER);
        return number + 1;
    }

    long threadId() {
        return getId();
    }

    String getName() {
        return name != null ? name : getId() == 1 ? "main" : "Thread-".concat(Long.toString(number - 1));
    }

    void setName(String changed) {
        name = Objects.requireNonNull(changed);
    }

    boolean isDaemon() {
        return isDaemon;
    }

    void setDaemon(boolean on) {
        if (phase != NEW && isAlive()) {
            throw new IllegalThreadStateException();
        }
        isDaemon = on;
    }

    int getPriority() {
        return Thread.NORM_PRIORITY + priorityAboveNormal;
    }

    void setPriority(int priority) {
        if (priority < Thread.MIN_PRIORITY || priority > Thread.MAX_PRIORITY) {
            throw new IllegalArgumentException();
        }

        priorityAboveNormal = priority - Thread.NORM_PRIORITY;
    }

    // How the builders and executors of later JDKs set a thread up.
    static @Nullable String genThreadName() {
        return null;
    }

    void start(Object container) {
        start();
    }

    void daemon(boolean on) {
        isDaemon = on;
    }

    void priority(int priority) {
        setPriority(priority);
    }

    void uncaughtExceptionHandler(Thread.UncaughtExceptionHandler given) {
        handler = given;
    }

    boolean isVirtual() {
        return false;
    }

    void checkAccess() {}

    ThreadGroup getThreadGroup() {
        return Vm.singleton(ThreadGroup.class);
    }

    @Nullable
    ClassLoader getContextClassLoader() {
        return null;
    }

    void setContextClassLoader(ClassLoader loader) {}

    /** It never runs: an uncaught exception is a fault. */
    void setUncaughtExceptionHandler(Thread.UncaughtExceptionHandler given) {
        handler = given;
    }

    Thread.@Nullable UncaughtExceptionHandler getUncaughtExceptionHandler() {
        return handler != null ? handler : getThreadGroup();
    }

    static void setDefaultUncaughtExceptionHandler(Thread.UncaughtExceptionHandler given) {}

    StackTraceElement[] getStackTrace() {
        return new StackTraceElement[0];
    }

    @Override
    public String toString() {
        return "Thread[" + getName() + "," + getPriority() + ",main]";
    }
}
