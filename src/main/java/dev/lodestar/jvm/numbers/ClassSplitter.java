package dev.lodestar.jvm.numbers;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Finds how the classes of an expression's draws must be split for it to have one value. It serves one Java thread at a time. */
final class ClassSplitter {
    static final int MAX_CLASSES = 4096;

    /** Where two draws meet, the first may matter to the second in so many ways. */
    private static final int MAX_COFACTORS = 256;

    /** The parts are null if they would be too many, or cannot be found. */
    record Split(Term.Draw draw, @Nullable List<WordSet> parts) {}

    /** A chain cannot be followed, so its integer has to be known, which works if that has few values. */
    private static final class NeedsWhole extends RuntimeException {
        final int[] bits;

        NeedsWhole(int[] bits) {
            super(null, null, false, false);
            this.bits = bits;
        }
    }

    private BitVectors vectors = new BitVectors();

    /** The bits of expressions without reals, over {@link Term.Unknown}s. They serve every class. */
    private final Map<Value, int[]> known = new HashMap<>();

    /** Null if it has one value already. */
    @Nullable
    Split split(Value value) {
        List<Compound> draws = Term.draws(value);
        // What earlier expressions have left in the table must not decide the answer.
        for (int attempt = 0; attempt < 2; attempt++) {
            boolean isFresh = known.isEmpty();
            try {
                return split(value, draws);
            } catch (Bdd.Overflow e) {
                vectors = new BitVectors();
                known.clear();
                attempt += isFresh ? 1 : 0;
            }
        }
        return new Split((Term.Draw) draws.get(0).head, null);
    }

    private @Nullable Split split(Value value, List<Compound> draws) {
        Bdd bdd = vectors.bdd;
        // From each draw on, where all lie in their classes.
        int[] within = new int[draws.size() + 1];
        within[draws.size()] = Bdd.TRUE;
        Map<Value, Value> unknowns = new HashMap<>();
        for (int index = draws.size() - 1; index >= 0; index--) {
            Term.Draw draw = (Term.Draw) draws.get(index).head;
            within[index] = bdd.and(draw.values().in(bdd, Long.SIZE * index), within[index + 1]);
            unknowns.put(
                    draws.get(index),
                    new Compound(new Term.Unknown(index, draw.site().width())));
        }
        int[] bits;
        try {
            bits = bits(Term.substitute(value, unknowns::get), within[0], new HashMap<>());
        } catch (NeedsWhole whole) {
            bits = whole.bits;
        }
        int[] tests = Arrays.stream(bits)
                .distinct()
                .map(bit -> bdd.and(bit, within[0]))
                .toArray();
        for (int index = 0; index < draws.size(); index++) {
            Term.Draw draw = (Term.Draw) draws.get(index).head;
            int first = Long.SIZE * index;
            IntArrayList parts = parts(draw.values().in(bdd, first), tests, first + Long.SIZE);
            if (parts.size() > 1) {
                return new Split(
                        draw,
                        parts.intStream()
                                .mapToObj(part -> new WordSet(bdd, part, first))
                                .toList());
            }
            // This draw makes no difference, so any member of its class can stand for it.
            long member = draw.values().memberLike(0);
            for (int test = 0; test < tests.length; test++) {
                while (bdd.variable(tests[test]) < first + Long.SIZE) {
                    boolean isSet = (member >>> (first + 63 - bdd.variable(tests[test])) & 1) == 1;
                    tests[test] = isSet ? bdd.high(tests[test]) : bdd.low(tests[test]);
                }
            }
        }
        return null;
    }

    /** Two values share a part if each test leaves the same question about the later draws. */
    private IntArrayList parts(int whole, int[] tests, int limit) {
        Bdd bdd = vectors.bdd;
        IntArrayList parts = IntArrayList.of(whole);
        for (int test : tests) {
            IntArrayList cofactors = bdd.cofactors(test, limit, MAX_COFACTORS);
            IntArrayList finer = new IntArrayList();
            for (int index = 0; index < cofactors.size(); index++) {
                int region = bdd.leadingTo(test, limit, cofactors.getInt(index), new Int2IntOpenHashMap());
                parts.intStream()
                        .map(part -> bdd.and(part, region))
                        .filter(part -> part != Bdd.FALSE)
                        .forEach(finer::add);
                if (cofactors.size() > MAX_COFACTORS || finer.size() > MAX_CLASSES) {
                    throw new Bdd.Overflow();
                }
            }
            parts = finer;
        }
        return parts;
    }

    /** Those of a real number only tell its values apart. What depends on the classes is kept in {@code local}. */
    private int[] bits(Value value, int within, Map<Value, int[]> local) {
        if (!(value instanceof Compound term && term.head instanceof Term)) {
            return BitVectors.constant(value instanceof Word word ? word.bits : 0);
        }
        int[] bits = known.containsKey(term) ? known.get(term) : local.get(term);
        if (bits != null) {
            return bits;
        }
        if (term.head instanceof Term.Unknown unknown) {
            bits = vectors.unknown(unknown.number(), unknown.width());
        } else {
            int opcode = ((Term.Operation) term.head).opcode();
            // An equality is no monotone function, but the comparison behind it is.
            boolean isEquality = opcode == Opcodes.IF_ICMPEQ || opcode == Opcodes.IF_ICMPNE;
            MonotoneChain chain = MonotoneChain.endingIn(
                    isEquality ? new Compound(new Term.Operation(Opcodes.LCMP, 1), term.parts) : term);
            bits = chain == null ? null : stepFunction(chain, within, local);
            if (bits != null) {
                local.put(term, isEquality ? vectors.apply(opcode, bits, BitVectors.constant(0)) : bits);
                return requireNonNull(local.get(term));
            }
            if (Arithmetic.takesReal(opcode) || Arithmetic.widensToReal(opcode)) {
                throw new NeedsWhole(bits(requireNonNull(chain).base, within, local));
            }
            bits = vectors.apply(opcode, bits(term.parts[0], within, local), bits(term.parts[1], within, local));
        }
        (Stream.of(term.parts).anyMatch(local::containsKey) ? local : known).put(term, bits);
        return bits;
    }

    private int @Nullable [] stepFunction(MonotoneChain chain, int within, Map<Value, int[]> local) {
        int[] base = bits(chain.base, within, local);
        long least = vectors.extreme(base, within, false);
        long greatest = vectors.extreme(base, within, true);
        List<MonotoneChain.Segment> segments = chain.segments(least, greatest, MAX_CLASSES);
        if (segments == null) {
            return null;
        }
        int[] bits = BitVectors.constant(0);
        for (int index = segments.size() - 1; index >= 0; index--) {
            MonotoneChain.Segment segment = segments.get(index);
            int[] own = BitVectors.constant(segment.value() instanceof Word word ? word.bits : index);
            bits = segment.last() == greatest
                    ? own
                    : vectors.select(vectors.less(BitVectors.constant(segment.last()), base), bits, own);
        }
        return bits;
    }
}
