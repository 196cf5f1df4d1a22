package dev.lodestar.types;

import dev.lodestar.lang.Definition;
import dev.lodestar.lang.Expr;
import dev.lodestar.lang.Nesting;
import dev.lodestar.lang.Script;
import dev.lodestar.lang.Span;
import dev.lodestar.mdp.Budget;
import java.util.ArrayList;
import java.util.List;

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
        List<Expr> pending = new ArrayList<>();
        for (Definition definition : script.definitions()) {
            pending.addAll(definition.bodies());
        }
        while (!pending.isEmpty()) {
            Expr next = pending.remove(pending.size() - 1);
            if (next instanceof Expr.Par || (next instanceof Expr.For loop && loop.parallel())) {
                return true;
            }
            pending.addAll(next.children());
        }
        return false;
    }

    /** Only what {@code main} and the definitions can call is looked at. Past so much work, the program is outside. */
    static Typing of(Script script, long work, Budget budget) {
        return Nesting.withRoom(() -> {
            try {
                Facts facts = new Facts(work, script.entry().span(), budget);
                new Inference(facts).run(script);
                return Sharing.check(facts);
            } catch (Facts.Refusal refusal) {
                return refusal.outside;
            }
        });
    }
}
