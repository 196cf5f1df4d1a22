package dev.lodestar.machine;

import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.AnnotatedContent;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.SizeLimit;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import java.util.List;
import java.util.function.Function;

/** Runs code that may only read, to its end and within one step: the test of an {@code await}, a fact, or a clause. */
public final class ReadOnlyEvaluator {
    private final Interpreter interpreter;
    private final Budget budget;

    public ReadOnlyEvaluator(Budget budget) {
        this.interpreter = new Interpreter(budget);
        this.budget = budget;
    }

    /** The end of a message about a test that has neither a value nor a fault. */
    public static String whyStopped(Task test) {
        return test.effect() == Effect.SPIN
                ? "never ends"
                : "may only read, but does `" + test.span().text() + "`";
    }

    /** The test at its first effect that is no read. That is {@link Effect#SPIN} if it goes round in a circle. */
    public Task run(
            Value closure,
            ThreadContext context,
            Memory memory,
            Function<Task, ThreadContext> afterGhost,
            Value... arguments) {
        MemoryOverlay scratch = new MemoryOverlay(memory);
        Task test = interpreter.start(closure, context.monitoredBy(List.of()).nested(1), scratch, arguments);
        return run(test, scratch, afterGhost, false);
    }

    /** The same for a task at {@link Effect#FACT}, which stops at the matching {@link Effect#FACT_END}. */
    Task runFact(Task task, Memory memory) {
        return run(
                task.with(task.context().monitoredBy(List.of()).nested(1)),
                new MemoryOverlay(memory),
                Task::context,
                true);
    }

    private Task run(Task start, MemoryOverlay scratch, Function<Task, ThreadContext> afterGhost, boolean isFact) {
        Task test = start;
        CycleDetector repetition = new CycleDetector();

        int openFacts = 0;
        for (int steps = 0; isReadOnly(test.effect()); steps++) {
            openFacts += test.effect() == Effect.FACT ? 1 : test.effect() == Effect.FACT_END ? -1 : 0;
            if (isFact && openFacts == 0) {
                break;
            }
            budget.check();
            SizeLimit.SOLO_STEPS.check(steps, test.span());
            List<Value> own = scratch.allocated();
            if (!own.isEmpty()) {
                Value frame = Renaming.compact(test.frame, own, scratch.size() - own.size())
                        .apply(test.frame);
                test = Task.suspended((Compound) frame, test.depth, test.context());
            }
            if (repetition.sees(new Compound(Tag.TUPLE, test.frame, Compound.tuple(own)))) {
                return Task.spinning(test.span(), test.context());
            }
            boolean loads = test.effect() == Effect.LOAD || test.effect() == Effect.FACT;
            Value result = loads ? AnnotatedContent.valueOf(scratch.load(test.subject())) : Compound.UNIT;
            ThreadContext next = test.effect() == Effect.GHOST ? afterGhost.apply(test) : test.context();
            test = interpreter.resume(test, result, next, scratch);
        }
        return test;
    }

    private static boolean isReadOnly(Effect effect) {
        return effect == Effect.LOAD || effect == Effect.FACT || effect == Effect.FACT_END || effect == Effect.GHOST;
    }
}
