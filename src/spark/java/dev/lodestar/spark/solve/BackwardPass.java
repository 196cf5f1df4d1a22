package dev.lodestar.spark.solve;

import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.spark.codec.Codec;
import dev.lodestar.spark.codec.Varints;
import dev.lodestar.spark.search.Layer;
import dev.lodestar.spark.search.Rows;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One backward pass in one shard. It solves the states whose targets all have their vectors, and tells the shards that
 * lead to them. So the passes end at the initial state, unless a cycle holds them up. It serves one call.
 */
public final class BackwardPass {
    private final Codec codec;
    private final List<Goal> goals;
    private final int shard;
    private final int shards;
    private final Budget budget;
    private final ValueVectors vectors = new ValueVectors();
    private final BitSet solved = new BitSet();
    private final Map<Integer, int[]> known = new TreeMap<>();

    /** The states that this pass has solved, and the numbers of their vectors. */
    private final BitSet news = new BitSet();

    private final Int2IntOpenHashMap newVectors = new Int2IntOpenHashMap();
    private final Map<Integer, Outbox> outboxes = new TreeMap<>();

    public BackwardPass(Codec codec, List<Goal> goals, int shard, int shards, Budget budget) {
        this.codec = codec;
        this.goals = goals;
        this.shard = shard;
        this.shards = shards;
        this.budget = budget;
    }

    /** It holds two layers at a time. Only the first pass, which finds the ends of runs, has no replies to go by. */
    public ShardProgress run(
            ShardProgress before, List<ValueMessage> replies, Iterator<Layer> layers, boolean isFirst) {
        Stream.of(before.vectors()).forEach(vectors::number);
        solved.or(before.solved());
        before.known().forEach((round, tickets) -> known.put(round, tickets.clone()));
        Map<Integer, IntArrayList> arrivals = arrivals(replies);
        for (Layer layer = layers.next(); (isFirst || !arrivals.isEmpty()) && layers.hasNext(); ) {
            budget.check();
            Layer next = layers.next();
            if (isFirst || arrivals.containsKey(layer.round())) {
                solve(layer, next.earlierRows(), arrivals.getOrDefault(layer.round(), new IntArrayList()));
            }
            tell(layer);
            layer = next;
            if (!layers.hasNext()) {
                tell(layer);
            }
        }
        return progress();
    }

    /** By round, pairs of a ticket and the number of its vector. */
    private Map<Integer, IntArrayList> arrivals(List<ValueMessage> replies) {
        Map<Integer, IntArrayList> arrivals = new HashMap<>();
        for (ValueMessage reply : replies.stream()
                .sorted(Comparator.comparingInt(ValueMessage::from))
                .toList()) {
            int[] numbers = Stream.of(reply.vectors()).mapToInt(vectors::number).toArray();
            for (Varints.In in = new Varints.In(reply.entries()); in.hasMore(); ) {
                IntArrayList pairs = arrivals.computeIfAbsent(in.number(), round -> new IntArrayList());
                pairs.add(in.number());
                pairs.add(numbers[in.number() - 1]);
            }
        }
        return arrivals;
    }

    private void solve(Layer layer, Rows rows, IntArrayList arrivals) {
        int[] tickets = known.computeIfAbsent(layer.round(), round -> new int[rows.tickets()]);
        for (int at = 0; at < arrivals.size(); at += 2) {
            tickets[arrivals.getInt(at)] = arrivals.getInt(at + 1);
        }
        DistributionTable distributions = new DistributionTable();
        Rows.Reader reader = new Rows.Reader(rows, distributions);
        ReadyStates slice = new ReadyStates(vectors, goals, budget);
        for (int state = layer.first(); reader.next(); state++) {
            if (solved.get(state)) {
                continue;
            }
            if (reader.row.isEmpty()) {
                note(state, vectorOfEnd(Optional.ofNullable(reader.result).map(codec::value)));
            } else if (isReady(reader.row, tickets)) {
                slice.add(state, reader.row, tickets);
            }
        }
        slice.solve(distributions, this::note);
        if (arrivals.isEmpty() || solved.nextClearBit(layer.first()) >= layer.first() + layer.size()) {
            known.remove(layer.round());
        }
    }

    private static boolean isReady(IntArrayList row, int[] tickets) {
        for (int at = 0; at < row.size(); at++) {
            if (row.getInt(at) >= 0 && tickets[row.getInt(at)] == 0) {
                return false;
            }
        }
        return true;
    }

    private int vectorOfEnd(Optional<Value> end) {
        budget.check();
        return vectors.number(ValueVectors.encode(goals.stream()
                .flatMap(goal -> Collections.nCopies(2, goal.payoff().apply(end)).stream())
                .toList()));
    }

    private void note(int state, int vector) {
        solved.set(state);
        news.set(state);
        newVectors.put(state, vector);
    }

    /** A layer's subscriptions are to states of its own and of earlier layers, which have all had their turn. */
    private void tell(Layer layer) {
        if (!news.isEmpty()) {
            layer.forEachSubscription((sender, position, state) -> {
                if (news.get(state)) {
                    outboxes.computeIfAbsent(sender, key -> new Outbox())
                            .add(layer.round() - 1, Rows.ticket(position, shard, shards), newVectors.get(state));
                }
            });
        }
    }

    /** Without the vectors that no waiting row needs. */
    private ShardProgress progress() {
        Selection kept = new Selection();
        for (int[] tickets : known.values()) {
            Arrays.setAll(tickets, ticket -> tickets[ticket] == 0 ? 0 : kept.number(tickets[ticket]));
        }
        List<ValueMessage> replies = new ArrayList<>();
        outboxes.forEach((to, outbox) ->
                replies.add(new ValueMessage(shard, to, outbox.selection.toArray(), outbox.entries.toBytes())));
        return new ShardProgress(solved, known, kept.toArray(), replies);
    }

    /** Some of the vectors, numbered anew from 1. */
    private final class Selection {
        private final Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
        private final List<byte[]> chosen = new ArrayList<>();

        int number(int vector) {
            int number = numbers.get(vector);
            if (number == 0) {
                chosen.add(vectors.get(vector));
                number = chosen.size();
                numbers.put(vector, number);
            }
            return number;
        }

        byte[][] toArray() {
            return chosen.toArray(new byte[0][]);
        }
    }

    private final class Outbox {
        final Selection selection = new Selection();
        final Varints.Out entries = new Varints.Out();

        void add(int round, int ticket, int vector) {
            entries.number(round).number(ticket).number(selection.number(vector));
        }
    }
}
