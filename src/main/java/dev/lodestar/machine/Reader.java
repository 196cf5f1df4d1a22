package dev.lodestar.machine;

import dev.lodestar.mdp.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs code that may only read, to its end and within one step: the test of an {@code await}, or a clause. */
final class Reader {
    /** What {@code old} looks at. */
    record Past(Memory memory, int[] held) {}

    private final Interpreter interpreter;
    private final Budget budget;

    Reader(Interpreter interpreter, Budget budget) {
        this.interpreter = interpreter;
        this.budget = budget;
    }

    /** Whether a clause's condition is true. It traps if the condition has no value. */
    boolean holds(Value clause, Role role, Memory memory, @Nullable Past past, Value... arguments) {
        Task end = run(clause, role, new Tap(memory), past, arguments);
        if (end.effect() == Effect.EXIT && Expect.isTruth(end.result())) {
            return Expect.truth(end.result());
        }
        String cause =
                switch (end.effect()) {
                    case EXIT -> "is " + end.result() + ", and no boolean";
                    case FAULT -> "faults: " + end.fault().message();
                    case LOAD, SPIN, YIELD, ENTER, LEAVE, OLD -> "never ends";
                    default -> "may only read, but does `" + end.span().text() + "`";
                };
        throw new Trap(
                Fault.Kind.MISUSE, "the condition of " + Ward.clauseOf(clause).quoted() + " " + cause);
    }

    /** The test at its first effect that is no read; or at any, if it goes round in a circle. */
    Task run(Value closure, Role role, Memory memory, @Nullable Past past, Value... arguments) {
        Draft scratch = new Draft(memory);
        Task test = interpreter.start(closure, role.watching(null).nested(1), scratch, arguments);
        Repetition repetition = new Repetition();
        int inOld = 0;
        for (int steps = 0; test.effect() == Effect.LOAD || test.effect().isGhost(); steps++) {
            budget.check();
            Limit.SOLO_STEPS.check(steps, test.span());
            List<Value> own = scratch.allocated();
            if (!own.isEmpty()) {
                Value frame = Renaming.compact(test.frame, own, scratch.size() - own.size());
                test = Task.suspended((Compound) frame, test.depth, test.role());
            }
            if (repetition.sees(new Compound(Tag.TUPLE, test.frame, Compound.tuple(own)))) {
                break;
            }
            Value result = Compound.UNIT;
            Role next = test.role();
            if (test.effect() == Effect.LOAD) {
                Memory source = past != null && inOld > 0 && test.subject() < memory.size() ? past.memory : scratch;
                result = Ward.valueOf(source.load(test.subject()));
            } else if (test.effect() == Effect.OLD && past != null) {
                inOld += Expect.truth(test.operand(0)) ? 1 : -1;
                next = next.holding(inOld > 0 ? past.held : role.held());
            }
            test = interpreter.resume(test, result, next, scratch);
        }
        return test;
    }
}
