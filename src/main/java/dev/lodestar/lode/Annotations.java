package dev.lodestar.lode;

import dev.lodestar.lode.syntax.Binder;
import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.Expr;
import java.util.function.Predicate;

/**
 * Which kinds of annotation a script has.
 *
 * @param hasMovers a mover clause, a contract, a {@code yield} or an unstable read
 * @param hasConditions on a function
 * @param hasGuards an invariant or a monotonic cell
 * @param asksForThread {@code tid} or {@code holds}
 */
public record Annotations(boolean hasMovers, boolean hasConditions, boolean hasGuards, boolean asksForThread) {
    /** Clauses of the kinds that fail the test are passed over. */
    public static Annotations in(Script script, Predicate<Clause.Kind> keeps) {
        boolean movers = false;
        boolean conditions = false;
        boolean guards = false;
        boolean thread = false;
        for (Expr expr : Expr.within(script.bodies(), keeps)) {
            if (expr instanceof Expr.Name name) {
                Binder binder = name.binder();
                movers |= binder == Builtin.YIELD || binder == Builtin.UNSTABLE;
                guards |= binder == Builtin.INVARIANT;
                thread |= binder == Builtin.TID || binder == Builtin.HOLDS;
            } else if (expr instanceof Expr.Annotated annotated) {
                for (Clause clause : annotated.clauses(keeps)) {
                    movers |= !clause.kind().isGuard();
                    conditions |= clause.kind().isCondition();
                    guards |= clause.kind().isGuard();
                }
            }
        }
        return new Annotations(movers, conditions, guards, thread);
    }

    public static Annotations in(Script script) {
        return in(script, Clause.Kind.ANY);
    }
}
