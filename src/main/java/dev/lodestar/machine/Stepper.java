package dev.lodestar.machine;

import dev.lodestar.machine.code.Detour;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.AnnotatedContent;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Equality;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.SizeLimit;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The meaning of each effect. One stepper serves one Java thread. */
public final class Stepper {
    /** The usual cost, which is shared so that local states need not each hold a map. */
    private static final Costs ONE_TICK = Costs.of(Costs.TICKS, Rational.ONE);

    private final Budget budget;
    private final Interpreter interpreter;
    private final ReadOnlyEvaluator evaluator;

    private final boolean expectsAnnotations;

    public Stepper(Budget budget) {
        this(budget, false);
    }

    /** Unless it expects annotations, it looks for a cell's only where the thread has a monitor. */
    public Stepper(Budget budget, boolean expectsAnnotations) {
        this.budget = budget;
        this.interpreter = new Interpreter(budget);
        this.evaluator = new ReadOnlyEvaluator(budget);
        this.expectsAnnotations = expectsAnnotations;
    }

    /** What the next step of a task that does not end the run can do: nothing, if it is blocked. */
    public List<Move> step(Task task, Memory memory) {
        return task.context().monitors().isEmpty() ? perform(task, memory) : monitored(0, task, memory, this::perform);
    }

    /** The step as the monitors from that index on make it. */
    private List<Move> monitored(int index, Task task, Memory memory, Monitor.Steps effect) {
        List<Monitor> monitors = task.context().monitors();
        return index == monitors.size()
                ? effect.of(task, memory)
                : monitors.get(index)
                        .step(task, memory, (inner, seen) -> monitored(index + 1, inner, seen, effect), evaluator);
    }

    private List<Move> perform(Task task, Memory memory) {
        MemoryOverlay heap = new MemoryOverlay(memory);
        try {
            return switch (task.effect()) {
                case LOAD -> proceed(task, load(task, heap), heap);
                case STORE -> proceed(task, Compound.UNIT, store(task, task.operand(1), heap));
                case CAS ->
                    Equality.test(load(task, heap), task.operand(1))
                            ? proceed(task, Compound.TRUE, store(task, task.operand(2), heap))
                            : proceed(task, Compound.FALSE, heap);
                case FAA -> fetchAndAdd(task, heap);
                case SWAP -> proceed(task, load(task, heap), store(task, task.operand(1), heap));
                case FLIP -> flip(task, heap);
                case UNIFORM -> uniform(task, heap);
                case WEIGHTED -> weighted(task, heap);
                case CHOOSE -> branch(task, Expect.list(task.operand(0)).items(), Rational.ONE, heap);
                case TICK, ANNOTATE, GHOST -> proceed(task, Compound.UNIT, heap);
                case ACQUIRE ->
                    Expect.truth(load(task, heap))
                            ? List.of()
                            : proceed(task, task.context().acquiring(task.subject()), store(task, Compound.TRUE, heap));
                case RELEASE ->
                    proceed(task, task.context().releasing(task.subject()), store(task, Compound.FALSE, heap));
                case FORK, PAR, PARFOR -> spawn(task, heap);
                case JOIN, JOIN_ALL -> join(task, heap);
                case ATOMIC -> proceed(task, task.context().nested(1), heap);
                case AWAIT, AWAIT_ATOMIC -> await(task, heap);
                case GUARDED -> guarded(task, heap);
                case ACCESS -> {
                    Task next = interpreter.access(task, heap);
                    yield List.of(new Move(Rational.ONE, interpreter.shown(), next, heap, List.of()));
                }
                case EXIT -> exit(task, heap);
                case SPIN -> become(task, heap);
                case FACT -> fact(task, heap);
                case FAULT, FACT_END -> throw new IllegalArgumentException(task.effect() + " begins no step");
            };
        } catch (Trap trap) {
            return become(Task.faulted(trap.at(task.span()), task.context()), new MemoryOverlay(memory));
        }
    }

    /** One outcome of the step, which is drawn if it has several; null if the task is blocked. */
    public @Nullable Move sample(Task task, Memory memory, Function<Task, Value> draw) {
        List<Move> moves = task.effect().isToss() || task.effect() == Effect.CHOOSE
                ? monitored(0, task, memory, (own, seen) -> proceed(own, draw.apply(own), new MemoryOverlay(seen)))
                : step(task, memory);
        return moves.isEmpty() ? null : moves.get(0);
    }

