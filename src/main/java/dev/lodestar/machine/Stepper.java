package dev.lodestar.machine;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The meaning of each effect. One stepper serves one Java thread. */
public final class Stepper {
    private final Budget budget;
    private final Interpreter interpreter;
    private final Reader reader;

    public Stepper(Budget budget) {
        this.budget = budget;
        this.interpreter = new Interpreter(budget);
        this.reader = new Reader(interpreter, budget);
    }

    /** What the next step of a task that does not end the run can do: nothing, if it is blocked. */
    public List<Move> step(Task task, Memory memory) {
        Role role = task.role();
        Watch watch = role.watch();
        List<Move> moves = watch != null
                ? Watcher.step(this, task, watch, memory)
                : role.has(Ledger.PHASE) ? new Auditor(this, reader).step(task, memory) : perform(task, memory);
        return guarded(task, memory, moves);
    }

    /** As {@link #step}, for a definition: no other thread runs yet, so there is nothing to watch or audit. */
    List<Move> stepAlone(Task task, Memory memory) {
        return guarded(task, memory, perform(task, memory));
    }

    private List<Move> guarded(Task task, Memory memory, List<Move> moves) {
        return task.role().isGuarded()
                ? moves.stream()
                        .map(move -> new Guards(reader).check(task, memory, move))
                        .toList()
                : moves;
    }

    /** The effect itself, with no annotation checked. */
    List<Move> perform(Task task, Memory memory) {
        Draft heap = new Draft(memory);
        try {
            return switch (task.effect()) {
                case LOAD -> proceed(task, load(task, heap), heap);
                case STORE -> proceed(task, Compound.UNIT, store(task, task.operand(1), heap));
                case CAS ->
                    Equality.test(load(task, heap), task.operand(1))
                            ? proceed(task, Compound.TRUE, store(task, task.operand(2), heap))
                            : proceed(task, Compound.FALSE, heap);
                case FAA -> fetchAndAdd(task, heap);
                case FLIP -> flip(task, heap);
                case UNIFORM -> uniform(task, heap);
                case CHOOSE -> branch(task, Expect.list(task.operand(0)).items(), Rational.ONE, heap);
                case TICK, INVARIANT, YIELD, ENTER, LEAVE, OLD -> proceed(task, Compound.UNIT, heap);
                case ACQUIRE ->
                    Expect.truth(load(task, heap))
                            ? List.of()
                            : proceed(task, task.role().acquiring(task.subject()), store(task, Compound.TRUE, heap));
                case RELEASE -> proceed(task, task.role().releasing(task.subject()), store(task, Compound.FALSE, heap));
                case FORK, PAR, PARFOR -> spawn(task, heap);
                case JOIN, JOIN_ALL -> join(task, heap);
                case ATOMIC -> proceed(task, task.role().nested(1), heap);
                case AWAIT -> await(task, heap);
                case EXIT -> exit(task, heap);
                case SPIN -> become(task, heap);
                case FACT -> fact(task, heap);
                case FAULT, FACT_END -> throw new IllegalArgumentException(task.effect() + " begins no step");
            };
        } catch (Trap trap) {
            return become(Task.faulted(trap.at(task.span()), task.role()), new Draft(memory));
        }
    }

    /** One outcome of the step, drawn at random; null if the task is blocked. */
    public @Nullable Move sample(Task task, Memory memory, Dice dice) {
        List<Move> moves = task.effect().isToss() || task.effect() == Effect.CHOOSE
                ? guarded(task, memory, proceed(task, dice.draw(task), new Draft(memory)))
                : step(task, memory);
        return moves.isEmpty() ? null : moves.get(0);
    }

    /** What the task's next step adds to the cost of the run. */
    public static Rational cost(Task task) {
        return task.effect() == Effect.TICK ? Expect.number(task.operand(0)) : Rational.ZERO;
    }

    private List<Move> proceed(Task task, Value result, Draft heap) {
        return List.of(resume(task, Rational.ONE, result, heap));
    }

    private List<Move> proceed(Task task, Role role, Draft heap) {
        return become(interpreter.resume(task, Compound.UNIT, role, heap), heap);
    }

    private Move resume(Task task, Rational probability, Value result, Draft heap) {
        return new Move(probability, result, interpreter.resume(task, result, task.role(), heap), heap, List.of());
    }

    private static List<Move> become(@Nullable Task next, Draft heap) {
        return List.of(new Move(Rational.ONE, Compound.UNIT, next, heap, List.of()));
    }

    private static Value load(Task task, Draft heap) {
        return Ward.valueOf(heap.load(task.subject()));
    }

    /** Without annotations a store reads nothing, which keeps its cached steps few. */
    private static Draft store(Task task, Value value, Draft heap) {
        if (!task.role().isAnnotated()) {
            return heap.store(task.subject(), value);
        }
        Ward ward = Ward.of(heap.load(task.subject()));
        boolean isJournalled = task.role().has(Ledger.JOURNAL) && task.access() != 0;
        return heap.store(
                task.subject(),
                ward.holding(value, isJournalled ? ward.settled() : value).toContent());
    }

    private List<Move> fetchAndAdd(Task task, Draft heap) {
        Value old = load(task, heap);
        Rational sum = Expect.number(old).add(Expect.number(task.operand(1)));
        return proceed(task, old, store(task, Primitives.number(sum, task.span()), heap));
    }

