package dev.lodestar.spark;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Statistics;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.call.Call;
import dev.lodestar.call.Records;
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
import dev.lodestar.spark.codec.Codec;
import dev.lodestar.spark.search.ShardSearch;
import dev.lodestar.spark.solve.Goal;
import java.util.List;
import java.util.Map;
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
    private final Call call;
    private final Budget budget;
    private final Cluster.Job<Script, List<Query>> queries;
    private List<Extrema> extrema = List.of();
    private Statistics statistics = new Statistics(0, 0, 0, Map.of(), Map.of());

    DistributedAnalysis(Cluster cluster, InstanceSource source, Call call, Cluster.Job<Script, List<Query>> queries) {
        this.cluster = cluster;
        this.source = source;
        this.call = call;
        this.budget = call.engine().budget();
        this.queries = queries;
    }

    /** It chooses its strategy as {@link Analysis#model} does. */
    Answer run() {
        Outcome outcome;
        boolean isSequential = false;
        try {
            if (call.scenario != null) {
                throw new LimitReached(
                        Limit.Kind.UNSUPPORTED,
                        "Spark takes sweeps and samples of a Java scenario, but does not share out one instance; run it without --spark");
            }
            Analysis analysis = call.analysis();
            Codec codec = new Codec(analysis.instance());
            outcome = analysis.mayTakeOneOrder() ? attempt(codec, Strategy.SEQUENTIAL, null) : null;
            // Only an order that is known to end speaks for all.
            isSequential = outcome == Termination.ALWAYS
                    || (outcome instanceof Fault fault && fault.probability().isPresent());
            if (!isSequential) {
                outcome = attempt(codec, call.engine().strategy(), analysis.nonMovers());
            }
        } catch (LimitReached | OutOfMemoryError e) {
            outcome = call.limit(e);
        }
        Statistics timed = Records.timed(statistics, budget);
        return new Answer(
                new Exploration(
                        call.file(), call.params(), budget.states(), isSequential, requireNonNull(outcome), timed),
                extrema);
    }

    private Outcome attempt(Codec codec, Strategy strategy, @Nullable NonMovers nonMovers) {
        Instance instance = call.instance();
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
                limit = call.limit(e);
            }
            statistics = Records.statistics(model.transitions, model.stateBytes, model.transitionBytes, model.savings);
            if (model.pathToFault().length > 0) {
                budget.enter("tracing");
                FaultTrace faultTrace = new Explorer(
                                instance, strategy, nonMovers, call.engine().jobs(), budget)
                        .faultTrace(model.pathToFault(), model.largestState, 0);
                return Records.fault(new Analysis.Failure(
                        faultTrace, solved == null ? null : solved.get(0).max().lo()));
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
