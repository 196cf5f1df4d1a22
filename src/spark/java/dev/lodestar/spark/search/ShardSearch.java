package dev.lodestar.spark.search;

import dev.lodestar.explore.Expander;
import dev.lodestar.explore.ModelExpander;
import dev.lodestar.explore.Strategy;
import dev.lodestar.explore.Transitions;
import dev.lodestar.explore.store.BitBuffer;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.NonMovers;
import dev.lodestar.explore.store.State;
import dev.lodestar.explore.store.StatePacking;
import dev.lodestar.explore.store.VectorTable;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.spark.codec.Codec;
import dev.lodestar.spark.codec.Varints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One shard's part in one round of a breadth-first search. It steps and reduces with the expander of the local search.
 * Its output depends on its input alone, byte for byte, so a part that is lost can be done again. It serves one call.
 */
public final class ShardSearch {
    /** How to search, in terms that hold in any JVM. The places are those of the {@link NonMovers}, if there are any. */
    public record Method(Strategy strategy, int @Nullable [][] places, int shards) implements Serializable {
        public static Method of(Strategy strategy, @Nullable NonMovers nonMovers, Codec codec, int shards) {
            int[][] places = nonMovers == null
                    ? null
                    : Stream.of(nonMovers.toTheLeft, nonMovers.toTheRight)
                            .map(spans -> spans.stream()
                                    .mapToInt(codec::place)
                                    .filter(place -> place >= 0)
                                    .toArray())
                            .toArray(int[][]::new);
            return new Method(strategy, places, shards);
        }

        private @Nullable NonMovers nonMovers(Codec codec) {
            if (places == null) {
                return null;
            }
            NonMovers nonMovers = new NonMovers();
            Arrays.stream(places[0]).mapToObj(codec::span).forEach(nonMovers.toTheLeft::add);
            Arrays.stream(places[1]).mapToObj(codec::span).forEach(nonMovers.toTheRight::add);
            return nonMovers;
        }
    }

    private final Instance instance;
    private final int shards;
    private final Budget budget;
    private final Interner interner;
    private final Expander expander;
    private final EncodingCache encodings;
    private final VectorTable seen = new VectorTable();
    private final BitBuffer bits = new BitBuffer();
    private final State state = new State();

    public ShardSearch(Instance instance, Method method, Budget budget) {
        Codec codec = new Codec(instance);
        this.instance = instance;
        this.shards = method.shards;
        this.budget = budget;
        this.interner = new Interner(method.strategy == Strategy.REDUCED, method.nonMovers(codec));
        this.expander = new ModelExpander(interner, instance.staticCells(), method.strategy, budget);
        this.encodings = new EncodingCache(interner, codec);
    }

    /** The message with the initial state. */
    public StateMessage start() {
        State initial = expander.initial(instance.start());
        EncodedStates.Writer states = new EncodedStates.Writer(encodings);
        states.add(initial);
        return new StateMessage(shards, owner(initial), states.build(), null);
    }

    /** Sends the successors of the layer's states to their owners. */
    public List<StateMessage> expand(Layer layer, int shard) {
        Outbox outbox = new Outbox();
        EncodedStates.Reader reader = new EncodedStates.Reader(layer.states(), encodings);
        for (int position = 0; position < layer.size(); position++) {
            budget.check();
            reader.read(position, state);
            if (state.threadCount > 0) {
                expander.expand(state, outbox);
            } else if (!state.isFault()) {
                outbox.rows.result(encodings.bytes(state.cells[0]));
            }
            outbox.rows.endRow();
        }
        List<StateMessage> messages = new ArrayList<>();
        for (int owner = 0; owner < shards; owner++) {
            EncodedStates states = outbox.bundles.get(owner).build();
            if (states.size() > 0 || owner == shard) {
                messages.add(new StateMessage(
                        shard, owner, states, owner == shard ? outbox.rows.build(expander.savings) : null));
            }
        }
        return messages;
    }