    /** What the task's next step adds to the costs of the run. */
    public static Costs cost(Task task) {
        if (task.effect() != Effect.TICK) {
            return Costs.NONE;
        }
        if (task.operandCount() == 1 && Expect.number(task.operand(0)).equals(Rational.ONE)) {
            return ONE_TICK;
        }
        String name = task.operandCount() == 1
                ? Costs.TICKS
                : ((Tag) ((Compound) task.operand(1)).head).names().get(0);
        return Costs.of(name, Expect.number(task.operand(0)));
    }

    private List<Move> proceed(Task task, Value result, MemoryOverlay heap) {
        return List.of(resume(task, Rational.ONE, result, heap));
    }

    private List<Move> proceed(Task task, ThreadContext context, MemoryOverlay heap) {
        return become(interpreter.resume(task, Compound.UNIT, context, heap), heap);
    }

    private Move resume(Task task, Rational probability, Value result, MemoryOverlay heap) {
        return new Move(probability, result, interpreter.resume(task, result, task.context(), heap), heap, List.of());
    }

    private static List<Move> become(@Nullable Task next, MemoryOverlay heap) {
        return List.of(new Move(Rational.ONE, Compound.UNIT, next, heap, List.of()));
    }

    private static Value load(Task task, MemoryOverlay heap) {
        return AnnotatedContent.valueOf(heap.load(task.subject()));
    }

    /** Without annotations a store reads nothing, which keeps its cached steps few. */
    private MemoryOverlay store(Task task, Value value, MemoryOverlay heap) {
        int cell = task.subject();
        boolean isPlain = !expectsAnnotations && task.context().monitors().isEmpty();
        return heap.store(
                cell,
                isPlain
                        ? value
                        : AnnotatedContent.of(heap.load(cell)).holding(value).toContent());
    }

    private List<Move> fetchAndAdd(Task task, MemoryOverlay heap) {
        Value old = load(task, heap);
        Rational sum = Expect.number(old).add(Expect.number(task.operand(1)));
        return proceed(task, old, store(task, SizeLimit.number(sum, task.span()), heap));
    }

    private List<Move> flip(Task task, MemoryOverlay heap) {
        Rational heads = Expect.number(task.operand(0));
        if (heads.isInteger()) {
            return proceed(task, Compound.of(!heads.isZero()), heap);
        }
        return List.of(
                resume(task, heads, Compound.TRUE, new MemoryOverlay(heap)),
                resume(task, Rational.ONE.subtract(heads), Compound.FALSE, heap));
    }

    private List<Move> uniform(Task task, MemoryOverlay heap) {
        List<Value> outcomes = SizeLimit.OUTCOMES.range(task.operand(0), task.operand(1), task.span());
        return branch(task, outcomes, Rational.of(1, outcomes.size()), heap);
    }

    private List<Move> weighted(Task task, MemoryOverlay heap) {
        List<Move> moves = new ArrayList<>();
        for (Value weight : ((Compound) task.operand(0)).parts) {
            budget.check();
            moves.add(resume(task, Expect.number(weight), task.drawn(moves.size()), new MemoryOverlay(heap)));
        }
        return moves;
    }

    private List<Move> guarded(Task task, MemoryOverlay heap) {
        try {
            interpreter.show(Compound.UNIT);
            Task next = interpreter.resume(task, Compound.UNIT, task.context().nested(1), heap);
            return List.of(new Move(Rational.ONE, interpreter.shown(), next, heap, List.of()));
        } catch (Detour blocked) {
            return List.of();
        }
    }

    private List<Move> branch(Task task, List<Value> results, Rational each, MemoryOverlay heap) {
        List<Move> moves = new ArrayList<>(results.size());
        for (Value result : results) {
            budget.check();
            moves.add(resume(task, each, result, new MemoryOverlay(heap)));
        }
        return moves;
    }

