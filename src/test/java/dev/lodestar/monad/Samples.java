package dev.lodestar.monad;

import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import net.jqwik.api.domains.DomainContextBase;
import org.apache.commons.math3.fraction.BigFraction;

/** Small random valuations, computations and functions over the integers from 0 to 2. */
public class Samples extends DomainContextBase {
    private static final List<BigFraction> PROBABILITIES = List.of(
            BigFraction.ZERO,
            BigFraction.ONE,
            BigFraction.ONE_HALF,
            BigFraction.ONE_HALF,
            BigFraction.ONE_THIRD,
            BigFraction.THREE_QUARTERS);

    /** A function that can be printed. */
    record Table<R>(List<R> values) implements Function<Integer, R> {
        @Override
        public R apply(Integer argument) {
            return values.get(Math.floorMod(argument, values.size()));
        }
    }

    static Valuation<Integer> valuation(Random random, int depth) {
        return depth == 0 || random.nextInt(4) == 0
                ? Valuation.ret(random.nextInt(3))
                : valuation(random, depth - 1).mix(probability(random), valuation(random, depth - 1));
    }

    static Computation<Integer> computation(Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(7)) {
            case 0 -> Computation.ret(random.nextInt(3));
            case 1, 2, 3 -> computation(random, depth - 1).or(computation(random, depth - 1));
            case 4, 5 -> computation(random, depth - 1).mix(probability(random), computation(random, depth - 1));
            default -> computation(random, 1).bind(table(() -> computation(random, depth - 1)));
        };
    }

    static <R> Table<R> table(Supplier<R> values) {
        return new Table<>(Stream.generate(values).limit(3).toList());
    }

    static BigFraction probability(Random random) {
        return PROBABILITIES.get(random.nextInt(PROBABILITIES.size()));
    }

    private static <T> Arbitrary<T> seeded(Function<Random, T> maker) {
        return Arbitraries.randomValue(maker);
    }

    @Provide
    Arbitrary<Valuation<Integer>> valuations() {
        return seeded(random -> valuation(random, 2));
    }

    @Provide
    Arbitrary<Computation<Integer>> computations() {
        return seeded(random -> computation(random, 2));
    }

    @Provide
    Arbitrary<BigFraction> probabilities() {
        return Arbitraries.of(PROBABILITIES);
    }

    @Provide
    Arbitrary<Table<Integer>> payoffs() {
        return seeded(random -> table(() -> random.nextInt(9) - 4));
    }

    @Provide
    Arbitrary<Table<Valuation<Integer>>> valuationSteps() {
        return seeded(random -> table(() -> valuation(random, 1)));
    }

    @Provide
    Arbitrary<Table<Computation<Integer>>> computationSteps() {
        return seeded(random -> table(() -> computation(random, 1)));
    }

    @Provide
    Arbitrary<BiPredicate<Integer, Integer>> relations() {
        return seeded(random -> {
            int pairs = random.ints(2, 0, 512).reduce(0, (some, more) -> some | more);
            return (x, y) -> ((pairs >> (3 * x + y)) & 1) == 1;
        });
    }
}
