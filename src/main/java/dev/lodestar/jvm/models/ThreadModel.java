package dev.lodestar.jvm.models;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A thread. One whose fields are all zero is the main thread. */
@Vm.Whole({
    "ofPlatform",
    "ofVirtual",
    "startVirtualThread",
    "threadLocals",
    "setThreadLocals",
    "inheritableThreadLocals",
    "setInheritableThreadLocals"
})
public class ThreadModel implements Runnable {
    private static final int RUNNING = 0;
    private static final int NEW = 1;
    private static final int ENDED = 2;

    /** The thread that one makes as its nth has n, after the digits of its maker in this base. */
    private static final long RADIX = 1000;

    private static final int NO_INHERITING = 1 << 2;

    /** Null for main's. */
    private final @Nullable ThreadGroup group;

    private int phase;
    private @Nullable Runnable target;
    private @Nullable String name;
    private long number;
    private boolean isDaemon;
    private int priorityAboveNormal;
    private boolean isInterrupted;
    private Thread.@Nullable UncaughtExceptionHandler handler;
    private boolean hasPermit;
    boolean isVirtual;
    public @Nullable Object parkBlocker;

    /** Null for the system loader, and else an array that holds it. */
    private @Nullable ClassLoader @Nullable [] loader;

    @Vm.Confined
    private int made;

    @Vm.Confined
    int hashes;

    @Vm.Confined
    long clock;

    @Vm.Confined
    public int threadLocalRandomProbe;

    /** The first {@link ThreadLocalEntry}; or, if that class is interpreted, its table. */
    @Vm.Confined
    public @Nullable Object threadLocals;

    /** The other table. The list has these too. */
    @Vm.Confined
    @Nullable
    Object inheritableThreadLocals;

