package dev.lodestar.jvm.runtime;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Limit;
import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Linker;
import dev.lodestar.jvm.classes.Location;
import dev.lodestar.jvm.numbers.Arithmetic;
import dev.lodestar.jvm.numbers.WideValues;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.machine.Heap;
import dev.lodestar.machine.Interpreter;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.code.Detour;
import dev.lodestar.machine.code.Footprint;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.source.SourceError;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Java thread that applies a primitive: its operands, its exceptions, and when it has to wait for the scheduler. */
public final class RunningThread {
    static final String THREAD = "java/lang/Thread";

    // The parts of a thread's identity.
    static final int SELF = 1;
    static final int IS_CONCURRENT = 2;
    static final int CHILDREN = 3;
    static final int TOKEN = 4;
    static final int AWAITED = 5;
    private static final int WAKES_SPURIOUSLY = 6;
    private static final int HAS_SEED = 7;

    public final Interpreter caller;
    public final World world;
    public final ObjectHeap objects;

    RunningThread(Interpreter caller) {
        this.caller = caller;
        this.world = (World) ((Compound) caller.context().identity()).head;
        this.objects = new ObjectHeap(this);
    }

    /** The context of the first thread. The heap must be empty, and gets its one static cell. */
    public static ThreadContext main(World world, Heap heap) {
        heap.allocate(Cell.Kind.REF, Compound.UNIT);
        return ThreadContext.MAIN.identifiedBy(identity(world, world.mainThread(), false));
    }

    /** That of a thread that starts. */
    static Compound identity(World world, Value self, boolean isConcurrent) {
        return new Compound(
                world,
                ObjectHeap.COPIES,
                self,
                Word.of(isConcurrent),
                Null.VALUE,
                Null.VALUE,
                Null.VALUE,
                Word.ZERO,
                Word.ZERO);
    }

    public Linker linker() {
        return world.image().linker;
    }

    public Value operand(int index) {
        return caller.operand(index);
    }

    public long integer(int index) {
        return ((Word) concrete(operand(index))).bits;
    }

    public Value concrete(Value value) {
        return WideValues.isWide(value) ? world.wide().concrete(value) : value;
    }

    public Value compute(int opcode, Value first, Value second) {
        return WideValues.isWide(first) || WideValues.isWide(second)
                ? world.wide().apply(opcode, first, second)
                : Arithmetic.compute(opcode, first, second);
    }

    /** An operand that must not be null. */
    public Value object(int index) {
        Value object = operand(index);
        if (Null.is(object)) {
            throw raise("java/lang/NullPointerException", "a reference is null");
        }
        return object;
    }

    /** The class that an operand, a {@code Class} object, stands for. */
    public JvmClass type(int index) {
        return requireNonNull(((ImageObject) object(index)).owner);
    }

    public String text(Value string) {
        return Strings.read(string, objects::parts, this::concrete);
    }

    public Value string(@Nullable String text) {
        return text == null ? Null.VALUE : world.image().string(text);
    }

    public Value mirror(@Nullable JvmClass type) {
        return type == null ? Null.VALUE : world.image().mirror(type);
    }

    /** Throws one of the JVM's own exceptions in the program. */
    public Detour raise(String exception, @Nullable String message) {
        return new Detour(
                new Compound(world.guest("Support", "raise"), mirror(linker().load(exception)), string(message)));
    }

    public LimitReached unsupported(String what) {
        List<SuspensionSite> sites = caller.sites(JavaFrames.MAX_FRAMES);
        return new LimitReached(
                Limit.Kind.UNSUPPORTED, JavaFrames.place(sites) + ": " + what + JavaFrames.stackTrace(sites));
    }

    public SourceError mistake(String what) {
        return new SourceError(JavaFrames.place(caller.sites(JavaFrames.MAX_FRAMES)), what);
    }

    /** Whether it is in code that looks for an optional class: one that catches the error by name, or any error while a class is initialised. */
    boolean expectsMissingClasses() {
        List<JvmMethod> methods = caller.sites(JavaFrames.MAX_FRAMES).stream()
                .flatMap(site -> Stream.ofNullable(JavaFrames.methodOf(site)))
                .filter(method -> !method.owner.isJdk)
                .toList();
        String caught = "java/lang/(NoClassDefFoundError|LinkageError"
                + (methods.stream().anyMatch(method -> method.name.equals("<clinit>")) ? "|Error|Throwable)" : ")");
        return methods.stream()
                .flatMap(method -> Stream.ofNullable(method.body().tryCatchBlocks))
                .flatMap(List::stream)
                .anyMatch(handler -> handler.type != null && handler.type.matches(caught));
    }

