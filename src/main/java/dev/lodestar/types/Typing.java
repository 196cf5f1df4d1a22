package dev.lodestar.types;

import dev.lodestar.lang.Nesting;
import dev.lodestar.lang.Script;
import dev.lodestar.lang.Span;
import dev.lodestar.mdp.Budget;

/** Whether a program is well typed. */
public sealed interface Typing {
    /** {@code isParallel} says whether it starts threads at all. */
    record Typed(boolean isParallel) implements Typing {}

    /** Two threads want the same thing, which the variable leads to, and cannot share it. */
    record IllTyped(String variable, Span first, String firstNeed, Span second, String secondNeed) implements Typing {}

    /** The type system says nothing about this construct. */
    record Outside(String construct, Span span) implements Typing {}

    /** Only what {@code main} and the definitions can call is looked at. */
    static Typing of(Script script, Budget budget) {
        return Nesting.withRoom(() -> {
            try {
                Facts facts = new Inference(budget).run(script);
                return Sharing.check(facts, budget);
            } catch (Facts.Refusal refusal) {
                return refusal.outside;
            }
        });
    }
}
