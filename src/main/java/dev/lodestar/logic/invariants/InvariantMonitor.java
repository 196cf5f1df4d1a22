package dev.lodestar.logic.invariants;

import dev.lodestar.lode.Annotations;
import dev.lodestar.lode.Script;
import dev.lodestar.logic.Clauses;
import dev.lodestar.machine.Memory;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.Monitor;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.ReadOnlyEvaluator;
import dev.lodestar.machine.ReadRecorder;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.code.CellUsage;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.AnnotatedContent;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Checks invariants and preorders after a step. An invariant is attached to each cell that it has read, so only a write
 * that could change it evaluates it again.
 *
 * @param state the invariants that the thread has to restore before it leaves {@code atomic}
 */
public record InvariantMonitor(Value state) implements Monitor {
    /** One if the script has an invariant or a monotonic cell, and else none. */
    public static List<Monitor> of(Script script) {
        return Annotations.in(script).hasGuards() ? List.of(new InvariantMonitor(Compound.NIL)) : List.of();
    }

    /** The task, with steps that check nothing of this. */
    public static Task without(Task task) {
        return task.with(task.context()
                .monitoredBy(task.context().monitors().stream()
                        .filter(monitor -> !(monitor instanceof InvariantMonitor))
                        .toList()));
    }

    @Override
    public Monitor withState(Value changed) {
        return new InvariantMonitor(changed);
    }

    @Override
    public boolean mayRead(Task task) {
        return task.access() > CellUsage.READ || task.effect() == Effect.RELEASE;
    }

    @Override
    public List<Move> step(Task task, Memory memory, Steps unmonitored, ReadOnlyEvaluator evaluator) {
        return unmonitored.of(task, memory).stream()
                .map(move -> check(task, memory, move, evaluator))
                .toList();
    }

    /** The move, or one that ends in a fault at the step's place. */
    private Move check(Task task, Memory before, Move move, ReadOnlyEvaluator evaluator) {
        Task next = move.next();
        if (next == null) {
            return move;
        }
        try {
            Set<Value> due = new LinkedHashSet<>(Expect.list(state).items());
            for (Value clause : touched(task, before, move)) {
                switch (Clauses.of(clause).kind()) {
                    case MONOTONIC -> checkOrder(clause, task, before, move, evaluator);
                    case LOCK_INVARIANT -> require(clause, task.context(), before, evaluator);
                    case INVARIANT -> due.add(clause);
                    default -> {} // A mover clause.
                }
            }
            if (next.context().atomic() == 0) {
                due.forEach(invariant -> restore(invariant, move.heap(), evaluator));
                due.clear();
            }
            return move.to(next.with(withState(Compound.list(List.copyOf(due), Compound.NIL))));
        } catch (Trap trap) {
            // As inside `atomic`, no other thread steps before the fault, so none sees what the guard forbids.
            return move.to(Task.faulted(trap.at(task.span()), task.context().nested(1)));
        }
    }

    private static List<Value> touched(Task task, Memory before, Move move) {
        return switch (task.effect()) {
            case ANNOTATE -> List.of(task.operand(0));
            case STORE, CAS, FAA, SWAP, RELEASE ->
                move.heap().stored().containsKey(task.subject())
                        ? AnnotatedContent.of(before.load(task.subject())).clauses()
                        : List.of();
            default -> List.of();
        };
    }

    private static void checkOrder(Value order, Task task, Memory before, Move move, ReadOnlyEvaluator evaluator) {
        AnnotatedContent annotated = AnnotatedContent.of(before.load(task.subject()));
        Value written = AnnotatedContent.valueOf(move.heap().load(task.subject()));
        if (!Clauses.holds(evaluator, order, task.context(), before, annotated.value(), written, annotated.index())) {
            throw new Trap(
                    Fault.Kind.MONOTONICITY,
                    "the cell goes from " + annotated.value() + " to " + written + ", against "
                            + Clauses.of(order).quoted());
        }
    }

    /** An invariant belongs to no thread, so it cannot ask which one runs. */
    private static void restore(Value invariant, MemoryOverlay heap, ReadOnlyEvaluator evaluator) {
        ReadRecorder recorder = new ReadRecorder(heap);
        require(invariant, ThreadContext.MAIN, recorder, evaluator);
        for (int cell : recorder.read) {
            AnnotatedContent annotated = AnnotatedContent.of(heap.load(cell));
            if (!annotated.clauses().contains(invariant)) {
                heap.store(cell, annotated.adding(invariant).toContent());
            }
        }
    }

    private static void require(Value invariant, ThreadContext context, Memory memory, ReadOnlyEvaluator evaluator) {
        if (!Clauses.holds(evaluator, invariant, context, memory)) {
            throw new Trap(Fault.Kind.INVARIANT, Clauses.of(invariant).quoted() + " does not hold");
        }
    }
}
