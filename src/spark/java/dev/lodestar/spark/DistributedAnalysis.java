package dev.lodestar.spark;

import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Effort;
import dev.lodestar.analysis.ModelSearch;
import dev.lodestar.analysis.Steps;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.FaultTrace;
import dev.lodestar.explore.Strategy;
import dev.lodestar.explore.store.NonMovers;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.query.Extrema;
import dev.lodestar.query.Feature;
import dev.lodestar.spark.codec.Codec;
import dev.lodestar.spark.search.ShardSearch;
import dev.lodestar.spark.solve.Goal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One instance, explored and solved on a cluster. */
final class DistributedAnalysis {
    private static final String CYCLIC =
            "the model has a cycle, as a spin loop or a toss that is tried again makes, and Spark"
                    + " solves only models without one; run it without --spark";

    /** There are extrema, one for each query, only if the outcome is a termination. */
    record Answer(Exploration exploration, List<Extrema> extrema) {}

    private final Cluster cluster;
    private final InstanceSource source;
    private final Analysis analysis;
    private final Budget budget;
    private final Cluster.Job<Script, List<Query>> queries;
    private List<Extrema> extrema = List.of();
    private Effort effort = Effort.NONE;
    private boolean isSequential;

    DistributedAnalysis(
            Cluster cluster, InstanceSource source, Analysis analysis, Cluster.Job<Script, List<Query>> queries) {
        this.cluster = cluster;
        this.source = source;
        this.analysis = analysis;
        this.budget = analysis.engine().budget();
        this.queries = queries;
    }

    Answer run() {
        Outcome outcome = Budget.attempt(this::outcome, budget::limit);
        return new Answer(
                new Exploration(
                        analysis.request.input.program().name(),
                        analysis.params(),
                        budget.states(),
                        isSequential,
                        outcome,
                        effort.statistics(budget)),
                extrema);
    }

    /** It chooses its strategy as a {@link ModelSearch} does. */
    private Outcome outcome() {
        analysis.require(Feature.CLUSTER, null, "");
        ModelSearch search = analysis.search();
        Codec codec = new Codec(analysis.instance());
        if (search.mayTakeOneOrder()) {
            Outcome outcome = attempt(codec, Strategy.SEQUENTIAL, null);
            // Only an order that is known to end speaks for all.
            isSequential = outcome == Termination.ALWAYS
                    || (outcome instanceof Fault fault && fault.probability().isPresent());
            if (isSequential) {
                return outcome;
            }
        }
        return attempt(codec, analysis.engine().strategy(), search.nonMovers());
    }

    private Outcome attempt(Codec codec, Strategy strategy, @Nullable NonMovers nonMovers) {
        Instance instance = analysis.instance();
        budget.enter("exploring");
        ShardSearch.Method method = ShardSearch.Method.of(strategy, nonMovers, codec, cluster.shards(budget));
        try (ShardedModel model = new ShardedModel(cluster, source, method, budget)) {
            List<Extrema> solved = null;
            Limit limit = new Limit(Limit.Kind.UNSUPPORTED, CYCLIC);
            try {
                model.explore(new ShardSearch(instance, method, budget).start());
                budget.enter("solving");
                solved = model.solve(goals(queries, model.pathToFault().length > 0));
            } catch (LimitReached e) {
                limit = budget.limit(e);
            }
            effort = new Effort(model.transitions, model.stateBytes, model.transitionBytes, model.savings);
            if (model.pathToFault().length > 0) {
                budget.enter("tracing");
                FaultTrace faultTrace = new Explorer(
                                instance, strategy, nonMovers, analysis.engine().jobs(), budget)
                        .faultTrace(model.pathToFault(), model.largestState, 0);
                return Steps.fault(
                        faultTrace,
                        Optional.ofNullable(solved)
                                .map(found -> found.get(0).max().lo()));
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
