package dev.lodestar.jvm.runtime;

import static java.util.Objects.requireNonNull;

import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Detour;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The threads that one thread starts. While no program looks at when they end, they report to one cell, as those of a
 * {@code parfor} do. A join then only ticks its thread off, and the waiting is put off until the joiner's next effect. What
 * it does in between no other thread can see. So the handles die early, and threads that are alike can merge.
 */
public final class Children {
    // The parts of a parent's record: the cell, how many it has not joined, the place of its last join or null, and
    // how many of those that it has not joined are no daemons.
    private static final int HOME = 0;
    private static final int UNJOINED = 1;
    private static final int JOIN = 2;
    private static final int KEEPING_ALIVE = 3;

    private static final Code AWAIT = ThreadCode.awaitChildren();

    private final RunningThread thread;

    public Children(RunningThread thread) {
        this.thread = thread;
    }

    public Value currentThread() {
        thread.dependsOnThread();
        if (Null.is(thread.identity(RunningThread.SELF))) {
            thread.require(ThreadUse.SELF);
        }
        return thread.identity(RunningThread.SELF);
    }

    /** The closure of a new thread, which the caller then forks. */
    public Value start(Value handle, Value body) {
        finishJoins();
        Set<ThreadUse> uses = thread.world.speculation().threadUses();
        if (!isMain() && hasRounds()) {
            thread.require(ThreadUse.NESTING);
        }
        Value home = uses.contains(ThreadUse.END) ? Null.VALUE : enlist(handle);
        thread.objects.publish(body);
        if (uses.contains(ThreadUse.SELF)) {
            thread.objects.publish(handle);
        }
        thread.setIdentity(RunningThread.IS_CONCURRENT, Word.ONE);
        Value identity =
                RunningThread.identity(thread.world, uses.contains(ThreadUse.SELF) ? handle : Null.VALUE, true);
        return ThreadCode.child(thread.world.guest("Support", "runThread"), identity, home, body);
    }

    private Value enlist(Value handle) {
        MemoryOverlay heap = thread.caller.heap();
        Value[] own = record();
        Cell home =
                own == null ? heap.allocate(Cell.Kind.THREADS, new Compound(Tag.TUPLE, Num.of(0))) : (Cell) own[HOME];
        heap.store(
                home.name,
                new Compound(
                        Tag.TUPLE,
                        new Num(Expect.number(heap.parts(home.name)[0]).add(Rational.ONE))));
        thread.objects.edit(handle)[slot("home")] = home;
        thread.setIdentity(
                RunningThread.CHILDREN,
                new Compound(
                        Tag.TUPLE,
                        home,
                        Word.of(own == null ? 1 : ((Word) own[UNJOINED]).bits + 1),
                        Null.VALUE,
                        Word.of((own == null ? 0 : ((Word) own[KEEPING_ALIVE]).bits) + keepsAlive(handle))));
        return home;
    }

    /** The thread has been started. */
    public void join(Value handle) {
        Value[] own = record();
        if (own == null || !thread.objects.parts(handle)[slot("home")].equals(own[HOME])) {
            throw observed();
        }
        thread.objects.edit(handle)[slot("home")] = Null.VALUE;
        thread.setIdentity(
                RunningThread.CHILDREN,
                new Compound(
                        Tag.TUPLE,
                        own[HOME],
                        Word.of(((Word) own[UNJOINED]).bits - 1),
                        new Backtrace(thread.caller.sites(JavaFrames.MAX_FRAMES)),
                        Word.of(((Word) own[KEEPING_ALIVE]).bits - keepsAlive(handle))));
    }

    private long keepsAlive(Value handle) {
        return 1 - ((Word) thread.objects.parts(handle)[slot("isDaemon")]).bits;
    }

    /** Whether it has started a thread that is no daemon, and has not joined it. Nobody else can then tell when that ends. */
    public boolean leavesThreads() {
        finishJoins();
        Value[] own = record();
        return own != null && !own[KEEPING_ALIVE].equals(Word.ZERO);
    }

    /** Must come before each effect, and before an error or a long computation. It waits for the threads that were joined, which must be all. */
    public void finishJoins() {
        Value[] own = record();
        if (own != null && !Null.is(own[JOIN])) {
            if (!own[UNJOINED].equals(Word.ZERO)) {
                throw observed();
            }
            thread.setIdentity(RunningThread.CHILDREN, Null.VALUE);
            throw new Detour(new Compound(AWAIT, own[HOME], own[JOIN]));
        }
    }

    /** Once the joins so far are over. */
    public boolean canOthersReach(Value object) {
        finishJoins();
        return thread.objects.isExposed(object) && !isAlone();
    }

    /** Whether no other thread exists, if its joins are over. Only main can know that. */
    boolean isAlone() {
        return hasRounds() && isMain() && record() == null;
    }

    /** What tells the threads that main has started since it was last alone from all earlier ones. */
    Value round() {
        if (!hasRounds()) {
            return Null.VALUE;
        }
        return isMain()
                ? requireNonNull(record())[HOME]
                : new Cell(Cell.Kind.THREADS, thread.caller.context().home());
    }

    private boolean hasRounds() {
        Set<ThreadUse> uses = thread.world.speculation().threadUses();
        return !uses.contains(ThreadUse.END) && !uses.contains(ThreadUse.NESTING);
    }

    private boolean isMain() {
        return thread.identity(RunningThread.SELF).equals(thread.world.mainThread());
    }

    private RuntimeException observed() {
        return thread.world.revise(speculation -> speculation.with(ThreadUse.END));
    }

    private Value @Nullable [] record() {
        return thread.identity(RunningThread.CHILDREN) instanceof Compound own ? own.parts : null;
    }

    private int slot(String field) {
        return thread.linker().load(RunningThread.THREAD).slot(field);
    }
}
