package dev.lodestar.machine;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Checks invariants and preorders after a step. An invariant is attached to each cell that it has read, so only a write
 * that could change it evaluates it again.
 */
final class Guards {
    private final Reader reader;

    Guards(Reader reader) {
        this.reader = reader;
    }

    /** The move, or one that ends in a fault at the step's place. */
    Move check(Task task, Memory before, Move move) {
        Task next = move.next();
        if (next == null) {
            return move;
        }
        try {
            Set<Value> due =
                    new LinkedHashSet<>(Expect.list(task.role().get(Ledger.DUE)).items());
            for (Value clause : touched(task, before, move)) {
                switch (Ward.clauseOf(clause).kind()) {
                    case MONOTONIC -> checkOrder(clause, task, before, move);
                    case LOCK_INVARIANT -> require(clause, task.role(), before);
                    case INVARIANT -> due.add(clause);
                    default -> {} // A mover clause.
                }
            }
            if (next.role().atomic() == 0) {
                due.forEach(invariant -> restore(invariant, move.heap()));
                due.clear();
            }
            return move.to(next.with(next.role().with(Ledger.DUE, Compound.list(List.copyOf(due), Compound.NIL))));
        } catch (Trap trap) {
            // As inside `atomic`, no other thread steps before the fault, so none sees what the guard forbids.
            return move.to(Task.faulted(trap.at(task.span()), task.role().nested(1)));
        }
    }

    private static List<Value> touched(Task task, Memory before, Move move) {
        return switch (task.effect()) {
            case INVARIANT -> List.of(task.operand(0));
            case STORE, CAS, FAA, RELEASE ->
                move.heap().stored().containsKey(task.subject())
                        ? Ward.of(before.load(task.subject())).clauses()
                        : List.of();
            default -> List.of();
        };
    }

    private void checkOrder(Value order, Task task, Memory before, Move move) {
        Ward ward = Ward.of(before.load(task.subject()));
        Value written = Ward.valueOf(move.heap().load(task.subject()));
        if (!reader.holds(order, task.role(), before, null, ward.value(), written, ward.index())) {
            throw new Trap(
                    Fault.Kind.MONOTONICITY,
                    "the cell goes from " + ward.value() + " to " + written + ", against "
                            + Ward.clauseOf(order).quoted());
        }
    }

    /** An invariant belongs to no thread, so it cannot ask which one runs. */
    private void restore(Value invariant, Draft heap) {
        Tap tap = new Tap(heap);
        require(invariant, Role.MAIN, tap);
        for (int cell : tap.read) {
            Ward ward = Ward.of(heap.load(cell));
            if (!ward.clauses().contains(invariant)) {
                heap.store(cell, ward.adding(invariant).toContent());
            }
        }
    }

    private void require(Value invariant, Role role, Memory memory) {
        if (!reader.holds(invariant, role, memory, null)) {
            throw new Trap(Fault.Kind.INVARIANT, Ward.clauseOf(invariant).quoted() + " does not hold");
        }
    }
}
