package dev.lodestar.explore;

import dev.lodestar.machine.Codec;
import dev.lodestar.machine.Instance;
import dev.lodestar.machine.Wire;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Lottery;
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
public final class Outpost {
    /** How to search, in terms that hold in any JVM. The places are those of the {@link Obstacles}, if there are any. */
    public record Method(Strategy strategy, int @Nullable [][] places, int shards) implements Serializable {
        public static Method of(Strategy strategy, @Nullable Obstacles obstacles, Codec codec, int shards) {
            int[][] places = obstacles == null
                    ? null
                    : Stream.of(obstacles.toTheLeft, obstacles.toTheRight)
                            .map(spans -> spans.stream()
                                    .mapToInt(codec::place)
                                    .filter(place -> place >= 0)
                                    .toArray())
                            .toArray(int[][]::new);
            return new Method(strategy, places, shards);
        }

        private @Nullable Obstacles obstacles(Codec codec) {
            if (places == null) {
                return null;
            }
            Obstacles obstacles = new Obstacles();
            Arrays.stream(places[0]).mapToObj(codec::span).forEach(obstacles.toTheLeft::add);
            Arrays.stream(places[1]).mapToObj(codec::span).forEach(obstacles.toTheRight::add);
            return obstacles;
        }
    }

    private final Instance instance;
    private final int shards;
    private final Budget budget;
    private final Interner interner;
    private final Expander expander;
    private final Glossary glossary;
    private final VectorTable seen = new VectorTable();
    private final Bits bits = new Bits();
    private final State state = new State();

    public Outpost(Instance instance, Method method, Budget budget) {
        Codec codec = new Codec(instance);
        this.instance = instance;
        this.shards = method.shards;
        this.budget = budget;
        this.interner = new Interner(method.strategy, method.obstacles(codec));
        this.expander = new ModelExpander(interner, instance.staticCells(), method.strategy, budget);
        this.glossary = new Glossary(interner, codec);
    }

    /** The letter with the initial state. */
    public Letter start() {
        State initial = expander.initial(instance.start());
        Bundle.Writer states = new Bundle.Writer(glossary);
        states.add(initial);
        return new Letter(shards, owner(initial), states.build(), null);
    }

    /** Sends the successors of the layer's states to their owners. */
    public List<Letter> expand(Layer layer, int shard) {
        Post post = new Post();
        Bundle.Reader reader = new Bundle.Reader(layer.states(), glossary);
        for (int position = 0; position < layer.size(); position++) {
            budget.check();
            reader.read(position, state);
            if (state.threadCount > 0) {
                expander.expand(state, post);
            } else if (!state.isFault()) {
                post.rows.result(glossary.bytes(state.cells[0]));
            }
            post.rows.endRow();
        }
        List<Letter> letters = new ArrayList<>();
        for (int owner = 0; owner < shards; owner++) {
            Bundle states = post.bundles.get(owner).build();
            if (states.size() > 0 || owner == shard) {
                letters.add(
                        new Letter(shard, owner, states, owner == shard ? post.rows.build(expander.savings) : null));
            }
        }
        return letters;
    }

    /** The next layer of a shard: the states in its mail that none of its earlier layers has. Those are read in turn. */
    public Layer merge(Iterator<Layer> earlier, List<Letter> mail) {
        List<Letter> letters =
                mail.stream().sorted(Comparator.comparingInt(Letter::from)).toList();
        IntArrayList arrivals = new IntArrayList();
        IntArrayList hashes = new IntArrayList();
        for (Letter letter : letters) {
            Bundle.Reader reader = new Bundle.Reader(letter.states(), glossary);
            for (int position = 0; position < letter.states().size(); position++) {
                budget.check();
                reader.read(position, state);
                arrivals.add(index(state));
                if (seen.size() > hashes.size()) {
                    hashes.add((int) glossary.hash(state));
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

        Bundle.Writer fresh = new Bundle.Writer(glossary);
        IntArrayList freshHashes = new IntArrayList();
        int fault = -1;
        for (int index = 0; index < numbers.length; index++) {
            if (numbers[index] < 0) {
                Packing.unpack(seen, index, bits, interner, state);
                numbers[index] = Math.addExact(first, fresh.add(state));
                freshHashes.add(hashes.getInt(index));
                fault = state.isFault() ? numbers[index] : fault;
            }
        }
        Rows rows = letters.stream()
                .map(Letter::rows)
                .filter(Objects::nonNull)
                .findAny()
                .orElse(Rows.NONE);
        return new Layer(
                round,
                first,
                fresh.build(),
                freshHashes.toIntArray(),
                subscriptions(letters, arrivals, numbers),
                rows,
                fault,
                interner.mostCells());
    }

    /** Notes the numbers of the arrivals that the layer has. An equal hash only says where to look. */
    private void recognise(Layer layer, IntOpenHashSet wanted, int[] numbers) {
        budget.check();
        Bundle.Reader reader = new Bundle.Reader(layer.states(), glossary);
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

    private static byte[] subscriptions(List<Letter> letters, IntArrayList arrivals, int[] numbers) {
        Wire.Out out = new Wire.Out();
        int next = 0;
        for (Letter letter : letters) {
            out.number(letter.from()).number(letter.states().size());
            for (int left = letter.states().size(); left > 0; left--) {
                out.number(numbers[arrivals.getInt(next++)]);
            }
        }
        return out.toBytes();
    }

    private int index(State given) {
        bits.seek(0);
        Packing.pack(given, bits);
        return seen.intern(bits);
    }

    /** By the half of the hash that a layer does not keep. */
    private int owner(State given) {
        return (int) ((glossary.hash(given) >>> Integer.SIZE) % shards);
    }

    /** Puts each distinct target into one letter, and its ticket into the rows. */
    private final class Post implements Transitions {
        final Rows.Writer rows = new Rows.Writer();
        final List<Bundle.Writer> bundles =
                Stream.generate(() -> new Bundle.Writer(glossary)).limit(shards).toList();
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
        public void endChoice(Lottery lottery) {
            rows.choice(lottery, targets);
        }
    }
}
