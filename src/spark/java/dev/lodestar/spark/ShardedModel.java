package dev.lodestar.spark;

import dev.lodestar.explore.reduce.Reduction;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.mdp.Budget;
import dev.lodestar.query.Extrema;
import dev.lodestar.spark.codec.Codec;
import dev.lodestar.spark.search.FaultPathStep;
import dev.lodestar.spark.search.Layer;
import dev.lodestar.spark.search.Rows;
import dev.lodestar.spark.search.ShardSearch;
import dev.lodestar.spark.search.StateMessage;
import dev.lodestar.spark.solve.BackwardPass;
import dev.lodestar.spark.solve.Goal;
import dev.lodestar.spark.solve.ShardProgress;
import dev.lodestar.spark.solve.ValueMessage;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** A model whose states and rows stay on the executors. The driver sees only counts, and the answer. */
public final class ShardedModel implements AutoCloseable {
    /** What the driver learns of a layer. */
    private record LayerCounts(
            int states,
            long stateBytes,
            long transitions,
            long transitionBytes,
            long[] savings,
            int largestState,
            @Nullable FaultPathStep fault)
            implements Serializable {
        static LayerCounts of(Layer layer, int shards) {
            Rows rows = layer.earlierRows();
            FaultPathStep fault = layer.fault() < 0
                    ? null
                    : FaultPathStep.from(layer, layer.fault(), TaskContext.getPartitionId(), shards, -1);
            return new LayerCounts(
                    layer.size(),
                    layer.stateBytes(),
                    rows.transitions(),
                    (long) rows.stream().length + layer.subscriptions().length,
                    rows.savings(),
                    layer.largestState(),
                    fault);
        }
    }

    public long states;
    public long stateBytes;
    public long transitions;
    public long transitionBytes;
    public int largestState;
    public final long[] savings = new long[Reduction.values().length];

    private final Cluster cluster;
    private final InstanceSource source;
    private final ShardSearch.Method method;
    private final Budget budget;
    private final Checkpoints forward;

    /** For each shard its layers, in order. */
    private JavaRDD<Layer> history;

    private int[] pathToFault = {};

    public ShardedModel(Cluster cluster, InstanceSource source, ShardSearch.Method method, Budget budget) {
        cluster.requireCheckpoints();
        this.cluster = cluster;
        this.source = source;
        this.method = method;
        this.budget = budget;
        this.forward = new Checkpoints(cluster, budget);
        this.history = cluster.context.parallelize(List.<Layer>of(), method.shards());
    }

    /** Goes on, a round at a time, until no shard gains a state. */
    public void explore(StateMessage start) {
        int shards = method.shards();
        JavaRDD<StateMessage> inbox = cluster.context.parallelize(List.of(start), 1);
        for (int round = 0; ; round++) {
            JavaRDD<StateMessage> delivered = forward.deliver(inbox.keyBy(StateMessage::to), shards);
            JavaRDD<Layer> layer = forward.keep(merged(history, delivered, source, method));
            List<LayerCounts> counts = cluster.collect(layer.map(each -> LayerCounts.of(each, shards)), budget);
            history = history.zipPartitions(layer, ShardedModel::concatenated);
            counts.forEach(this::count);
            budget.found(states);
            if (counts.stream().allMatch(each -> each.states == 0)) {
                return;
            }
            int last = round;
            inbox = expanded(
                    forward.endRound(history) ? history.filter(each -> each.round() == last) : layer, source, method);
        }
    }

    private static JavaRDD<Layer> merged(
            JavaRDD<Layer> history, JavaRDD<StateMessage> inbox, InstanceSource source, ShardSearch.Method method) {
        return history.zipPartitions(
                inbox,
                (earlier, messages) -> Cluster.guarded(
                        () -> List.of(shardSearch(source, method).merge(earlier, list(messages)))
                                .iterator()));
    }

    private static JavaRDD<StateMessage> expanded(
            JavaRDD<Layer> layers, InstanceSource source, ShardSearch.Method method) {
        return layers.flatMap(layer -> Cluster.guarded(() -> shardSearch(source, method)
                .expand(layer, TaskContext.getPartitionId())
                .iterator()));
    }

    private static ShardSearch shardSearch(InstanceSource source, ShardSearch.Method method) {
        return new ShardSearch(source.instance(), method, Budget.unlimited());
    }

