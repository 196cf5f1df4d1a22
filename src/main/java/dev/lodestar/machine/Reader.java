package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.mdp.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs code that may only read, to its end and within one step: the test of an {@code await}, a fact, or a clause. */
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
        String cause = end.effect() == Effect.EXIT
                ? "is " + end.result() + ", and no boolean"
                : end.effect() == Effect.FAULT ? "faults: " + end.fault().message() : whyStopped(end);
        throw new Trap(
                Fault.Kind.MISUSE, "the condition of " + Ward.clauseOf(clause).quoted() + " " + cause);
    }

    /** The end of a message about a test that has neither a value nor a fault. */
    static String whyStopped(Task test) {
        return test.effect() == Effect.SPIN
                ? "never ends"
                : "may only read, but does `" + test.span().text() + "`";
    }

    /** The test at its first effect that is no read. That is {@link Effect#SPIN} if it goes round in a circle. */
    Task run(Value closure, Role role, Memory memory, @Nullable Past past, Value... arguments) {
        Draft scratch = new Draft(memory);
        Task test = interpreter.start(closure, role.watching(null).nested(1), scratch, arguments);
        return run(test, scratch, past, false);
    }

    /** The same for a task at {@link Effect#FACT}, which stops at the matching {@link Effect#FACT_END}. */
    Task runFact(Task task, Memory memory) {
        return run(task.with(task.role().watching(null).nested(1)), new Draft(memory), null, true);
    }

    private Task run(Task start, Draft scratch, @Nullable Past past, boolean isFact) {
        Task test = start;
        Repetition repetition = new Repetition();
        int inOld = 0;
        int openFacts = 0;
        for (int steps = 0; isReadOnly(test.effect()); steps++) {
            openFacts += test.effect() == Effect.FACT ? 1 : test.effect() == Effect.FACT_END ? -1 : 0;
            if (isFact && openFacts == 0) {
                break;
            }
            budget.check();
            Limit.SOLO_STEPS.check(steps, test.span());
            List<Value> own = scratch.allocated();
            if (!own.isEmpty()) {
                Value frame = Renaming.compact(test.frame, own, scratch.size() - own.size());
                test = Task.suspended((Compound) frame, test.depth, test.role());
            }
            if (repetition.sees(new Compound(Tag.TUPLE, test.frame, Compound.tuple(own)))) {
                return Task.spinning(test.span(), test.role());
            }
            Value result = Compound.UNIT;
            Role next = test.role();
            if (test.effect() == Effect.LOAD || test.effect() == Effect.FACT) {
                boolean isOld = past != null && inOld > 0 && test.subject() < scratch.size() - own.size();
                result = Ward.valueOf((isOld ? requireNonNull(past).memory : scratch).load(test.subject()));
            } else if (test.effect() == Effect.OLD && past != null) {
                inOld += Expect.truth(test.operand(0)) ? 1 : -1;
                next = next.holding(inOld > 0 ? past.held : start.role().held());
            }
            test = interpreter.resume(test, result, next, scratch);
        }
        return test;
    }

    private static boolean isReadOnly(Effect effect) {
        return effect == Effect.LOAD || effect == Effect.FACT || effect == Effect.FACT_END || effect.isGhost();
    }
}
