package dev.lodestar.analysis;

import dev.lodestar.explore.Model;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.function.Function;

/** Checks the type of what an expression in a query or a claim gave for some results. */
public final class QueryEvaluator {
    private QueryEvaluator() {}

    /** What a query makes of the runs of a model. */
    static Objective objective(Query query, Instance instance, Model model, Budget budget) {
        if (query instanceof Query.Cost) {
            return Objective.ofCost(instance.initialCost().ticks());
        }
        Function<Value, Rational> payoff = payoff(query, instance);
        Int2ObjectMap<Rational> payoffs = new Int2ObjectOpenHashMap<>();
        for (Int2ObjectMap.Entry<Value> result : model.results().int2ObjectEntrySet()) {
            budget.check();
            payoffs.put(result.getIntKey(), payoff.apply(result.getValue()));
        }
        return Objective.ofPayoff(payoffs::get);
    }

    /** What a query makes of a result. */
    public static Function<Value, Rational> payoff(Query ofResult, Instance instance) {
        if (!(ofResult instanceof Query.Expectation query)) {
            return ((Query.Supplied) ofResult).payoff();
        }
        Function<List<Value>, Value> function = instance.function(query.term().function(), 1);
        Span span = query.term().body().span();
        return result -> {
            Value payoff = function.apply(List.of(result));
            return query.isProbability()
                    ? Rational.of(truth(payoff, span, List.of(result)) ? 1 : 0)
                    : number(payoff, span, List.of(result));
        };
    }

    /** The number that the claim compares its query with. */
    public static Rational claimed(Claim.Comparison claim, Instance instance) {
        return number(instance.evaluate(claim.bound()), claim.bound().span(), List.of());
    }

    private static Rational number(Value value, Span span, List<Value> results) {
        if (value instanceof Num number) {
            return number.value();
        }
        String hint = isTruth(value) && !results.isEmpty() ? "; write `P(...)` for a probability" : "";
        throw new SourceError(span, "expected a number, but found " + value + Instance.whenGiven(results) + hint);
    }

    static boolean truth(Value value, Span span, List<Value> results) {
        if (!isTruth(value)) {
            throw new SourceError(span, "expected a boolean, but found " + value + Instance.whenGiven(results));
        }
        return value.equals(Compound.TRUE);
    }

    private static boolean isTruth(Value value) {
        return value.equals(Compound.TRUE) || value.equals(Compound.FALSE);
    }
}
