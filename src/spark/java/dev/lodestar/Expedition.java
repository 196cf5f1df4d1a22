package dev.lodestar;

import static java.util.Objects.requireNonNull;

import dev.lodestar.checks.Analysis;
import dev.lodestar.checks.Extrema;
import dev.lodestar.explore.Crash;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.Obstacles;
import dev.lodestar.explore.Outpost;
import dev.lodestar.explore.Strategy;
import dev.lodestar.lang.Query;
import dev.lodestar.lang.Script;
import dev.lodestar.machine.Codec;
import dev.lodestar.machine.Instance;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.spark.Cluster;
import dev.lodestar.spark.Goal;
import dev.lodestar.spark.Recipe;
import dev.lodestar.spark.ShardedModel;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One instance, explored and solved on a cluster. */
final class Expedition {
    private static final String CYCLIC =
            "the model has a cycle, as a spin loop or a toss that is tried again makes, and Spark"
                    + " solves only models without one; run it without --spark";

    /** There are extrema, one for each query, only if the outcome is a termination. */
    record Answer(Exploration exploration, List<Extrema> extrema) {}

    private final Cluster cluster;
    private final Recipe recipe;
    private final Inquiry inquiry;
    private final Budget budget;
    private final Cluster.Job<Script, List<Query>> queries;
    private List<Extrema> extrema = List.of();
    private Statistics statistics = new Statistics(0, 0, 0, Map.of(), Map.of());

    Expedition(Cluster cluster, Recipe recipe, Inquiry inquiry, Cluster.Job<Script, List<Query>> queries) {
        this.cluster = cluster;
        this.recipe = recipe;
        this.inquiry = inquiry;
        this.budget = inquiry.engine().budget();
        this.queries = queries;
    }

    /** It chooses its strategy as {@link Analysis#model} does. */
    Answer run() {
        Outcome outcome;
        boolean isSequential = false;
        try {
            Analysis analysis = inquiry.analysis();
            Codec codec = new Codec(analysis.instance());
            outcome = analysis.mayTakeOneOrder() ? attempt(codec, Strategy.SEQUENTIAL, null) : null;
            // Only an order that is known to end speaks for all.
            isSequential = outcome == Termination.ALWAYS
                    || (outcome instanceof Fault fault && fault.probability().isPresent());
            if (!isSequential) {
                outcome = attempt(codec, inquiry.engine().strategy(), analysis.obstacles());
            }
        } catch (LimitReached | OutOfMemoryError e) {
            outcome = inquiry.limit(e);
        }
        Statistics timed = statistics.withPhases(budget.spent());
        return new Answer(
                new Exploration(
                        inquiry.file(),
                        inquiry.params(),
                        budget.states(),
                        isSequential,
                        requireNonNull(outcome),
                        timed),
                extrema);
    }

    private Outcome attempt(Codec codec, Strategy strategy, @Nullable Obstacles obstacles) {
        Instance instance = inquiry.instance();
        budget.enter("exploring");
        Outpost.Method method = Outpost.Method.of(strategy, obstacles, codec, cluster.shards(budget));
        try (ShardedModel model = new ShardedModel(cluster, recipe, method, budget)) {
            List<Extrema> solved = null;
            Limit limit = new Limit(Limit.Kind.UNSUPPORTED, CYCLIC);
            try {
                model.explore(new Outpost(instance, method, budget).start());
                budget.enter("solving");
                solved = model.solve(goals(queries, model.pathToFault().length > 0));
            } catch (LimitReached e) {
                limit = inquiry.limit(e);
            }
            statistics = Results.statistics(model.transitions, model.stateBytes, model.transitionBytes, model.savings);
            if (model.pathToFault().length > 0) {
                budget.enter("tracing");
                Crash crash = new Explorer(
                                instance, strategy, obstacles, inquiry.engine().jobs(), budget)
                        .crash(model.pathToFault(), model.largestState, 0);
                return Results.fault(new Analysis.Failure(
                        crash, solved == null ? null : solved.get(0).max().lo()));
            }
            if (solved == null) {
                return limit;
            }
            extrema = solved;
            return Termination.ALWAYS;
        }
    }

    private static Cluster.Job<Instance, List<Goal>> goals(Cluster.Job<Script, List<Query>> queries, boolean canFault) {
        return instance -> canFault
                ? List.of(Goal.FAULT)
                : queries.apply(instance.script()).stream()
                        .map(query -> Goal.of(query, instance))
                        .toList();
    }
}
