package dev.lodestar.query;

import static dev.lodestar.query.CostUse.hasSign;
import static java.util.Objects.requireNonNull;

import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.explore.Model;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.lode.syntax.QueryExpr;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.cost.GreatestCost;
import dev.lodestar.mdp.cost.TailSolver;
import dev.lodestar.mdp.exact.Solution;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Picks the method for each query. */
public final class Questions {
    private final QueryProcess model;
    private final Instance instance;
    private final Costs initial;
    private final Budget budget;

    /** The budget is that for evaluating the queries. */
    public Questions(QueryProcess model, Instance instance, Budget budget) {
        this.model = model;
        this.instance = instance;
        this.initial = instance.initialCost();
        this.budget = budget;
    }

    /** Unless it is about how the run ends, the model must have bounds. */
    public Question of(Query query) {
        String text = query.span().text();
        if (query.isPlain()) {
            return new Expectation(text, model, QueryEvaluator.objective(query, instance, model.model(), budget));
        } else if (query instanceof Query.Ending ending) {
            return ending(ending);
        } else if (query instanceof Query.Quantile quantile) {
            return quantile(quantile);
        }
        Query.Expectation mean = (Query.Expectation) query;
        QueryExpr condition = mean.condition();
        return condition == null ? expectation(mean) : conditional(mean, condition);
    }

    private Question ending(Query.Ending query) {
        QueryProcess process = model.withStops();
        Model whole = model.model();
        IntPredicate goal = query.isFault() ? state -> state == whole.fault() : whole.results()::containsKey;
        return new Expectation(query.span().text(), process, Objective.ofReaching(goal));
    }

    private Question expectation(Query.Expectation query) {
        String text = query.span().text();
        QueryEvaluator evaluator = new QueryEvaluator(query.term(), instance);
        Costs weights = query.isProbability() ? null : new CostUse(query.term(), instance, budget).weights();
        if (weights != null && (hasSign(weights, 1) || hasSign(weights, -1))) {
            boolean isNegated = !hasSign(weights, 1);
            Rational sign = Rational.of(isNegated ? -1 : 1);
            Int2ObjectMap<Rational> payoffs =
                    values(model, (result, paid) -> sign.multiply(evaluator.payoff(result, initial, false)));
            Question positive = new Expectation(
                    isNegated ? "E(-(" + query.term().body().span().text() + "))" : text,
                    model.withCostsOf(model.model().mdp().weighted(weights.times(sign))),
                    new Objective(payoffs::get, true));
            return isNegated ? new Negation(text, positive) : positive;
        }
        Map<String, Rational> caps = caps(query, List.of(query.term()));
        Supplier<Question> product = () -> {
            QueryProcess process = model.remembering(initial, caps);
            Int2ObjectMap<Rational> payoffs =
                    values(process, (result, paid) -> evaluator.payoff(result, paid, query.isProbability()));
            return new Expectation(text, process, Objective.ofPayoff(payoffs::get));
        };
        TailSolver layers = caps.size() == 1 && isCompared(query.term()) && model.hasPolicies()
                ? layers(caps.entrySet().iterator().next(), evaluator, query.isProbability())
                : null;
        return layers == null ? product.get() : new Tail(model, layers, product);
    }

    private @Nullable TailSolver layers(
            Map.Entry<String, Rational> cap, QueryEvaluator evaluator, boolean isProbability) {
        String name = cap.getKey();
        TailSolver.Payoff payoff = (state, paid) -> {
            synchronized (evaluator) { // The two extremes may be solved side by side.
                return evaluator.payoff(
                        requireNonNull(model.result(state)), initial.add(Costs.of(name, paid)), isProbability);
            }
        };
        return TailSolver.of(model.solver(), name, cap.getValue().subtract(initial.get(name)), payoff, model.budget());
    }

    private Question conditional(Query.Expectation query, QueryExpr condition) {
        QueryEvaluator test = new QueryEvaluator(condition, instance);
        QueryEvaluator evaluator = new QueryEvaluator(query.term(), instance);
        BiFunction<Value, Costs, @Nullable Rational> payoff = (result, paid) ->
                test.truth(result, paid) ? evaluator.payoff(result, paid, query.isProbability()) : null;
        Costs weights = query.isProbability() ? null : new CostUse(query.term(), instance, budget).weights();
        if (weights != null
                && !weights.isZero()
                && hasSign(weights, 1)
                && condition.costs().isEmpty()
                && model.model().mdp().isChain()) {
            Int2ObjectMap<Rational> payoffs = values(model, (result, paid) -> payoff.apply(result, initial));
            return new Conditional(
                    query.span(), model.withCostsOf(costsOfMeeting(payoffs.keySet(), weights)), payoffs, true);
        }
        QueryProcess process = remembering(query, List.of(query.term(), condition));
        return new Conditional(query.span(), process, values(process, payoff), false);
    }

