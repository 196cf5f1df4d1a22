package dev.lodestar.spark;

import dev.lodestar.explore.Layer;
import dev.lodestar.explore.Rows;
import dev.lodestar.machine.Codec;
import dev.lodestar.machine.Value;
import dev.lodestar.machine.Wire;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Lotteries;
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
 * One backward pass in one shard. It solves the states whose targets all have their worths, and tells the shards that
 * lead to them. So the passes end at the initial state, unless a cycle holds them up. It serves one call.
 */
public final class Pass {
    private final Codec codec;
    private final List<Goal> goals;
    private final int shard;
    private final int shards;
    private final Budget budget;
    private final Worths worths = new Worths();
    private final BitSet solved = new BitSet();
    private final Map<Integer, int[]> known = new TreeMap<>();

    /** The states that this pass has solved, and the numbers of their worths. */
    private final BitSet news = new BitSet();

    private final Int2IntOpenHashMap newWorths = new Int2IntOpenHashMap();
    private final Map<Integer, Outbox> outboxes = new TreeMap<>();

    public Pass(Codec codec, List<Goal> goals, int shard, int shards, Budget budget) {
        this.codec = codec;
        this.goals = goals;
        this.shard = shard;
        this.shards = shards;
        this.budget = budget;
    }

    /** It holds two layers at a time. Only the first pass, which finds the ends of runs, has no replies to go by. */
    public Progress run(Progress before, List<Reply> replies, Iterator<Layer> layers, boolean isFirst) {
        Stream.of(before.worths()).forEach(worths::number);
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

    /** By round, pairs of a ticket and the number of its worth. */
    private Map<Integer, IntArrayList> arrivals(List<Reply> replies) {
        Map<Integer, IntArrayList> arrivals = new HashMap<>();
        for (Reply reply :
                replies.stream().sorted(Comparator.comparingInt(Reply::from)).toList()) {
            int[] numbers = Stream.of(reply.worths()).mapToInt(worths::number).toArray();
            for (Wire.In in = new Wire.In(reply.entries()); in.hasMore(); ) {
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
        Lotteries lotteries = new Lotteries();
        Rows.Reader reader = new Rows.Reader(rows, lotteries);
        Slice slice = new Slice(worths, goals, budget);
        for (int state = layer.first(); reader.next(); state++) {
            if (solved.get(state)) {
                continue;
            }
            if (reader.row.isEmpty()) {
                note(state, worthOfEnd(Optional.ofNullable(reader.result).map(codec::value)));
            } else if (isReady(reader.row, tickets)) {
                slice.add(state, reader.row, tickets);
            }
        }
        slice.solve(lotteries, this::note);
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

    private int worthOfEnd(Optional<Value> end) {
        budget.check();
        return worths.number(Worths.encode(goals.stream()
                .flatMap(goal -> Collections.nCopies(2, goal.payoff().apply(end)).stream())
                .toList()));
    }

    private void note(int state, int worth) {
        solved.set(state);
        news.set(state);
        newWorths.put(state, worth);
    }

    /** A layer's subscriptions are to states of its own and of earlier layers, which have all had their turn. */
    private void tell(Layer layer) {
        if (!news.isEmpty()) {
            layer.forEachSubscription((sender, position, state) -> {
                if (news.get(state)) {
                    outboxes.computeIfAbsent(sender, key -> new Outbox())
                            .add(layer.round() - 1, Rows.ticket(position, shard, shards), newWorths.get(state));
                }
            });
        }
    }

    /** Without the worths that no waiting row needs. */
    private Progress progress() {
        Selection kept = new Selection();
        for (int[] tickets : known.values()) {
            Arrays.setAll(tickets, ticket -> tickets[ticket] == 0 ? 0 : kept.number(tickets[ticket]));
        }
        List<Reply> replies = new ArrayList<>();
        outboxes.forEach((to, outbox) ->
                replies.add(new Reply(shard, to, outbox.selection.toArray(), outbox.entries.toBytes())));
        return new Progress(solved, known, kept.toArray(), replies);
    }

    /** Some of the worths, numbered anew from 1. */
    private final class Selection {
        private final Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
        private final List<byte[]> chosen = new ArrayList<>();

        int number(int worth) {
            int number = numbers.get(worth);
            if (number == 0) {
                chosen.add(worths.get(worth));
                number = chosen.size();
                numbers.put(worth, number);
            }
            return number;
        }

        byte[][] toArray() {
            return chosen.toArray(new byte[0][]);
        }
    }

    private final class Outbox {
        final Selection selection = new Selection();
        final Wire.Out entries = new Wire.Out();

        void add(int round, int ticket, int worth) {
            entries.number(round).number(ticket).number(selection.number(worth));
        }
    }
}
