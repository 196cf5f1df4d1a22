package dev.lodestar.lode.types;

import dev.lodestar.lode.Script;
import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.LargeStack;
import dev.lodestar.source.Span;

/** Whether a program is well typed. */
public sealed interface Typing {
    /** {@code isParallel} says whether it starts threads at all. */
    record Typed(boolean isParallel) implements Typing {}

    /** Two threads want the same thing, which the variable leads to, and cannot share it. */
    record IllTyped(String variable, Span first, String firstNeed, Span second, String secondNeed) implements Typing {}

    /** The type system says nothing about this construct. */
    record Outside(String construct, Span span) implements Typing {}

    /** Whether the text has a {@code |||} or a {@code parfor} at all. */
    static boolean mayBeParallel(Script script) {
        for (Expr expr : Expr.within(script.bodies(), Clause.Kind.ANY)) {
            if (expr instanceof Expr.Par || (expr instanceof Expr.For loop && loop.parallel())) {
                return true;
            }
        }
        return false;
    }

    /** Only what {@code main} and the definitions can call is looked at. Past so much work, the program is outside. */
    static Typing of(Script script, long work, Budget budget) {
        return LargeStack.run(() -> {
            try {
                InferredFacts facts = new InferredFacts(work, script.entry().span(), budget);
                new Inference(facts).run(script);
                return SharingRule.check(facts);
            } catch (InferredFacts.Refusal refusal) {
                return refusal.outside;
            }
        });
    }
}