    /** The model, which must be a chain, where a branch pays only as much of its cost as it is likely to lead to one of these ends. */
    private Mdp costsOfMeeting(IntSet ends, Costs weights) {
        Mdp chain = model.model().mdp();
        Solution meets = model.solver().solve(Objective.ofReaching(ends::contains), Extreme.MAX);
        DistributionTable table = new DistributionTable();
        Mdp.Builder rows = new Mdp.Builder();
        for (int state = 0; state < chain.size(); state++) {
            budget.check();
            if (!chain.isTerminal(state)) {
                int choice = chain.first(state);
                Distribution distribution = chain.distribution(choice);
                int[] targets = new int[distribution.size()];
                Rational cost = Rational.ZERO;
                for (int branch = 0; branch < targets.length; branch++) {
                    targets[branch] = chain.target(choice, branch);
                    cost = cost.add(distribution
                            .charge(branch)
                            .weighted(weights)
                            .multiply(distribution.probability(branch))
                            .multiply(meets.value(targets[branch])));
                }
                rows.choice(table.withCost(distribution, cost), targets);
            }
            rows.endState();
        }
        return rows.build(table);
    }

    private Question quantile(Query.Quantile query) {
        Rational level = QueryEvaluator.level(query, instance);
        String subject = query.term().body().span().text();
        QueryEvaluator evaluator = new QueryEvaluator(query.term(), instance);
        CostUse use = new CostUse(query.term(), instance, budget);
        Costs weights = use.weights();
        if (weights != null && !weights.isZero() && hasSign(weights, 1) && !use.usesResult() && model.hasPolicies()) {
            Rational constant = evaluator.payoff(Compound.UNIT, Costs.NONE, false);
            return new Quantile.OfCost(subject, model, weights, initial, constant, level);
        }
        QueryProcess process = remembering(query, List.of(query.term()));
        return new Quantile.OfValues(
                subject,
                new Quantile.Ends(process, values(process, (result, paid) -> evaluator.payoff(result, paid, false))),
                level);
    }

    /** A process whose terminal states have all that the expressions depend on. */
    private QueryProcess remembering(Query query, List<QueryExpr> exprs) {
        Map<String, Rational> caps = caps(query, exprs);
        return caps.isEmpty() ? model : model.remembering(initial, caps);
    }

    /** Whether it only compares its costs. Otherwise they are bounded, and the product holds just the sums that runs have. */
    private boolean isCompared(QueryExpr expr) {
        Set<String> uncapped = new HashSet<>();
        new CostUse(expr, instance, budget).findCaps(List.of(), new HashMap<>(), uncapped);
        return uncapped.isEmpty();
    }

    /** For each cost that the expressions use, an amount that it never passes, or past which it makes no difference. */
    private Map<String, Rational> caps(Query query, List<QueryExpr> exprs) {
        Map<String, Rational> caps = new TreeMap<>();
        Set<String> uncapped = new TreeSet<>();
        exprs.forEach(expr -> new CostUse(expr, instance, budget)
                .findCaps(model.model().results().values(), caps, uncapped));
        for (String name : uncapped) {
            Rational greatest = GreatestCost.of(model.solver(), name, model.budget());
            if (greatest == null) {
                throw unbounded(query, name);
            }
            caps.put(name, greatest.add(initial.get(name)));
        }
        return caps;
    }

    private LimitReached unbounded(Query query, String name) {
        String cost = QueryEvaluator.spelling(name);
        String bare = cost.replace("`", "");
        return new LimitReached(
                Limit.Kind.UNSUPPORTED,
                query.span().text() + " is not supported"
                        + (!model.hasPolicies() ? " under the oblivious scheduler" : "")
                        + " where " + cost + " has no bound; compare it with a constant, as in `" + bare
                        + " <= 100`, or cap it, as in `min "
                        + (name.equals(Costs.TICKS) ? bare : "(" + bare + ")") + " 100`");
    }

    /** By terminal state, where the function has one. */
    private Int2ObjectMap<Rational> values(
            QueryProcess process, BiFunction<Value, Costs, @Nullable Rational> function) {
        Int2ObjectMap<Rational> values = new Int2ObjectOpenHashMap<>();
        process.ends().forEach(state -> {
            budget.check();
            Rational value = function.apply(requireNonNull(process.result(state)), process.costs(state));
            if (value != null) {
                values.put(state, value);
            }
        });
        return values;
    }
}
