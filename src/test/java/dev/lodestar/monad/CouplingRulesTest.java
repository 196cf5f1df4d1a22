package dev.lodestar.monad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.monad.Samples.Table;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.domains.Domain;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.math3.fraction.BigFraction;

/** Fig. 7 and Theorem 2.2. What a rule builds is confirmed by the search, which knows no rule. */
@Domain(Samples.class)
@PropertyDefaults(tries = 200)
class CouplingRulesTest {
    private static final BiPredicate<Integer, Integer> EQUAL = Integer::equals;
    private static final BiPredicate<Integer, Integer> AT_MOST = (x, y) -> x <= y;

    private static void assertCouples(Coupling<Integer, Integer> coupling, BiPredicate<Integer, Integer> relation) {
        assertThat(coupling.joint().support()).allMatch(pair -> relation.test(pair.first(), pair.second()));
        assertThat(coupling.joint().map(Pair::first).distribution())
                .isEqualTo(coupling.left().distribution());
        assertThat(Computation.of(coupling.joint().map(Pair::second))
                        .refines(coupling.right())
                        .holds())
                .isTrue();
    }

    /** A mixture of two members, which is coupled with {@code a} by equality. */
    private static Coupling<Integer, Integer> inside(Computation<Integer> a) {
        Valuation<Integer> low = Valuation.weighted(a.minimum(x -> x).distribution());
        Valuation<Integer> left = low.mix(
                BigFraction.ONE_THIRD, Valuation.weighted(a.maximum(x -> x).distribution()));
        return (Coupling<Integer, Integer>) Coupling.find(left, a, EQUAL);
    }

    @Property(tries = 600, seed = "1")
    void flowAndLinearProgramAgreeWithStrassen(
            @ForAll Valuation<Integer> a,
            @ForAll Valuation<Integer> b,
            @ForAll BiPredicate<Integer, Integer> relation) {
        boolean exists = IntStream.range(0, 8).allMatch(set -> {
            IntPredicate in = x -> ((set >> x) & 1) == 1;
            return a.expectation(x -> in.test(x) ? 1 : 0)
                            .compareTo(b.expectation(
                                    y -> IntStream.range(0, 3).filter(in).anyMatch(x -> relation.test(x, y)) ? 1 : 0))
                    <= 0;
        });

        for (Certificate<Integer, Integer> answer :
                List.of(Coupling.find(a, b, relation), Coupling.find(a, Computation.of(b), relation))) {
            assertThat(answer.holds()).isEqualTo(exists);
            if (answer instanceof Separation<Integer, Integer> separation) {
                assertThat(a.expectation(separation.left()::get))
                        .isEqualTo(separation.leftValue())
                        .isGreaterThan(separation.rightValue());
                assertThat(b.expectation(separation.right()::get)).isEqualTo(separation.rightValue());
            } else {
                assertCouples((Coupling<Integer, Integer>) answer, relation);
            }
        }
        Statistics.collect(exists);
        Statistics.coverage(seen ->
                Stream.of(true, false).forEach(holds -> seen.check(holds).percentage(share -> share > 15)));
    }

    @Property(seed = "1")
    void ret(@ForAll BiPredicate<Integer, Integer> relation) {
        if (relation.test(1, 2)) {
            assertCouples(Coupling.ret(1, 2, relation), relation);
        } else {
            assertThatThrownBy(() -> Coupling.ret(1, 2, relation)).hasMessageContaining("RET does not apply");
        }
    }

    @Property(seed = "1")
    void equiv(@ForAll Computation<Integer> a, @ForAll Computation<Integer> more) {
        Coupling<Integer, Integer> coupling = inside(a);
        Valuation<Integer> left = coupling.left();

        assertCouples(coupling.equiv(left.bind(Valuation::ret), more.or(a)), EQUAL);
        assertThatThrownBy(() -> coupling.equiv(left.mix(BigFraction.ONE_HALF, left), a))
                .hasMessageContaining("not equivalent");
        assertThatThrownBy(() -> coupling.equiv(left, a.map(x -> x + 1))).hasMessageContaining("lacks a member");
    }

    @Property(seed = "1")
    void conseq(@ForAll Computation<Integer> a) {
        assertCouples(inside(a).conseq(AT_MOST), AT_MOST);
        assertThatThrownBy(() -> inside(a).conseq((x, y) -> x < y)).hasMessageContaining("CONSEQ does not apply");
    }

    @Property(seed = "1")
    void bind(@ForAll Computation<Integer> a, @ForAll Table<Computation<Integer>> next) {
        Function<Integer, Valuation<Integer>> left = x -> inside(next.apply(x)).left();
        BiFunction<Integer, Integer, Coupling<Integer, Integer>> step = (x, y) -> inside(next.apply(y));

        assertCouples(inside(a).bind(left, next, AT_MOST, step), AT_MOST);
        assertThatThrownBy(() -> inside(a).bind(x -> Valuation.ret(9), next, AT_MOST, step))
                .hasMessageContaining("left side differs");
        assertThatThrownBy(() -> inside(a).bind(left, y -> Computation.ret(9), AT_MOST, step))
                .hasMessageContaining("right side differs");
        assertThatThrownBy(() -> inside(a).bind(left, next, AT_MOST.negate(), step))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Property(seed = "1")
    void probabilisticChoice(@ForAll Computation<Integer> a, @ForAll Computation<Integer> b, @ForAll BigFraction p) {
        assertCouples(inside(a).mix(p, inside(b)), EQUAL);
        assertThatThrownBy(() -> inside(a).mix(p, Coupling.ret(0, 1, AT_MOST)))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Property(seed = "1")
    void trivial(@ForAll Valuation<Integer> a, @ForAll Computation<Integer> b) {
        assertCouples(Coupling.trivial(a, b), (x, y) -> true);
    }

    @Property(tries = 600, seed = "1")
    void theorem22(@ForAll Valuation<Integer> a, @ForAll Computation<Integer> b, @ForAll Table<Integer> f) {
        Function<Integer, Integer> g = f.andThen(x -> x % 2);
        Certificate<Integer, Integer> answer =
                Coupling.find(a, b, (x, y) -> g.apply(x).equals(g.apply(y)));
        Assume.that(answer.holds());
        Coupling<Integer, Integer> coupling = (Coupling<Integer, Integer>) answer;
        Pair<BigFraction, BigFraction> bounds = coupling.bounds(g, g);

        assertThat(a.expectation(g)).isBetween(bounds.first(), bounds.second());
        assertThatThrownBy(() -> coupling.bounds(g, g.andThen(x -> x + 1))).hasMessageContaining("functions differ");
    }
}