    private List<Move> flip(Task task, Draft heap) {
        Rational heads = Expect.number(task.operand(0));
        if (heads.isInteger()) {
            return proceed(task, Compound.of(!heads.isZero()), heap);
        }
        return List.of(
                resume(task, heads, Compound.TRUE, new Draft(heap)),
                resume(task, Rational.ONE.subtract(heads), Compound.FALSE, heap));
    }

    private List<Move> uniform(Task task, Draft heap) {
        List<Value> outcomes = Primitives.range(task.operand(0), task.operand(1), Limit.OUTCOMES, task.span());
        return branch(task, outcomes, Rational.of(1, outcomes.size()), heap);
    }

    private List<Move> branch(Task task, List<Value> results, Rational each, Draft heap) {
        List<Move> moves = new ArrayList<>(results.size());
        for (Value result : results) {
            budget.check();
            moves.add(resume(task, each, result, new Draft(heap)));
        }
        return moves;
    }

    private List<Move> spawn(Task task, Draft heap) {
        boolean isLoop = task.effect() == Effect.PARFOR;
        boolean isFork = task.effect() == Effect.FORK;
        List<Value> indices =
                isLoop ? Primitives.range(task.operand(1), task.operand(2), Limit.THREADS, task.span()) : List.of();
        Site site = task.site();
        int count = isLoop ? indices.size() : site.instruction().operands().length;
        boolean keepsResults = !(isFork ? site : site.code().site(site.pc() + 1)).dropsResult();
        Value[] tally = new Value[keepsResults ? count + 1 : 1];
        Arrays.fill(tally, Compound.UNIT);
        tally[0] = Num.of(count);
        boolean isDetached = isFork && !keepsResults;
        int home = isDetached ? Role.DETACHED : heap.allocate(Cell.Kind.THREADS, new Compound(Tag.TUPLE, tally)).name;
        Value handle = isDetached
                ? Compound.UNIT
                : new Cell(Cell.Kind.THREADS, home, task.role().mark(task.span()));
        Watch watch = task.role().watch();
        List<Task> children = new ArrayList<>(count);
        for (int child = 0; child < count; child++) {
            int slot = keepsResults ? child + 1 : 0;
            Role role = new Role(
                    home,
                    slot,
                    !isFork && task.role().awaited(),
                    0,
                    Value.NO_CELLS,
                    watch == null ? null : watch.passedTo(child),
                    Ledger.inherited(task.role(), heap));
            children.add(
                    isLoop
                            ? interpreter.start(task.operand(0), role, heap, indices.get(child))
                            : interpreter.start(task.operand(child), role, heap));
        }
        Task parent = interpreter.resume(
                task, handle, task.role().watching(watch == null ? null : watch.passedTo(Watch.PARENT)), heap);
        return List.of(new Move(Rational.ONE, Compound.UNIT, parent, heap, children));
    }

    private static List<Move> exit(Task task, Draft heap) {
        Role role = task.role();
        if (role.home() == Role.DETACHED) {
            return become(null, heap);
        }
        Compound before = (Compound) heap.load(role.home());
        Value[] tally = before.parts.clone();
        // A mark on the tally says that a join comes after the watched event.
        Mark order = role.watch() != null && role.watch().isAfter() ? new Mark(null, null) : before.mark();
        tally[0] = new Num(Expect.number(tally[0]).subtract(Rational.ONE));
        if (role.slot() > 0) {
            tally[role.slot()] = task.result();
        }
        return become(null, heap.store(role.home(), new Compound(order, Tag.TUPLE, tally)));
    }

    private List<Move> join(Task task, Draft heap) {
        List<Value> tally = ((Compound) heap.load(task.subject())).items();
        if (!Expect.number(tally.get(0)).isZero()) {
            return List.of();
        }
        Value[] results = tally.subList(1, tally.size()).toArray(new Value[0]);
        Watch watch = task.role().watch();
        Task joined = watch == null || heap.load(task.subject()).mark() == null
                ? task
                : task.with(task.role().watching(watch.after()));
        if (results.length > 1) {
            return proceed(joined, new Compound(task.role().mark(task.span()), Tag.TUPLE, results), heap);
        }
        return proceed(joined, results.length == 0 ? Compound.UNIT : results[0], heap);
    }

    /** The test runs to its end within the step. If it has no end, the step changes nothing. */
    private List<Move> await(Task task, Draft heap) {
        Task test = reader.run(task.operand(0), task.role(), heap, null);
        if (test.effect() == Effect.EXIT) {
            return Expect.truth(test.result()) ? proceed(task, Compound.UNIT, heap) : List.of();
        }
        if (test.effect() == Effect.SPIN) {
            return become(task, heap);
        }
        boolean forbidden = test.effect() != Effect.FAULT || test.fault().kind() == Fault.Kind.MISUSE;
        Fault fault = forbidden
                ? new Fault(Fault.Kind.MISUSE, "the test of `await` may only read", test.span())
                : test.fault();
        return become(Task.faulted(fault, task.role()), heap);
    }

    /** A fact gives a boolean and cannot write, so no cell that it has allocated outlives the step. */
    private List<Move> fact(Task task, Draft heap) {
        Task end = reader.runFact(task, heap);
        if (end.effect() == Effect.FACT_END) {
            return proceed(end.with(task.role()), end.operand(0), heap);
        }
        Fault fault = end.effect() == Effect.FAULT
                ? end.fault()
                : new Fault(Fault.Kind.MISUSE, "the fact of a witness " + Reader.whyStopped(end), task.span());
        return become(Task.faulted(fault, task.role()), heap);
    }
}
