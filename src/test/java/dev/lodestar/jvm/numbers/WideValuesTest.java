package dev.lodestar.jvm.numbers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Limit;
import dev.lodestar.Program;
import dev.lodestar.Range;
import dev.lodestar.Sampling;
import dev.lodestar.Scenario;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.fraction.BigFraction;

/** Random looks at wide values, against trying every value at a narrow width. {@code -Dprograms=5000} makes a long run. */
class WideValuesTest {
    /** Just too many values for a plain toss. */
    private static final int WIDE = 1500;

    private static final int OPERATIONS = 26;
    private static final long[] CONSTANTS = {1, 2, 3, 5, 7, 21, 53, 100, -1, -3, -700, Integer.MAX_VALUE, Long.MIN_VALUE
    };

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(1, Integer.getInteger("programs", 300));
    }

    /** Pairs of an operation and a constant. */
    private static long[] look(long seed) {
        SplittableRandom random = new SplittableRandom(seed * 0x9E3779B97F4A7C15L);
        long[] look = new long[2 + 2 * random.nextInt(4)];
        Arrays.setAll(
                look,
                index -> index % 2 == 0 ? random.nextInt(OPERATIONS) : CONSTANTS[random.nextInt(CONSTANTS.length)]);
        return look;
    }

    private static int apply(long[] look, long word, long other) {
        long x = word;
        for (int at = 0; at < look.length; at += 2) {
            x = apply((int) look[at], x, other, look[at + 1]);
        }
        return (int) (x < 0 ? 4 + (x & 1) : x > 600 ? 6 : x & 3);
    }

    @SuppressWarnings("NarrowCalculation") // Products that overflow an int are among the operations under test.
    private static long apply(int operation, long x, long other, long c) {
        int i = (int) x;
        int k = (int) c | 1;
        return switch (operation) {
            case 0 -> x + c;
            case 1 -> c - x;
            case 2 -> x * c;
            case 3 -> x / c;
            case 4 -> x % c;
            case 5 -> x << c;
            case 6 -> x >> c;
            case 7 -> x >>> c;
            case 8 -> (x & c) | 8;
            case 9 -> x ^ other;
            case 10 -> (long) (i << k);
            case 11 -> i >>> k;
            case 12 -> i / k + i % k;
            case 13 -> (long) (i * k);
            case 14 -> (byte) i + (char) -i + (short) (i << 6);
            case 15 -> Math.floorMod(i - 700, k);
            case 16 -> Math.abs(i - 900);
            case 17 -> Integer.numberOfLeadingZeros(i) + Long.numberOfTrailingZeros(x);
            case 18 -> (x & 1) << 32 | (other & 0xFFFFFFFFL);
            case 19 -> (long) (x / 1500.0 * c);
            case 20 -> (int) (c / (x + 0.5)) + k;
            case 21 -> (int) ((float) x * 1e7f) - k;
            case 22 -> Math.round(StrictMath.log((double) x) * 3);
            case 23 -> (long) Math.min(Math.sqrt((double) x), (double) c);
            case 24 -> x * 0.1 < (double) c ? 1 : x;
            default -> x - (x >> 3);
        };
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void eachResultHasItsShareOfTheValues(@ForAll("seeds") long seed) {
        long[] look = look(seed);
        Bounds bounds = Program.of(() -> {
                    long word = ThreadLocalRandom.current().nextInt(WIDE);
                    return apply(look, word, word);
                })
                .bounds("E(8 ^ result)", "P(result = 1)");
        Assume.that(!isRefused(bounds));
        long[] results = IntStream.range(0, WIDE)
                .mapToLong(word -> apply(look, word, word))
                .toArray();
        assertThat(bounds.queries().stream().map(range -> range.min().exact().orElseThrow()))
                .as(Arrays.toString(look))
                .containsExactly(
                        new BigFraction(
                                Arrays.stream(results)
                                        .map(result -> 1L << (3 * result))
                                        .sum(),
                                (long) WIDE),
                        new BigFraction(
                                Arrays.stream(results)
                                        .filter(result -> result == 1)
                                        .count(),
                                (long) WIDE));
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void aRaceHasTheBoundsOfPlainTosses(@ForAll("seeds") long seed) {
        long[] look = look(seed);
        boolean looksFirst = seed % 2 == 0;
        Bounds wide = Program.of(() -> race(look, true, looksFirst)).bounds("E(result)", "P(result = 1)");
        Assume.that(!isRefused(wide));
        assertThat(wide.queries())
                .as(Arrays.toString(look))
                .isNotEmpty()
                .isEqualTo(Program.of(() -> race(look, false, looksFirst))
                        .bounds("E(result)", "P(result = 1)")
                        .queries());
    }

    /** The first thread to come keeps its words. Wide or not, they have three bits and one. */
    private static int race(long[] look, boolean isWide, boolean looksFirst) throws InterruptedException {
        AtomicReference<long[]> first = new AtomicReference<>();
        Runnable body = () -> {
            long[] words = new long[2];
            for (int index = 0; index < 2; index++) {
                int bits = 3 - 2 * index;
                words[index] = isWide
                        ? ThreadLocalRandom.current().nextLong() >> (64 - bits)
                        : ThreadLocalRandom.current().nextInt(1 << bits) - (1L << (bits - 1));
            }
            first.compareAndSet(null, looksFirst ? new long[] {apply(look, words[0], words[1])} : words);
        };
        Thread other = new Thread(body);
        other.start();
        body.run();
        other.join();
        return looksFirst ? (int) first.get()[0] : apply(look, first.get()[0], first.get()[1]);
    }

    private static boolean isRefused(Bounds bounds) {
        boolean isRefused =
                bounds.exploration().outcome() instanceof Limit limit && limit.kind() == Limit.Kind.UNSUPPORTED;
        net.jqwik.api.statistics.Statistics.collect(isRefused);
        net.jqwik.api.statistics.Statistics.coverage(seen -> seen.check(false).percentage(share -> share > 90));
        return isRefused;
    }

    @Example
    @SuppressWarnings("MathAbsoluteNegative") // That pitfall is what the first line measures.
    void theIdiomsAreExactAtFullWidth() {
        assertThat(chance(() -> Math.abs(new Random().nextInt()) < 0)).isEqualTo(new BigFraction(1L, 1L << 32));
        assertThat(chance(() -> Math.floorMod(new Random().nextInt(), 3) == 1))
                .isEqualTo(new BigFraction(1_431_655_766L, 1L << 32));
        assertThat(chance(() -> (int) (Math.random() * 3) == 0))
                .isEqualTo(new BigFraction(3_002_399_751_580_331L, 1L << 53));
        assertThat(chance(() -> (long) (new SplittableRandom().nextDouble() * 0x1p40) + 5 < (1L << 38) + 5))
                .isEqualTo(new BigFraction(1, 4));
        assertThat(chance(() -> new SecureRandom().nextFloat() < 0.75f)).isEqualTo(new BigFraction(3, 4));
        assertThat(chance(() -> Long.numberOfLeadingZeros(new Random().nextLong()) == 40))
                .isEqualTo(new BigFraction(1L, 1L << 41));
        assertThat(chance(() -> ThreadLocalRandom.current().nextLong(10, 1_000_010) % 1000 == 0))
                .isEqualTo(new BigFraction(1, 1000));
    }

    private static BigFraction chance(Scenario scenario) {
        Range range = Program.of(scenario).range("P(result)");
        assertThat(range.isConstant()).isTrue();
        return range.min().exact().orElseThrow();
    }

    @Example
    void ranksAndHashesAreRefusedAndSampled() {
        for (Scenario scenario : List.<Scenario>of(
                () -> Math.random() < 0.5 * Math.random(), () -> new Random(new Random().nextLong()).nextBoolean())) {
            assertThat(Program.of(scenario)
                            .bounds("P(result)")
                            .exploration()
                            .outcome()
                            .describe())
                    .matches("(?s)WideValuesTest.java:\\d+:1: .* drawn at WideValuesTest.java:\\d+.*");
            assertThat(Program.of(scenario)
                            .sample(Sampling.defaults(), "P(result)")
                            .queries()
                            .get(0)
                            .mean())
                    .isBetween(0.2, 0.6);
        }
    }
}