    /** The next layer of a shard: the states in its inbox that none of its earlier layers has. Those are read in turn. */
    public Layer merge(Iterator<Layer> earlier, List<StateMessage> inbox) {
        List<StateMessage> messages = inbox.stream()
                .sorted(Comparator.comparingInt(StateMessage::from))
                .toList();
        IntArrayList arrivals = new IntArrayList();
        IntArrayList hashes = new IntArrayList();
        for (StateMessage message : messages) {
            EncodedStates.Reader reader = new EncodedStates.Reader(message.states(), encodings);
            for (int position = 0; position < message.states().size(); position++) {
                budget.check();
                reader.read(position, state);
                arrivals.add(index(state));
                if (seen.size() > hashes.size()) {
                    hashes.add((int) encodings.hash(state));
                }
            }
        }
        int[] numbers = new int[hashes.size()];
        Arrays.fill(numbers, -1);
        IntOpenHashSet wanted = new IntOpenHashSet(hashes, 0.4f);
        int round = 0;
        int first = 0;
        for (; earlier.hasNext(); round++) {
            Layer layer = earlier.next();
            recognise(layer, wanted, numbers);
            first = Math.addExact(first, layer.size());
        }

        EncodedStates.Writer fresh = new EncodedStates.Writer(encodings);
        IntArrayList freshHashes = new IntArrayList();
        int fault = -1;
        for (int index = 0; index < numbers.length; index++) {
            if (numbers[index] < 0) {
                StatePacking.unpack(seen, index, bits, interner, state);
                numbers[index] = Math.addExact(first, fresh.add(state));
                freshHashes.add(hashes.getInt(index));
                fault = state.isFault() ? numbers[index] : fault;
            }
        }
        Rows rows = messages.stream()
                .map(StateMessage::rows)
                .filter(Objects::nonNull)
                .findAny()
                .orElse(Rows.NONE);
        return new Layer(
                round,
                first,
                fresh.build(),
                freshHashes.toIntArray(),
                subscriptions(messages, arrivals, numbers),
                rows,
                fault,
                interner.mostCells());
    }

    /** Notes the numbers of the arrivals that the layer has. An equal hash only says where to look. */
    private void recognise(Layer layer, IntOpenHashSet wanted, int[] numbers) {
        budget.check();
        EncodedStates.Reader reader = new EncodedStates.Reader(layer.states(), encodings);
        for (int position = 0; position < layer.size(); position++) {
            if (wanted.contains(layer.hashes()[position])) {
                reader.read(position, state);
                int index = index(state);
                if (index < numbers.length) {
                    numbers[index] = layer.first() + position;
                }
            }
        }
    }

    private static byte[] subscriptions(List<StateMessage> messages, IntArrayList arrivals, int[] numbers) {
        Varints.Out out = new Varints.Out();
        int next = 0;
        for (StateMessage message : messages) {
            out.number(message.from()).number(message.states().size());
            for (int left = message.states().size(); left > 0; left--) {
                out.number(numbers[arrivals.getInt(next++)]);
            }
        }
        return out.toBytes();
    }

    private int index(State given) {
        bits.seek(0);
        StatePacking.pack(given, bits);
        return seen.intern(bits);
    }

    /** By the half of the hash that a layer does not keep. */
    private int owner(State given) {
        return (int) ((encodings.hash(given) >>> Integer.SIZE) % shards);
    }

    /** Puts each distinct target into one message, and its ticket into the rows. */
    private final class Outbox implements Transitions {
        final Rows.Writer rows = new Rows.Writer();
        final List<EncodedStates.Writer> bundles = Stream.generate(() -> new EncodedStates.Writer(encodings))
                .limit(shards)
                .toList();
        private final IntArrayList tickets = new IntArrayList();
        private final IntArrayList targets = new IntArrayList();

        @Override
        public void beginChoice() {
            targets.clear();
        }

        @Override
        public void branch(State target) {
            int index = index(target);
            if (index == tickets.size()) {
                int owner = owner(target);
                tickets.add(Rows.ticket(bundles.get(owner).add(target), owner, shards));
            }
            targets.add(tickets.getInt(index));
        }

        @Override
        public void endChoice(Distribution distribution) {
            rows.choice(distribution, targets);
        }
    }
}