    @Vm.Confined
    private @Nullable Object terminatingThreadLocals;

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
        this(null, null, named(name), 0, true);
    }

    ThreadModel(Runnable target, String name) {
        this(null, target, named(name), 0, true);
    }

    ThreadModel(ThreadGroup group, Runnable target) {
        this(group, target, null, 0, true);
    }

    ThreadModel(ThreadGroup group, String name) {
        this(group, null, named(name), 0, true);
    }

    ThreadModel(ThreadGroup group, Runnable target, String name) {
        this(group, target, named(name), 0, true);
    }

    ThreadModel(ThreadGroup group, Runnable target, String name, long stackSize) {
        this(group, target, named(name), stackSize, true);
    }

    ThreadModel(
            @Nullable ThreadGroup group,
            @Nullable Runnable target,
            @Nullable String name,
            long stackSize,
            boolean inherits) {
        ThreadModel maker = Vm.currentThread();
        Support.tellsThread();
        this.phase = NEW;
        this.target = target;
        this.name = name;
        this.isDaemon = maker.isDaemon;
        this.priorityAboveNormal = maker.priorityAboveNormal;
        this.group = group == null ? maker.group : ThreadGroupModel.unlessMain(group);
        if (inherits && Vm.allows(Vm.INTERPRETED)) {
            this.inheritableThreadLocals = ThreadLocalModel.inherited(maker.inheritableThreadLocals);
        } else if (inherits) {
            this.threadLocals = ThreadLocalEntry.inherited((ThreadLocalEntry) maker.threadLocals);
        }
        if (Vm.allows(Vm.INHERITANCE)) {
            // A later JDK hands on the loader only together with the thread-local values.
            this.loader = inherits || !isLaterJdk() ? maker.loader : null;
            priority(getPriority());
        }
        takeNumber(maker);
    }

    private static String named(String name) {
        return Objects.requireNonNull(name, isLaterJdk() ? "'name' is null" : "name cannot be null");
    }

    /** Whether it has virtual threads. */
    private static boolean isLaterJdk() {
        return Vm.signature(Thread.class, "ofVirtual") != null;
    }

    /** That of the builders in later JDKs. */
    ThreadModel(ThreadGroup group, String name, int characteristics, Runnable target, long stackSize) {
        this(group, target, name, stackSize, (characteristics & NO_INHERITING) == 0);
    }

    static ThreadModel currentThread() {
        ThreadModel thread = Vm.currentThread();
        if (Support.isWorker(thread)
                && (Vm.isCalledByProgram() || Vm.callerClass().getName().startsWith("java.util.concurrent.locks."))) {
            Vm.use(Vm.WORKERS);
        }
        return thread;
    }

    static ThreadModel currentCarrierThread() {
        return Vm.currentThread();
    }

    @Override
    public void run() {
        if (target != null) {
            target.run();
        } else if ((phase == RUNNING || (phase == ENDED && isLaterJdk()))
                && !Vm.overrides(this, Thread.class, "run\\(\\)V")) {
            throw Vm.unsupported("calling run() on a thread that has been started is not modelled");
        }
    }

    void start() {
        if (Vm.allows(Vm.MONITOR)) {
            synchronized (this) {
                launch();
            }
        } else {
            launch();
        }
    }

    /** The handle lets go of its target, so that threads which differ only in that can merge. */
    private void launch() {
        Runnable body = Vm.overrides(this, Thread.class, "run\\(\\)V") ? this : target;
        if (!LiveThreads.begin(this)) {
            throw new IllegalThreadStateException();
        }
        if (!(body instanceof ThreadModel)) {
            target = null;
        }
        Vm.spawn(this, body);
    }

    /** In place of a constructor, for a thread of the common pool. */
    public void becomeWorker() {
        phase = NEW;
        isDaemon = true;
        takeNumber(Vm.currentThread());
    }

    private void takeNumber(ThreadModel maker) {
        if (Vm.allows(Vm.NUMBER)) {
            number = maker.number * RADIX + ++maker.made;
        }
    }

    /** Whether it is new, and nothing but the target will run when it is started, interrupted or has ended. */
    @SuppressWarnings("ReferenceEquality")
    public boolean onlyRuns(Runnable wanted) {
        return target == wanted && phase == NEW && !Vm.overrides(this, Thread.class, "(run|start|interrupt)\\(\\)V");
    }

    /** False if it has been started before. */
    boolean becomeAlive() {
        return Vm.compareAndSet(this, Vm.fieldIndex(Thread.class, "phase"), NEW, RUNNING);
    }

    /** With no scheduling point: it cannot change while the thread lives, but for the race that {@link #setDaemon} finds. */
    boolean keepsJvmAlive() {
        return Vm.peekInt(this, Vm.fieldIndex(Thread.class, "isDaemon")) == 0;
    }

    void end() {
        eraseLocals();
        if (Vm.allows(Vm.MONITOR)) {
            synchronized (this) {
                becomeEnded();
                notifyAll();
            }
        } else {
            becomeEnded();
        }
    }

    @Vm.Atomic
    private void becomeEnded() {
        phase = ENDED;
        LiveThreads.end(this);
    }

    public void eraseLocals() {
        threadLocals = null;
        inheritableThreadLocals = null;
    }

    void join() throws InterruptedException {
        join(0);
    }

    void join(long millis, int nanos) throws InterruptedException {
        join(roundedUp(millis, nanos));
    }

    private static long roundedUp(long millis, int nanos) {
        if (millis >= 0 && (nanos < 0 || nanos > 999_999)) {
            throw new IllegalArgumentException("nanosecond timeout value out of range");
        }
        return millis == 0 && nanos > 0 ? 1 : millis;
    }

    boolean join(Duration limit) throws InterruptedException {
        boolean waits = limit.compareTo(Duration.ZERO) > 0;
        if (phase == NEW) {
            throw new IllegalThreadStateException("Thread not started");
        } else if (waits) {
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
        if (Vm.allows(Vm.END)) {
            Vm.setAwaited(millis == 0 ? this : null);
            try {
                awaitEnd(millis > 0);
            } finally {
                Vm.setAwaited(null);
            }
        } else if (phase != NEW) {
            Vm.deferJoin(this);
        }
    }

    private void awaitEnd(boolean mayTimeOut) throws InterruptedException {
        if (Vm.allows(Vm.MONITOR)) {
            synchronized (this) {
                for (boolean mayWait = true; mayWait && phase == RUNNING; mayWait = !mayTimeOut) {
                    WaitSet.await(this, mayTimeOut);
                }
            }
        } else {
            awaitEndAtOnce(mayTimeOut);
        }
    }

    @Vm.Atomic
    private void awaitEndAtOnce(boolean mayTimeOut) throws InterruptedException {
        if (phase == RUNNING && interrupted()) {
            throw new InterruptedException();
        }
        Vm.await(phase != RUNNING, mayTimeOut);
    }

    /** False if it has timed out. */
    @Vm.Atomic
    boolean park(boolean mayTimeOut) {
        boolean isWoken = hasPermit || isInterrupted;
        Vm.await(isWoken, mayTimeOut);
        hasPermit = false;
        return isWoken;
    }

    /** A thread that has not started keeps no permit. */
    @Vm.Atomic
    void unpark() {
        if (phase != NEW) {
            hasPermit = true;
        }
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
        unpark();
    }

    /** A synchronizer of the JDK clears the flag while it waits, and sets it again. */
    public boolean isInterrupted() {
        if (Vm.allows(Vm.END) && !isCurrent() && Vm.isCalledByProgram()) {
            Vm.use(Vm.PARKING);
        }
        return isInterrupted;
    }

    @SuppressWarnings("ReferenceEquality") // A subclass may have an equality of its own.
    private boolean isCurrent() {
        return this == Vm.currentThread();
    }

    boolean hasInterrupt() {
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
        Vm.readClock();
        if (interrupted()) {
            throw new InterruptedException("sleep interrupted");
        }
    }

    static void sleep(long millis, int nanos) throws InterruptedException {
        sleep(roundedUp(millis, nanos));
    }

    static void sleep(Duration time) throws InterruptedException {
        if (!time.isNegative()) {
            sleep(0);
        }
    }

    @Vm.Replaces({"yield", "onSpinWait"})
    static void giveWay() {}

    static boolean holdsLock(Object object) {
        return Vm.holdsLock(object);
    }

    public long getId() {
        if (Vm.isCalledByProgram()) {
            Vm.assume("thread-ids");
        }
        return id();
    }

    public long id() {
        Vm.use(Vm.NUMBER);
        return number + 1;
    }

    static ThreadGroup virtualThreadGroup() {
        return ThreadBuildersModel.Virtual.GROUP;
    }

    /** A subclass may override {@link #getId}, but not this. */
    long threadId() {
        if (Vm.isCalledByProgram()) {
            Vm.assume("thread-ids");
        }
        return id();
    }

    String getName() {
        String given = name;
        if (given != null || id() == 1) {
            return given == null ? "main" : given;
        }
        Vm.assume("thread-ids");
        return Support.isWorker(this) ? "ForkJoinPool.commonPool-worker-" + number : "Thread-" + (number - 1);
    }

    void setName(String changed) {
        name = Objects.requireNonNull(changed, "name cannot be null");
    }

    boolean isDaemon() {
        return isDaemon;
    }

    void setDaemon(boolean on) {
        if (!on && isVirtual()) {
            throw new IllegalArgumentException("'false' not legal for virtual threads");
        } else if (phase != NEW && isAlive()) {
            throw new IllegalThreadStateException();
        }
        isDaemon = on;
        // A start can come between the check and the write, and the JVM may then count the thread either way.
        if (phase == RUNNING) {
            if (Vm.joinsAll()) {
                throw Vm.unsupported("a setDaemon that races with the thread's start is not modelled with --join-all");
            }
            Vm.assume("threads-left-running");
        }
    }

    int getPriority() {
        return Thread.NORM_PRIORITY + priorityAboveNormal;
    }

    void setPriority(int priority) {
        if (priority < Thread.MIN_PRIORITY || priority > Thread.MAX_PRIORITY) {
            throw new IllegalArgumentException();
        }

        if (!isVirtual() && (isLaterJdk() || phase == NEW || isCurrent() || isAlive())) {
            priority(priority);
        }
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
        int most = Vm.allows(Vm.INHERITANCE) ? ownGroup().getMaxPriority() : Thread.MAX_PRIORITY;
        priorityAboveNormal = Math.min(priority, most) - Thread.NORM_PRIORITY;
    }

    void uncaughtExceptionHandler(Thread.UncaughtExceptionHandler given) {
        setUncaughtExceptionHandler(given);
    }

    @Nullable
    Object terminatingThreadLocals() {
        return terminatingThreadLocals;
    }

    void setTerminatingThreadLocals(Object table) {
        terminatingThreadLocals = table;
    }

    boolean isVirtual() {
        return Vm.peekInt(this, Vm.fieldIndex(Thread.class, "isVirtual")) != 0;
    }

    void checkAccess() {}

    /** One that has ended is in none. */
    @Nullable
    ThreadGroup getThreadGroup() {
        return isCurrent() || phase == NEW || isAlive() ? ownGroup() : null;
    }

    ThreadGroup ownGroup() {
        return group == null ? ThreadGroupModel.main() : group;
    }

    static int activeCount() {
        return Vm.currentThread().ownGroup().activeCount();
    }

    static int enumerate(Thread[] threads) {
        return Vm.currentThread().ownGroup().enumerate(threads);
    }

    static Map<Thread, StackTraceElement[]> getAllStackTraces() {
        Map<Thread, StackTraceElement[]> traces = new HashMap<>();
        for (Thread thread : LiveThreads.in(ThreadGroupModel.main().getParent(), true)) {
            traces.put(thread, new StackTraceElement[0]);
        }
        Vm.assume("empty-stack-traces");
        return traces;
    }

    @Nullable
    ClassLoader getContextClassLoader() {
        @Nullable ClassLoader[] own = Vm.allows(Vm.INHERITANCE) ? loader : null;
        return own == null ? ClassLoader.getSystemClassLoader() : own[0];
    }

    @SuppressWarnings("ReferenceEquality")
    void setContextClassLoader(@Nullable ClassLoader given) {
        if (Vm.allows(Vm.INHERITANCE) || given != ClassLoader.getSystemClassLoader()) {
            Vm.use(Vm.INHERITANCE);
            loader = new @Nullable ClassLoader[] {given};
        }
    }

    void setUncaughtExceptionHandler(Thread.@Nullable UncaughtExceptionHandler given) {
        Handlers.note(given);
        handler = given;
    }

    Thread.@Nullable UncaughtExceptionHandler getUncaughtExceptionHandler() {
        Thread.UncaughtExceptionHandler own = handler;
        ThreadGroup living = getThreadGroup();
        return own != null && living != null ? own : living;
    }

    static void setDefaultUncaughtExceptionHandler(Thread.@Nullable UncaughtExceptionHandler given) {
        Handlers.note(given);
        Handlers.fallback = given;
    }

    static Thread.@Nullable UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() {
        return Handlers.fallback;
    }

    StackTraceElement[] getStackTrace() {
        Vm.assume("empty-stack-traces");
        return new StackTraceElement[0];
    }

    @Override
    public String toString() {
        if (isVirtual()) {
            throw Vm.unsupported("the text of a virtual thread, which has its state, is not modelled");
        } else if (isLaterJdk()) {
            Vm.assume("thread-ids");
        }
        ThreadGroup own = getThreadGroup();
        return "Thread[" + (isLaterJdk() ? "#" + id() + "," : "") + getName() + "," + getPriority() + ","
                + (own == null ? "" : own.getName()) + "]";
    }
}
