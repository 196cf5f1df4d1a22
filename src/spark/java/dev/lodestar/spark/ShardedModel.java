package dev.lodestar.spark;

import dev.lodestar.checks.Extrema;
import dev.lodestar.explore.Layer;
import dev.lodestar.explore.Letter;
import dev.lodestar.explore.Outpost;
import dev.lodestar.explore.Reduction;
import dev.lodestar.explore.Rows;
import dev.lodestar.machine.Codec;
import dev.lodestar.machine.Instance;
import dev.lodestar.mdp.Budget;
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
    private record Tally(
            int states,
            long stateBytes,
            long transitions,
            long transitionBytes,
            long[] savings,
            int largestState,
            @Nullable Trail fault)
            implements Serializable {
        static Tally of(Layer layer, int shards) {
            Rows rows = layer.earlierRows();
            Trail fault = layer.fault() < 0
                    ? null
                    : Trail.from(layer, layer.fault(), TaskContext.getPartitionId(), shards, -1);
            return new Tally(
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
    private final Recipe recipe;
    private final Outpost.Method method;
    private final Budget budget;
    private final Epochs forward;

    /** For each shard its layers, in order. */
    private JavaRDD<Layer> history;

    private int[] pathToFault = {};

    public ShardedModel(Cluster cluster, Recipe recipe, Outpost.Method method, Budget budget) {
        cluster.requireCheckpoints();
        this.cluster = cluster;
        this.recipe = recipe;
        this.method = method;
        this.budget = budget;
        this.forward = new Epochs(cluster, budget);
        this.history = cluster.context.parallelize(List.<Layer>of(), method.shards());
    }

    /** Goes on, a round at a time, until no shard gains a state. */
    public void explore(Letter start) {
        int shards = method.shards();
        JavaRDD<Letter> mail = cluster.context.parallelize(List.of(start), 1);
        for (int round = 0; ; round++) {
            JavaRDD<Letter> delivered = forward.deliver(mail.keyBy(Letter::to), shards);
            JavaRDD<Layer> layer = forward.keep(merged(history, delivered, recipe, method));
            List<Tally> tallies = cluster.collect(layer.map(each -> Tally.of(each, shards)), budget);
            history = history.zipPartitions(layer, ShardedModel::concatenated);
            tallies.forEach(this::count);
            budget.found(states);
            if (tallies.stream().allMatch(tally -> tally.states == 0)) {
                return;
            }
            int last = round;
            mail = expanded(
                    forward.endRound(history) ? history.filter(each -> each.round() == last) : layer, recipe, method);
        }
    }

    private static JavaRDD<Layer> merged(
            JavaRDD<Layer> history, JavaRDD<Letter> mail, Recipe recipe, Outpost.Method method) {
        return history.zipPartitions(
                mail,
                (earlier, letters) ->
                        Cluster.guarded(() -> List.of(outpost(recipe, method).merge(earlier, list(letters)))
                                .iterator()));
    }

    private static JavaRDD<Letter> expanded(JavaRDD<Layer> layers, Recipe recipe, Outpost.Method method) {
        return layers.flatMap(layer -> Cluster.guarded(() -> outpost(recipe, method)
                .expand(layer, TaskContext.getPartitionId())
                .iterator()));
    }

    private static Outpost outpost(Recipe recipe, Outpost.Method method) {
        return new Outpost(recipe.instance(), method, Budget.unlimited());
    }

    private void count(Tally tally) {
        states += tally.states;
        stateBytes += tally.stateBytes;
        transitions += tally.transitions;
        transitionBytes += tally.transitionBytes;
        largestState = Math.max(largestState, tally.largestState);
        Arrays.setAll(savings, index -> savings[index] + tally.savings[index]);
        if (tally.fault != null) {
            pathToFault = follow(tally.fault); // At once, while there is time.
        }
    }

    private int[] follow(Trail fromFault) {
        int shards = method.shards();
        IntArrayList offsets = new IntArrayList();
        for (Trail trail = fromFault; trail.hasMore(); ) {
            Trail here = trail;
            JavaRDD<Trail> step = history.mapPartitionsWithIndex(
                    (shard, layers) ->
                            (shard == here.shard() ? List.of(here.back(layers, shards)) : List.<Trail>of()).iterator(),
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
        try (Epochs backward = new Epochs(cluster, budget)) {
            JavaRDD<Progress> progress =
                    cluster.context.parallelize(Collections.nCopies(shards, Progress.none()), shards);
            for (boolean isFirst = true; ; isFirst = false) {
                JavaRDD<Reply> replies = backward.deliver(
                        progress.flatMap(each -> each.replies().iterator()).keyBy(Reply::to), shards);
                progress = backward.keep(passed(history, progress, replies, recipe, goals, shards, isFirst));
                // A shard says whether it has any news, and sends only that about the initial state.
                List<List<Reply>> news = cluster.collect(
                        progress.filter(each -> !each.replies().isEmpty())
                                .map(each -> each.replies().stream()
                                        .filter(reply -> reply.to() == shards)
                                        .toList()),
                        budget);
                Optional<Reply> answer = news.stream().flatMap(List::stream).findAny();
                if (answer.isPresent() || news.isEmpty()) {
                    return answer.map(Reply::extrema).orElse(null);
                }
                backward.endRound(progress);
            }
        }
    }

    private static JavaRDD<Progress> passed(
            JavaRDD<Layer> history,
            JavaRDD<Progress> progress,
            JavaRDD<Reply> replies,
            Recipe recipe,
            Cluster.Job<Instance, List<Goal>> goals,
            int shards,
            boolean isFirst) {
        JavaRDD<Tuple2<Progress, List<Reply>>> inputs = progress.zipPartitions(
                replies,
                (before, mail) -> Cluster.guarded(() ->
                        List.of(new Tuple2<>(list(before).get(0), list(mail))).iterator()));
        return history.zipPartitions(
                inputs,
                (layers, input) -> Cluster.guarded(() -> {
                    Tuple2<Progress, List<Reply>> given = input.next();
                    Instance instance = recipe.instance();
                    Pass pass = new Pass(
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