    private List<Move> spawn(Task task, MemoryOverlay heap) {
        boolean isLoop = task.effect() == Effect.PARFOR;
        boolean isFork = task.effect() == Effect.FORK;
        List<Value> indices =
                isLoop ? SizeLimit.THREADS.range(task.operand(1), task.operand(2), task.span()) : List.of();
        SuspensionSite site = task.site();
        int count = isLoop ? indices.size() : task.operandCount();
        boolean keepsResults = !(isFork ? site : site.code().site(site.pc() + 1)).dropsResult();
        Value[] tally = new Value[keepsResults ? count + 1 : 1];
        Arrays.fill(tally, Compound.UNIT);
        tally[0] = Num.of(count);
        boolean isDetached = isFork && !keepsResults;
        int home = isDetached
                ? ThreadContext.DETACHED
                : heap.allocate(Cell.Kind.THREADS, new Compound(Tag.TUPLE, tally)).name;
        Value handle = isDetached
                ? Compound.UNIT
                : new Cell(Cell.Kind.THREADS, home, task.context().mark(task.span()));
        ThreadContext own = task.context();
        List<Task> children = new ArrayList<>(count);
        for (int child = 0; child < count; child++) {
            int slot = keepsResults ? child + 1 : 0;
            Value identity = own.hasIdentity() ? heap.allocate(Cell.Kind.IDENTITY, Compound.UNIT) : Compound.UNIT;
            ThreadContext context = afterSpawn(
                    new ThreadContext(
                            home, slot, !isFork && own.awaited(), 0, Value.NO_CELLS, identity, own.monitors()),
                    child);
            children.add(
                    isLoop
                            ? interpreter.start(task.operand(0), context, heap, indices.get(child))
                            : interpreter.start(task.operand(child), context, heap));
        }
        Task parent = interpreter.resume(task, handle, afterSpawn(own, Monitor.PARENT), heap);
        return List.of(new Move(Rational.ONE, Compound.UNIT, parent, heap, children));
    }

    private static ThreadContext afterSpawn(ThreadContext context, int child) {
        return context.mapMonitors(monitor -> monitor.afterSpawn(child));
    }

    private static List<Move> exit(Task task, MemoryOverlay heap) {
        ThreadContext context = task.context();
        if (context.home() == ThreadContext.DETACHED) {
            return become(null, heap);
        }
        Compound before = (Compound) heap.load(context.home());
        Value[] tally = before.parts.clone();
        tally[0] = new Num(Expect.number(tally[0]).subtract(Rational.ONE));
        if (context.slot() > 0) {
            tally[context.slot()] = task.result();
        }
        return become(null, heap.store(context.home(), new Compound(before.mark(), Tag.TUPLE, tally)));
    }

    private List<Move> join(Task task, MemoryOverlay heap) {
        List<Value> tally = ((Compound) heap.load(task.subject())).items();
        if (!Expect.number(tally.get(0)).isZero()) {
            return List.of();
        }
        Value[] results = tally.subList(1, tally.size()).toArray(new Value[0]);
        if (results.length > 1) {
            return proceed(task, new Compound(task.context().mark(task.span()), Tag.TUPLE, results), heap);
        }
        return proceed(task, results.length == 0 ? Compound.UNIT : results[0], heap);
    }

    /** The test runs to its end within the step. If it has no end, the step changes nothing. */
    private List<Move> await(Task task, MemoryOverlay heap) {
        boolean entersAtomic = task.effect() == Effect.AWAIT_ATOMIC;
        Task test = evaluator.run(task.operand(0), task.context(), heap, Task::context);
        if (test.effect() == Effect.EXIT) {
            return Expect.truth(test.result())
                    ? proceed(task, entersAtomic ? task.context().nested(1) : task.context(), heap)
                    : List.of();
        }
        if (test.effect() == Effect.SPIN) {
            return become(task, heap);
        }
        boolean forbidden = test.effect() != Effect.FAULT || test.fault().kind() == Fault.Kind.MISUSE;
        Fault fault = forbidden
                ? new Fault(
                        Fault.Kind.MISUSE,
                        "the test of `" + (entersAtomic ? "atomic when" : "await") + "` may only read",
                        test.span())
                : test.fault();
        return become(Task.faulted(fault, task.context()), heap);
    }

    /** A fact gives a boolean and cannot write, so no cell that it has allocated outlives the step. */
    private List<Move> fact(Task task, MemoryOverlay heap) {
        Task end = evaluator.runFact(task, heap);
        if (end.effect() == Effect.FACT_END) {
            return proceed(end.with(task.context()), end.operand(0), heap);
        }
        Fault fault = end.effect() == Effect.FAULT
                ? end.fault()
                : new Fault(
                        Fault.Kind.MISUSE, "the fact of a witness " + ReadOnlyEvaluator.whyStopped(end), task.span());
        return become(Task.faulted(fault, task.context()), heap);
    }
}
