package dev.lodestar.query;

import dev.lodestar.explore.Model;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.lode.syntax.QueryExpr;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Evaluates an expression of a query for the end of a run, and checks the type of what it gives. */
public final class QueryEvaluator {
    private final Span span;
    private final List<String> costs;
    private final Function<List<Value>, Value> function;

    public QueryEvaluator(QueryExpr expr, Instance instance) {
        this.span = expr.body().span();
        this.costs = List.copyOf(expr.costs());
        this.function = instance.function(expr.function(), 1 + costs.size(), this::when);
    }

    Value value(Value result, Costs paid) {
        return function.apply(arguments(result, paid));
    }

    public boolean truth(Value result, Costs paid) {
        List<Value> arguments = arguments(result, paid);
        return truth(function.apply(arguments), span, () -> when(arguments));
    }

    /** For a probability, 1 or 0. */
    public Rational payoff(Value result, Costs paid, boolean isProbability) {
        if (isProbability) {
            return truth(result, paid) ? Rational.ONE : Rational.ZERO;
        }
        List<Value> arguments = arguments(result, paid);
        Value value = function.apply(arguments);
        if (value instanceof Num number) {
            return number.value();
        }
        throw notANumber(value, span, when(arguments) + (isTruth(value) ? "; write `P(...)` for a probability" : ""));
    }

    private List<Value> arguments(Value result, Costs paid) {
        List<Value> arguments = new ArrayList<>(List.of(result));
        costs.forEach(name -> arguments.add(new Num(paid.get(name))));
        return arguments;
    }

    private String when(List<Value> arguments) {
        StringBuilder text = new StringBuilder(Instance.whenGiven(arguments.subList(0, 1)));
        for (int index = 0; index < costs.size(); index++) {
            text.append(" and ")
                    .append(spelling(costs.get(index)))
                    .append(" is ")
                    .append(arguments.get(index + 1));
        }
        return text.toString();
    }

    static String spelling(String cost) {
        return cost.equals(Costs.TICKS) ? "`cost`" : "`cost_of " + cost + "`";
    }

    /** What a plain query makes of the runs of a model. */
    public static Objective objective(Query query, Instance instance, Model model, Budget budget) {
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

    /** What a plain query other than {@code E(cost)} makes of a result. */
    public static Function<Value, Rational> payoff(Query ofResult, Instance instance) {
        if (!(ofResult instanceof Query.Expectation query)) {
            return ((Query.Supplied) ofResult).payoff();
        }
        QueryEvaluator evaluator = new QueryEvaluator(query.term(), instance);
        return result -> evaluator.payoff(result, Costs.NONE, query.isProbability());
    }

    /** The number that the claim compares its query with. */
    public static Rational claimed(Claim.Comparison claim, Instance instance) {
        return number(claim.bound(), instance);
    }

    public static Rational level(Query.Quantile query, Instance instance) {
        Rational level = number(query.level(), instance);
        if (level.signum() <= 0 || level.compareTo(Rational.ONE) > 0) {
            throw new SourceError(
                    query.level().span(),
                    "a quantile takes a probability above 0 and at most 1, such as 0.99, but found " + level);
        }
        return level;
    }

    private static Rational number(Expr expr, Instance instance) {
        Value value = instance.evaluate(expr);
        if (value instanceof Num number) {
            return number.value();
        }
        throw notANumber(value, expr.span(), "");
    }

    private static SourceError notANumber(Value value, Span span, String rest) {
        return new SourceError(span, "expected a number, but found " + value + rest);
    }

    /** The text ends the message if it is no boolean. */
    public static boolean truth(Value value, Span span, Supplier<String> when) {
        if (!isTruth(value)) {
            throw new SourceError(span, "expected a boolean, but found " + value + when.get());
        }
        return value.equals(Compound.TRUE);
    }

    private static boolean isTruth(Value value) {
        return value.equals(Compound.TRUE) || value.equals(Compound.FALSE);
    }
}
