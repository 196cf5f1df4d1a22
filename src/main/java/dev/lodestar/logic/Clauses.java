package dev.lodestar.logic;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.machine.Memory;
import dev.lodestar.machine.ReadOnlyEvaluator;
import dev.lodestar.machine.ReadRecorder;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;

/** Evaluates the conditions of annotations, which the compiler has made closures. */
public final class Clauses {
    private Clauses() {}

    public static Clause of(Value closure) {
        return (Clause) requireNonNull(((Code) ((Compound) closure).head).annotation);
    }

    /** Whether a clause's condition is true. It traps if the condition has no value. */
    public static boolean holds(
            ReadOnlyEvaluator evaluator, Value clause, ThreadContext context, Memory memory, Value... arguments) {
        return truth(clause, evaluator.run(clause, context, new ReadRecorder(memory), Task::context, arguments));
    }

    /** The same, given the task at which the evaluator has stopped. */
    public static boolean truth(Value clause, Task end) {
        if (end.effect() == Effect.EXIT && Expect.isTruth(end.result())) {
            return Expect.truth(end.result());
        }
        String cause = end.effect() == Effect.EXIT
                ? "is " + end.result() + ", and no boolean"
                : end.effect() == Effect.FAULT ? "faults: " + end.fault().message() : ReadOnlyEvaluator.whyStopped(end);
        throw new Trap(Fault.Kind.MISUSE, "the condition of " + of(clause).quoted() + " " + cause);
    }
}
