package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Clause;
import dev.lodestar.mdp.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates {@code requires}, {@code ensures}, {@code relies} and {@code guarantees}, in the serial order. */
public final class Conditions {
    private final Reader reader;

    public Conditions(Budget budget) {
        this.reader = new Reader(new Interpreter(budget), budget);
    }

    /** Whether the task's next step has conditions to meet. */
    public static boolean areDue(Task task) {
        return task.effect() == Effect.ENTER || task.effect() == Effect.LEAVE || task.endsStretch();
    }

    /** The first condition that the task's next step breaks. None of the others may be past its commit. */
    public @Nullable Objection check(Task task, List<Task> others, Memory memory) {
        Role role = task.role();
        Memory now = new Journal(role.get(Ledger.JOURNAL), memory);
        if (task.effect() == Effect.ENTER) {
            Contract call = Contract.open(Contract.after(task)).get(0);
            return first(call.of(Clause.Kind.REQUIRES), role, now, null, "at a call");
        }
        if (task.effect() == Effect.LEAVE) {
            Contract call = Contract.open(role).get(0);
            Reader.Past entry = new Reader.Past(
                    new Journal(call.journal(), memory), call.held().cells());
            return first(
                    call.of(Clause.Kind.ENSURES),
                    role,
                    now,
                    entry,
                    "for the result " + task.operand(0),
                    task.operand(0));
        }
        Memory before = new Journal(Compound.NIL, memory);
        Reader.Past start = new Reader.Past(before, role.get(Ledger.HELD).cells());
        Objection found = first(all(role, Clause.Kind.GUARANTEES), role, now, start, "over this stretch");
        for (Task other : others) {
            // In the serial order, a thread with an open stretch is still at its yield. Another run has it there.
            if (found == null && Phase.of(other) == Phase.FRESH) {
                Role waiting = other.role();
                found = first(
                        all(waiting, Clause.Kind.RELIES),
                        waiting,
                        now,
                        new Reader.Past(before, waiting.held()),
                        "over this stretch of another thread");
            }
        }
        return found;
    }

    private static List<Value> all(Role role, Clause.Kind kind) {
        return Contract.open(role).stream()
                .flatMap(call -> call.of(kind).stream())
                .toList();
    }

    private @Nullable Objection first(
            List<Value> closures, Role role, Memory now, Reader.@Nullable Past past, String when, Value... arguments) {
        for (Value closure : closures) {
            Clause clause = Ward.clauseOf(closure);
            Objection.Kind kind = Objection.Kind.valueOf(clause.kind().name());
            try {
                if (!reader.holds(closure, role, now, past, arguments)) {
                    return new Objection(kind, "`" + clause.span().text() + "` is false " + when, clause.span(), null);
                }
            } catch (Trap trap) {
                return new Objection(kind, requireNonNull(trap.getMessage()), clause.span(), null);
            }
        }
        return null;
    }
}
