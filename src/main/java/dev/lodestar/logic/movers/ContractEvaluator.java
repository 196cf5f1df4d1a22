package dev.lodestar.logic.movers;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lode.compile.Ghost;
import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.logic.Clauses;
import dev.lodestar.machine.Memory;
import dev.lodestar.machine.ReadOnlyEvaluator;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates {@code requires}, {@code ensures}, {@code relies} and {@code guarantees}, in the serial order. */
public final class ContractEvaluator {
    /** What {@code old} looks at. */
    private record Past(Memory memory, int[] held) {}

    private final ReadOnlyEvaluator evaluator;

    public ContractEvaluator(Budget budget) {
        this.evaluator = new ReadOnlyEvaluator(budget);
    }

    /** Whether the task's next step has conditions to meet. */
    public static boolean areDue(Task task) {
        return Ghost.ENTER.isNextIn(task) || Ghost.LEAVE.isNextIn(task) || MoverMonitor.endsStretch(task);
    }

    /** The first condition that the task's next step breaks. None of the others may be past its commit. */
    public @Nullable Violation check(Task task, List<Task> others, Memory memory) {
        Memory now = new WriteLog(MoverMonitor.of(task).log(), memory);
        if (Ghost.ENTER.isNextIn(task)) {
            OpenCall call = OpenCall.open(task.with(OpenCall.after(task))).get(0);
            return first(
                    call.of(Clause.Kind.REQUIRES),
                    task,
                    now,
                    new Past(now, task.context().held()),
                    "at a call");
        }
        if (Ghost.LEAVE.isNextIn(task)) {
            OpenCall call = OpenCall.open(task).get(0);
            Past entry = new Past(new WriteLog(call.log(), memory), call.held().cells());
            return first(
                    call.of(Clause.Kind.ENSURES),
                    task,
                    now,
                    entry,
                    "for the result " + task.operand(0),
                    task.operand(0));
        }
        Memory before = new WriteLog(Compound.NIL, memory);
        Past start = new Past(before, MoverMonitor.of(task).held().cells());
        Violation found = first(all(task, Clause.Kind.GUARANTEES), task, now, start, "over this stretch");
        for (Task other : others) {
            // In the serial order, a thread with an open stretch is still at its yield. Another run has it there.
            if (found == null && Phase.of(other) == Phase.FRESH) {

                found = first(
                        all(other, Clause.Kind.RELIES),
                        other,
                        now,
                        new Past(before, other.context().held()),
                        "over this stretch of another thread");
            }
        }
        return found;
    }

    private static List<Value> all(Task task, Clause.Kind kind) {
        return OpenCall.open(task).stream()
                .flatMap(call -> call.of(kind).stream())
                .toList();
    }

    private @Nullable Violation first(
            List<Value> closures, Task task, Memory now, Past past, String when, Value... arguments) {
        for (Value closure : closures) {
            Clause clause = Clauses.of(closure);
            Violation.Kind kind = Violation.Kind.valueOf(clause.kind().name());
            try {
                TwoStates both = new TwoStates(now, past, task.context().held());
                if (!Clauses.truth(
                        closure, evaluator.run(closure, task.context(), both, both::afterGhost, arguments))) {
                    return new Violation(kind, "`" + clause.span().text() + "` is false " + when, clause.span(), null);
                }
            } catch (Trap trap) {
                return new Violation(kind, requireNonNull(trap.getMessage()), clause.span(), null);
            }
        }
        return null;
    }

    /** The past inside {@code old}, and the present outside it. */
    private static final class TwoStates implements Memory {
        private final Memory now;
        private final Past past;
        private final int[] held;
        private int openOlds;

        TwoStates(Memory now, Past past, int[] held) {
            this.now = now;
            this.past = past;
            this.held = held;
        }

        ThreadContext afterGhost(Task test) {
            if (!Ghost.OLD.isNextIn(test)) {
                return test.context();
            }
            openOlds += Expect.truth(test.operand(0)) ? 1 : -1;
            return test.context().holding(openOlds > 0 ? past.held : held);
        }

        @Override
        public Value load(int cell) {
            return (openOlds > 0 ? past.memory : now).load(cell);
        }

        @Override
        public int size() {
            return now.size();
        }
    }
}
