package dev.lodestar.monad;

import static dev.lodestar.monad.Computation.ret;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.monad.Samples.Table;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.domains.Domain;
import org.apache.commons.math3.fraction.BigFraction;

/** The monad laws, and Fig. 2 of the paper. */
@Domain(Samples.class)
@PropertyDefaults(tries = 200)
class EquationalLawsTest {
    private static final BigFraction HALF = BigFraction.ONE_HALF;

    private static <T> void assertEquivalent(Computation<T> left, Computation<T> right) {
        assertThat(left.members().toList())
                .containsExactlyInAnyOrderElementsOf(right.members().toList());
        assertThat(left.isEquivalentTo(right)).isTrue();
    }

    @Property(seed = "1")
    void valuationLeftIdentity(@ForAll Table<Valuation<Integer>> f) {
        assertThat(Valuation.ret(1).bind(f)).isEqualTo(f.apply(1));
    }

    @Property(seed = "1")
    void valuationRightIdentity(@ForAll Valuation<Integer> a) {
        assertThat(a.bind(Valuation::ret)).isEqualTo(a);
    }

    @Property(seed = "1")
    void valuationAssociativity(
            @ForAll Valuation<Integer> a, @ForAll Table<Valuation<Integer>> f, @ForAll Table<Valuation<Integer>> g) {
        assertThat(a.bind(f).bind(g)).isEqualTo(a.bind(x -> f.apply(x).bind(g)));
    }

    @Property(seed = "1")
    void valuationMixCommutes(@ForAll Valuation<Integer> a, @ForAll Valuation<Integer> b, @ForAll BigFraction p) {
        assertThat(a.mix(p, b))
                .isEqualTo(b.mix(BigFraction.ONE.subtract(p), a))
                .hasSameHashCodeAs(b.mix(BigFraction.ONE.subtract(p), a));
    }

    @Property(seed = "1")
    void leftIdentity(@ForAll Table<Computation<Integer>> f) {
        assertEquivalent(ret(1).bind(f), f.apply(1));
    }

    @Property(seed = "1")
    void rightIdentity(@ForAll Computation<Integer> a) {
        assertEquivalent(a.bind(Computation::ret), a);
    }

    @Property(seed = "1")
    void associativity(
            @ForAll Computation<Integer> a,
            @ForAll Table<Computation<Integer>> f,
            @ForAll Table<Computation<Integer>> g) {
        assertEquivalent(a.bind(f).bind(g), a.bind(x -> f.apply(x).bind(g)));
    }

    @Property(seed = "1")
    void mixCommutes(@ForAll Computation<Integer> a, @ForAll Computation<Integer> b, @ForAll BigFraction p) {
        assertEquivalent(a.mix(p, b), b.mix(BigFraction.ONE.subtract(p), a));
    }

    @Property(seed = "1")
    void certainMixIsItsLeftSide(@ForAll Computation<Integer> a, @ForAll Computation<Integer> b) {
        assertEquivalent(a.mix(1, b), a);
    }

    @Property(seed = "1")
    void unionIsIdempotent(@ForAll Computation<Integer> a) {
        assertEquivalent(a.or(a), a);
    }

    @Property(seed = "1")
    void unionCommutes(@ForAll Computation<Integer> a, @ForAll Computation<Integer> b) {
        assertEquivalent(a.or(b), b.or(a));
    }

    @Property(seed = "1")
    void unionAssociates(
            @ForAll Computation<Integer> a, @ForAll Computation<Integer> b, @ForAll Computation<Integer> c) {
        assertEquivalent(a.or(b.or(c)), a.or(b).or(c));
    }

    @Property(seed = "1")
    void mixDistributesOverUnion(
            @ForAll Computation<Integer> a,
            @ForAll Computation<Integer> b,
            @ForAll Computation<Integer> c,
            @ForAll BigFraction p) {
        assertEquivalent(a.mix(p, b.or(c)), a.mix(p, b).or(a.mix(p, c)));
    }

    @Property(seed = "1")
    void bindDistributesOverUnion(
            @ForAll Computation<Integer> a, @ForAll Computation<Integer> b, @ForAll Table<Computation<Integer>> f) {
        assertEquivalent(a.or(b).bind(f), a.bind(f).or(b.bind(f)));
    }

    @Property(seed = "1")
    void bindDistributesOverMix(
            @ForAll Computation<Integer> a,
            @ForAll Computation<Integer> b,
            @ForAll BigFraction p,
            @ForAll Table<Computation<Integer>> f) {
        assertEquivalent(a.mix(p, b).bind(f), a.bind(f).mix(p, b.bind(f)));
    }

    /** The graph against the paper's definition, on sets. */
    @Property(seed = "1")
    void mixAndUnionAreThoseOfSets(
            @ForAll Computation<Integer> a, @ForAll Computation<Integer> b, @ForAll BigFraction p) {
        assertThat(a.mix(p, b).members())
                .doesNotHaveDuplicates()
                .hasSameElementsAs(a.members()
                        .flatMap(x -> b.members().map(y -> x.mix(p, y)))
                        .toList());
        assertThat(a.or(b).members())
                .hasSameElementsAs(Stream.concat(a.members(), b.members()).toList());
    }

    @Property(seed = "1")
    void oneValuationBindsAsValuationsDo(@ForAll Valuation<Integer> a, @ForAll Table<Valuation<Integer>> f) {
        assertThat(Computation.of(a).bind(x -> Computation.of(f.apply(x))).members())
                .containsExactly(a.bind(f));
    }

    @Property(seed = "1")
    void mixIsNotIdempotent(@ForAll Valuation<Integer> a) {
        assertThat(a.mix(HALF, a)).isNotEqualTo(a);
        assertThat(a.mix(HALF, a).distribution()).isEqualTo(a.distribution());
        assertThat(Computation.of(a).isSubsetOf(Computation.of(a.mix(HALF, a)))).isFalse();
    }

    @Example
    void equalValuesAtTwoIndicesAreResolvedApart() {
        Computation<Integer> free = ret(0).or(ret(1));

        assertThat(ret(7).mix(HALF, ret(7)).bind(x -> free).members())
                .hasSize(3)
                .contains(Valuation.uniform(List.of(0, 1)));
    }

    @Example
    void bindDoesNotDistributeOverAUnionOnItsRight() {
        Computation<Boolean> coin = Computation.flip(HALF);
        Computation<Boolean> late = coin.bind(heads -> ret(heads).or(ret(!heads)));
        Computation<Boolean> early = coin.or(coin.map(heads -> !heads));

        assertThat(early.isSubsetOf(late)).isTrue();
        assertThat(late.isSubsetOf(early)).isFalse();
        assertThat(late.refines(early).holds()).isFalse();
    }

    @Example
    void unionDoesNotDistributeOverMix() {
        Computation<Integer> inside = ret(0).or(ret(1)).mix(HALF, ret(0).or(ret(2)));

        assertThat(inside.isEquivalentTo(ret(0).or(ret(1).mix(HALF, ret(2))))).isFalse();
    }
}
