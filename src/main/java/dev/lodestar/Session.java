package dev.lodestar;

import static java.util.Objects.requireNonNull;

import dev.lodestar.checks.Analysis;
import dev.lodestar.checks.Claims;
import dev.lodestar.checks.Engine;
import dev.lodestar.lang.Claim;
import dev.lodestar.lang.Named;
import dev.lodestar.lang.Query;
import dev.lodestar.lang.Script;
import dev.lodestar.machine.Instance;
import dev.lodestar.machine.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.monad.Computation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One call of a {@link Program}: its budget, its analysis, and the limit that it may run into. */
final class Session implements AutoCloseable {
    private final Script script;
    private final Engine engine;
    private final Budget budget;
    private final @Nullable Ticker ticker;
    private Map<String, String> params;
    private @Nullable Analysis analysis;
    private long states;
    private Statistics statistics = new Statistics(0, 0, 0, Map.of(), Map.of());

    Session(Script script, Map<String, String> replaced, Options options) {
        this.script = script;
        this.params = replaced;
        this.budget = new Budget(options.maxStates, options.timeout);
        this.engine = new Engine(options.reduces, options.jobs, options.precision, budget);
        this.ticker = options.progress == null ? null : new Ticker(budget, options.progress);
    }

    Bounds bounds(List<Named<Query>> queries) {
        Outcome outcome = explore();
        List<Range> ranges = new ArrayList<>();
        try {
            if (outcome instanceof Termination && outcome != Termination.NEVER) {
                for (Named<Query> query : queries) {
                    ranges.add(Results.range(
                            query.name(), query.item(), requireNonNull(analysis).extrema(query.item())));
                }
            }
        } catch (LimitReached | OutOfMemoryError e) {
            return new Bounds(exploration(limit(e)), List.of());
        }
        return new Bounds(exploration(outcome), ranges);
    }

    Checks check(List<Named<Claim>> claims) {
        Outcome outcome = explore();
        List<Decision> decisions = new ArrayList<>();
        for (Named<Claim> claim : claims) {
            decisions.add(decide(claim.name(), claim.item(), outcome));
        }
        return new Checks(exploration(outcome), decisions);
    }

    Computation<Result> computation() {
        Outcome outcome = explore();
        if (!(outcome instanceof Termination) || outcome == Termination.NEVER) {
            throw new IllegalStateException(script.source().name() + " is no computation: " + outcome.describe());
        }
        return Computations.of(requireNonNull(analysis).model());
    }

    private Decision decide(String name, Claim claim, Outcome outcome) {
        String text = claim.span().text();
        if (outcome instanceof Limit) {
            return new Decision(name, text, Verdict.UNKNOWN, outcome);
        }
        try {
            return Results.decision(name, text, Claims.decide(claim, requireNonNull(analysis)), outcome);
        } catch (LimitReached | OutOfMemoryError e) {
            return new Decision(name, text, Verdict.UNKNOWN, limit(e));
        }
    }

    private Outcome explore() {
        try {
            Instance instance = Instance.of(script, Map.of(), budget);
            params = new LinkedHashMap<>();
            for (Map.Entry<String, Value> param : instance.params().entrySet()) {
                params.put(param.getKey(), param.getValue().toFullString());
            }
            Analysis explored = new Analysis(instance, engine);
            statistics = Results.statistics(explored.model());
            states = budget.states();
            Analysis.Failure failure = explored.failure();
            Outcome outcome = failure != null
                    ? Results.fault(failure)
                    : Termination.valueOf(explored.ending().name());
            analysis = explored;
            return outcome;
        } catch (LimitReached | OutOfMemoryError e) {
            states = budget.states();
            return limit(e);
        }
    }

    private Limit limit(Throwable cause) {
        String where = " while " + budget.phase();
        if (cause instanceof LimitReached reached) {
            Limit.Kind kind = Limit.Kind.valueOf(reached.kind().name());
            return new Limit(kind, reached.getMessage() + (kind == Limit.Kind.SIZE ? "" : where));
        }
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return new Limit(Limit.Kind.MEMORY, "the heap of " + megabytes + " MB filled up" + where);
    }

    private Exploration exploration(Outcome outcome) {
        Statistics timed = new Statistics(
                statistics.transitions(),
                statistics.stateBytes(),
                statistics.transitionBytes(),
                budget.spent(),
                statistics.reductions());
        return new Exploration(script.source().name(), params, states, outcome, timed);
    }

    @Override
    public void close() {
        if (ticker != null) {
            ticker.stop();
        }
    }
}
