package dev.lodestar.monad;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.monad.Samples.Table;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.domains.Domain;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.math3.fraction.BigFraction;

/** Figs. 5 and 6, and Lemma 2.1. Premises are made true by construction, since they seldom are by chance. */
@Domain(Samples.class)
@PropertyDefaults(tries = 150)
class RefinementLawsTest {
    /** The same distribution, on other indices. */
    private static Valuation<Integer> split(Valuation<Integer> a) {
        return Valuation.weighted(a.distribution()).mix(BigFraction.ONE_THIRD, a);
    }

    /** Not a subset of {@code a}, and yet within it. */
    private static Computation<Integer> within(Computation<Integer> a, Table<Integer> f) {
        Computation<Integer> inner = a.maximum(f).resolution().mix(BigFraction.ONE_THIRD, a);
        assertRefines(inner, a);
        return inner;
    }

    private static void assertRefines(Computation<Integer> a, Computation<Integer> b) {
        assertThat(a.refines(b)).isInstanceOf(Refinement.class);
    }

    private static void assertAlike(Valuation<Integer> a, Valuation<Integer> b) {
        assertThat(a.hasSameDistribution(b)).isTrue();
    }

    @Property(seed = "1")
    void sameDistributionIsReflexive(@ForAll Valuation<Integer> a) {
        assertAlike(a, a);
    }

    @Property(seed = "1")
    void sameDistributionRespectsEquivalence(
            @ForAll Valuation<Integer> a, @ForAll Valuation<Integer> b, @ForAll Valuation<Integer> c) {
        BigFraction half = BigFraction.ONE_HALF;
        assertThat(a.mix(half, c).hasSameDistribution(b.mix(half, c)))
                .isEqualTo(c.mix(half, a).hasSameDistribution(c.mix(half, b)));
    }

    @Property(seed = "1")
    void sameDistributionIsTransitive(@ForAll Valuation<Integer> a) {
        assertAlike(a, split(a));
        assertAlike(split(a), split(split(a)));
        assertAlike(a, split(split(a)));
    }

    @Property(seed = "1")
    void sameDistributionIsKeptByBind(@ForAll Valuation<Integer> a, @ForAll Table<Valuation<Integer>> f) {
        assertAlike(a.bind(f), split(a).bind(x -> split(f.apply(x))));
    }

    @Property(seed = "1")
    void sameDistributionIsKeptByMix(
            @ForAll Valuation<Integer> a, @ForAll Valuation<Integer> b, @ForAll BigFraction p) {
        assertAlike(a.mix(p, b), split(a).mix(p, split(b)));
    }

    @Property(seed = "1")
    void anUnusedValuationCanBeDropped(@ForAll Valuation<Integer> a, @ForAll Valuation<Integer> b) {
        assertAlike(a.bind(x -> b), b);
    }

    @Property(seed = "1")
    void sameDistributionMeansSameExpectations(@ForAll Valuation<Integer> a, @ForAll Valuation<Integer> b) {
        assertThat(a.hasSameDistribution(b))
                .isEqualTo(IntStream.range(0, 3)
                        .allMatch(t -> a.expectation(x -> x == t ? 1 : 0).equals(b.expectation(x -> x == t ? 1 : 0))));
    }

    @Property(seed = "1")
    void refinementIsReflexive(@ForAll Computation<Integer> a) {
        assertRefines(a, a);
    }

    @Property(seed = "1")
    void refinementIsTransitive(@ForAll Computation<Integer> a, @ForAll Table<Integer> f, @ForAll Table<Integer> g) {
        assertRefines(within(within(a, f), g), a);
    }

    @Property(seed = "1")
    void refinementRespectsSubsets(
            @ForAll Computation<Integer> a, @ForAll Computation<Integer> more, @ForAll Table<Integer> f) {
        Computation<Integer> inner = within(a, f);
        Computation<Integer> fewer = inner.minimum(f).resolution();

        assertThat(fewer.isSubsetOf(inner) && a.isSubsetOf(a.or(more))).isTrue();
        assertRefines(fewer, a.or(more));
    }

    @Property(seed = "1")
    void refinementIsKeptByBind(
            @ForAll Computation<Integer> a, @ForAll Table<Computation<Integer>> next, @ForAll Table<Integer> f) {
        Table<Computation<Integer>> inner =
                new Table<>(next.values().stream().map(step -> within(step, f)).toList());

        assertRefines(within(a, f).bind(inner), a.bind(next));
    }

    @Property(seed = "1")
    void refinementIsKeptByMix(
            @ForAll Computation<Integer> a,
            @ForAll Computation<Integer> b,
            @ForAll BigFraction p,
            @ForAll Table<Integer> f) {
        assertRefines(within(a, f).mix(p, within(b, f)), a.mix(p, b));
    }

    @Property(seed = "1")
    void anUnusedComputationCanBeDropped(@ForAll Computation<Integer> a, @ForAll Computation<Integer> b) {
        assertRefines(a.bind(x -> b), b);
    }

    @Property(tries = 600, seed = "1")
    void lemma21(@ForAll Computation<Integer> a, @ForAll Computation<Integer> b, @ForAll Table<Integer> f) {
        Certificate<Integer, Integer> answer = a.refines(b);
        if (answer instanceof Separation<Integer, Integer> separation) {
            assertThat(a.maximum(separation.left()::get).value())
                    .isEqualTo(separation.leftValue())
                    .isGreaterThan(separation.rightValue());
            assertThat(b.maximum(separation.right()::get).value()).isEqualTo(separation.rightValue());
        } else {
            assertThat(b.support()).containsAll(a.support());
            assertThat(a.maximum(f).value()).isLessThanOrEqualTo(b.maximum(f).value());
            assertThat(a.minimum(f).value()).isGreaterThanOrEqualTo(b.minimum(f).value());
        }
        Statistics.collect(answer.holds());
        Statistics.coverage(seen ->
                Stream.of(true, false).forEach(holds -> seen.check(holds).percentage(share -> share > 15)));
    }

    /** Section 2.4 has this inequality the other way round. */
    @Example
    void theSmallerSideMayHaveTheGreaterMinimum() {
        Computation<Integer> free = Computation.choose(List.of(0, 1));
        Computation<Integer> coin = Computation.uniform(List.of(0, 1));

        assertRefines(coin, free);
        assertThat(coin.isSubsetOf(free)).isFalse();
        assertThat(free.refines(coin).holds()).isFalse();
        assertThat(coin.minimum(x -> x).value())
                .isGreaterThan(free.minimum(x -> x).value());
    }
}