    private void count(LayerCounts layer) {
        states += layer.states;
        stateBytes += layer.stateBytes;
        transitions += layer.transitions;
        transitionBytes += layer.transitionBytes;
        largestState = Math.max(largestState, layer.largestState);
        Arrays.setAll(savings, index -> savings[index] + layer.savings[index]);
        if (layer.fault != null) {
            pathToFault = follow(layer.fault); // At once, while there is time.
        }
    }

    private int[] follow(FaultPathStep fromFault) {
        int shards = method.shards();
        IntArrayList offsets = new IntArrayList();
        for (FaultPathStep trail = fromFault; trail.hasMore(); ) {
            FaultPathStep here = trail;
            JavaRDD<FaultPathStep> step = history.mapPartitionsWithIndex(
                    (shard, layers) -> (shard == here.shard()
                                    ? List.of(here.back(layers, shards))
                                    : List.<FaultPathStep>of())
                            .iterator(),
                    false);
            trail = cluster.collect(step, budget).get(0);
            offsets.add(0, trail.offset());
        }
        return offsets.toIntArray();
    }

    /** A shortest one, as offsets in rows; empty if no fault has been found. */
    public int[] pathToFault() {
        return pathToFault;
    }

    /** The exact extrema of the goals, or null if the model has a cycle. The search must have ended. */
    public @Nullable List<Extrema> solve(Cluster.Job<Instance, List<Goal>> goals) {
        int shards = method.shards();
        try (Checkpoints backward = new Checkpoints(cluster, budget)) {
            JavaRDD<ShardProgress> progress =
                    cluster.context.parallelize(Collections.nCopies(shards, ShardProgress.none()), shards);
            for (boolean isFirst = true; ; isFirst = false) {
                JavaRDD<ValueMessage> replies = backward.deliver(
                        progress.flatMap(each -> each.replies().iterator()).keyBy(ValueMessage::to), shards);
                progress = backward.keep(passed(history, progress, replies, source, goals, shards, isFirst));
                // A shard says whether it has any news, and sends only that about the initial state.
                List<List<ValueMessage>> news = cluster.collect(
                        progress.filter(each -> !each.replies().isEmpty())
                                .map(each -> each.replies().stream()
                                        .filter(reply -> reply.to() == shards)
                                        .toList()),
                        budget);
                Optional<ValueMessage> answer =
                        news.stream().flatMap(List::stream).findAny();
                if (answer.isPresent() || news.isEmpty()) {
                    return answer.map(ValueMessage::extrema).orElse(null);
                }
                backward.endRound(progress);
            }
        }
    }

    private static JavaRDD<ShardProgress> passed(
            JavaRDD<Layer> history,
            JavaRDD<ShardProgress> progress,
            JavaRDD<ValueMessage> replies,
            InstanceSource source,
            Cluster.Job<Instance, List<Goal>> goals,
            int shards,
            boolean isFirst) {
        JavaRDD<Tuple2<ShardProgress, List<ValueMessage>>> inputs = progress.zipPartitions(
                replies,
                (before, inbox) -> Cluster.guarded(() ->
                        List.of(new Tuple2<>(list(before).get(0), list(inbox))).iterator()));
        return history.zipPartitions(
                inputs,
                (layers, input) -> Cluster.guarded(() -> {
                    Tuple2<ShardProgress, List<ValueMessage>> given = input.next();
                    Instance instance = source.instance();
                    BackwardPass pass = new BackwardPass(
                            new Codec(instance),
                            goals.apply(instance),
                            TaskContext.getPartitionId(),
                            shards,
                            Budget.unlimited());
                    return List.of(pass.run(given._1(), given._2(), layers, isFirst))
                            .iterator();
                }));
    }

    private static <T> List<T> list(Iterator<T> items) {
        List<T> list = new ArrayList<>();
        items.forEachRemaining(list::add);
        return list;
    }

    private static <T> Iterator<T> concatenated(Iterator<T> first, Iterator<T> second) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return first.hasNext() || second.hasNext();
            }

            @Override
            public T next() {
                return first.hasNext() ? first.next() : second.next();
            }
        };
    }

    @Override
    public void close() {
        forward.close();
    }
}
