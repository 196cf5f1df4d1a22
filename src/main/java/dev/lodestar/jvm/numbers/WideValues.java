package dev.lodestar.jvm.numbers;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.Value;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on random values that are too many to list. A result stays an expression for as long as its draws' classes
 * leave it open. Where the program needs its value, the classes are split, and the search starts again.
 */
public final class WideValues {
    private static final int MAX_OPERATIONS = 500;
    private static final int MAX_SPLITS = 200;
    private static final int SAMPLES = 6;

    /** The partition of a draw is too coarse. */
    public static final class TooCoarse extends RuntimeException {
        public final transient DrawSite site;
        private final transient Function<Partition, @Nullable Partition> mend;

        private TooCoarse(DrawSite site, Function<Partition, @Nullable Partition> mend) {
            super(null, null, false, false);
            this.site = site;
            this.mend = mend;
        }

        /** Null if no partition of a useful size would do. */
        public @Nullable Partition finer(Partition old) {
            Partition finer = mend.apply(old);
            return finer != null
                            && finer.splits() <= MAX_SPLITS
                            && finer.classes().size() <= ClassSplitter.MAX_CLASSES
                    ? finer
                    : null;
        }
    }

    private final ClassSplitter splitter = new ClassSplitter();
    private final Map<Value, Optional<ClassSplitter.Split>> splits = new HashMap<>();

    /** A number that is {@link Marked} counts too. */
    public static boolean isWide(Value value) {
        return Term.isWide(value) || Marked.kindOf(value) != null;
    }

    public static boolean isInteger(Value value) {
        return Term.substitute(Marked.bare(value), sample(0)) instanceof Word;
    }

    /** At least one operand is wide. */
    public Value apply(int opcode, Value first, Value second) {
        if (Marked.kindOf(first) != null || Marked.kindOf(second) != null) {
            Value one = Marked.bare(first);
            Value other = Marked.bare(second);
            Value result =
                    isWide(one) || isWide(other) ? apply(opcode, one, other) : Arithmetic.compute(opcode, one, other);
            return Marked.result(opcode, first, second, result, false);
        }
        if (isWide(first) && isWide(second)) {
            requireKnownDraws(first, second);
        }
        boolean onReals = Arithmetic.takesReal(opcode);
        if (onReals && first.equals(second) && opcode >= FCMPL && opcode <= DCMPG) {
            // The test for NaN, which no chain that can be followed gives.
            concrete(apply(DCMPL, first, new Real(Double.POSITIVE_INFINITY)));
            return Term.substitute(operation(opcode, first, second), sample(0));
        }
        boolean needsBoth =
                (onReals && !MonotoneChain.admits(opcode)) || Term.size(first) + Term.size(second) >= MAX_OPERATIONS;
        boolean needsSecond = needsBoth
                || Arithmetic.shifts(opcode)
                || Arithmetic.dividesIntegers(opcode)
                || (onReals && isWide(first));
        Value right = needsSecond ? concrete(second) : second;
        Value left = needsBoth ? concrete(first) : first;
        return isWide(left) || isWide(right)
                ? simplified(operation(opcode, left, right))
                : Arithmetic.compute(opcode, left, right);
    }

    /** Its one value if it has only one, and else itself. */
    public Value simplified(Value wide) {
        Value value = Term.substitute(wide, sample(0));
        for (int index = 1; index < SAMPLES; index++) {
            if (!Term.substitute(wide, sample(index)).equals(value)) {
                return wide;
            }
        }
        return split(wide).isEmpty() ? value : wide;
    }

    /** The one value that it has. */
    public Value concrete(Value number) {
        Value value = Marked.known(number);
        if (!isWide(value)) {
            return value;
        }
        ClassSplitter.Split split = split(value).orElse(null);
        if (split == null) {
            return Term.substitute(value, sample(0));
        }
        List<WordSet> parts = split.parts();
        throw new TooCoarse(
                split.draw().site(),
                old -> parts == null ? null : old.splitting(split.draw().values(), parts));
    }

    /** Two draws of one class from one place look alike, unless they have cells. */
    private static void requireKnownDraws(Value first, Value second) {
        List<Compound> others = Term.draws(second);
        for (Compound draw : Term.draws(first)) {
            if (!draw.hasCells() && others.contains(draw)) {
                throw new TooCoarse(((Term.Draw) draw.head).site(), Partition::tellingDrawsApart);
            }
        }
    }

    private synchronized Optional<ClassSplitter.Split> split(Value wide) {
        return splits.computeIfAbsent(Renaming.normalise(wide, 0), key -> Optional.ofNullable(splitter.split(key)));
    }

    private static Value operation(int opcode, Value first, Value second) {
        return new Compound(new Term.Operation(opcode, 1 + Term.size(first) + Term.size(second)), first, second);
    }

    /** Gives each draw a member of its class: the least, the greatest, and then others. */
    private static Function<Value, @Nullable Value> sample(int index) {
        return value -> value instanceof Compound term && term.head instanceof Term.Draw draw
                ? Word.of(draw.values()
                        .memberLike(index < 2 ? -index : HashCommon.murmurHash3((long) index * term.hashCode())))
                : null;
    }
}