    /** Makes sure that the class is initialised, or that this thread is initialising it. */
    public void initialise(JvmClass used) {
        initialise(used.initialisers());
    }

    public void initialise(List<JvmClass> initialisers) {
        for (JvmClass type : initialisers) {
            if (!isInImage(type)) {
                ImageObject fields = world.image().statics(type);
                // Once a class is initialised it stays so, so to see that needs no scheduling point.
                if (!objects.parts(fields)[JvmClass.FIRST_SLOT].equals(Word.ONE) && !new Monitors(this).holds(fields)) {
                    throw new Detour(new Compound(world.guest("ClassInitialiser", "initialise"), mirror(type)));
                }
            }
        }
    }

    public boolean isInImage(JvmClass type) {
        try {
            return ImageInitialisation.ensure(type, world);
        } catch (LimitReached limit) {
            // Its place is in the initialiser, and gives way to one in the program.
            throw limit.kind() != Limit.Kind.UNSUPPORTED
                    ? limit
                    : unsupported(limit.getMessage().replaceFirst("^\\S+:\\d+:\\d+: ", ""));
        }
    }

    /** Lists it in the answer, unless the JDK is only setting itself up. */
    public void assume(Assumption assumption) {
        ImageInitialisation initialisation = world.initialisation();
        if (initialisation == null || !initialisation.type.isJdk) {
            world.assumed().add(assumption);
        }
    }

    /** Goes on only if the speculation allows this use of threads. */
    public void require(ThreadUse use) {
        if (!world.speculation().threadUses().contains(use)) {
            throw world.revise(speculation -> speculation.with(use));
        }
    }

    /** Whether the speculation allows this use of threads. */
    public boolean allows(ThreadUse use) {
        if (use == ThreadUse.END) {
            // Who asks would look at its own thread if it did.
            dependsOnThread();
        }
        return world.speculation().threadUses().contains(use);
    }

    /** An initialiser of the program that can tell which thread runs it is not pure. */
    void dependsOnThread() {
        ImageInitialisation initialisation = world.initialisation();
        if (initialisation != null && !initialisation.type.isJdk) {
            throw new ImageInitialisation.Impure();
        }
    }

    /** Names the lock or the thread that it is about to wait for; see {@link WaitsFor}. */
    public void setAwaited(Value awaited) {
        setIdentity(AWAITED, awaited);
    }

    /** Says whether its timed waits stand for untimed ones that may end for no reason. */
    public void setSpurious(Value truth) {
        setIdentity(WAKES_SPURIOUSLY, truth);
    }

    /** Gives it a seed for {@code ThreadLocalRandom}. Until that is stored, only a thread with a seed can have it. */
    public void seed() {
        if (allows(ThreadUse.STORED_RANDOM)) {
            dependsOnThread();
            setIdentity(HAS_SEED, Word.ONE);
        }
    }

    /** On a JVM, the draws of a thread without a seed are a function of its id. */
    public void useSeed() {
        if (allows(ThreadUse.STORED_RANDOM) && identity(HAS_SEED).equals(Word.ZERO)) {
            assume(Assumption.SEEDED_THREADS);
        }
    }

    public void readClock() {
        if (identity(WAKES_SPURIOUSLY).equals(Word.ZERO)) {
            assume(Assumption.VIRTUAL_CLOCK);
        }
    }

    /** Within a guarded step, which can be taken only if the wait is over or may time out. */
    public void await(boolean isOver, boolean mayTimeOut) {
        if (mayTimeOut) {
            readClock();
        }
        if (!isOver && !mayTimeOut) {
            throw Detour.BLOCK;
        } else if (!isOver && identity(WAKES_SPURIOUSLY).equals(Word.ONE)) {
            caller.show(Move.SPURIOUS);
        }
    }

    /** Whether the main thread has ever started another. */
    boolean isConcurrent() {
        return identity(IS_CONCURRENT).equals(Word.ONE);
    }

    boolean isAtomic() {
        return caller.context().atomic() > 0;
    }

    /** Goes on only as the first thing in a step. */
    void schedule(Value object, int slot, int slots, int access, @Nullable Location location) {
        if (!caller.isScheduled() && !isAtomic()) {
            new Children(this).finishJoins();
            Cell cell = object instanceof Cell own ? own : ObjectHeap.COPIES;
            throw new Detour(new Footprint(cell, object, slot, slots, access, location));
        }
    }

    Value identity(int part) {
        return ((Compound) caller.context().identity()).parts[part];
    }

    void setIdentity(int part, Value value) {
        Value[] parts = ((Compound) caller.context().identity()).parts.clone();
        parts[part] = value;
        caller.become(caller.context().identifiedBy(new Compound(world, parts)));
    }
}
