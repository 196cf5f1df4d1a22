package dev.lodestar.monad;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.monad.Samples.Table;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.domains.Domain;
import org.apache.commons.math3.fraction.BigFraction;

/** Fig. 4 of the paper, for both extrema. */
@Domain(Samples.class)
@PropertyDefaults(tries = 200)
class ExtremaLawsTest {
    private static List<BigFraction> extrema(Computation<Integer> a, Function<Integer, ? extends Number> f) {
        return List.of(a.minimum(f).value(), a.maximum(f).value());
    }

    @Property(seed = "1")
    void extremaAreThoseOfTheMembers(
            @ForAll Computation<Integer> a, @ForAll Table<Computation<Integer>> next, @ForAll Table<Integer> f) {
        List<BigFraction> all =
                a.bind(next).members().map(member -> member.expectation(f)).toList();

        assertThat(extrema(a.bind(next), f)).containsExactly(Collections.min(all), Collections.max(all));
    }

    @Property(seed = "1")
    void aResolutionIsAMemberThatReachesItsExtremum(@ForAll Computation<Integer> a, @ForAll Table<Integer> f) {
        for (Extremum<Integer> extremum : List.of(a.minimum(f), a.maximum(f))) {
            assertThat(extremum.resolution().members()).singleElement().satisfies(member -> {
                assertThat(a.members()).contains(member);
                assertThat(member.expectation(f)).isEqualTo(extremum.value());
                assertThat(member.distribution()).isEqualTo(extremum.distribution());
            });
        }
    }

    @Property(seed = "1")
    void supportIsThatOfTheMembers(@ForAll Computation<Integer> a) {
        assertThat(a.support())
                .hasSameElementsAs(
                        a.members().flatMap(member -> member.support().stream()).toList());
    }

    @Property(seed = "1")
    void ofRet(@ForAll Table<Integer> f) {
        assertThat(extrema(Computation.ret(2), f))
                .containsOnly(new BigFraction(f.apply(2).intValue()));
    }

    @Property(seed = "1")
    void ofAnAffineFunction(@ForAll Computation<Integer> a, @ForAll Table<Integer> f, @ForAll BigFraction k) {
        assertThat(extrema(a, x -> k.multiply(f.apply(x)).add(3)))
                .isEqualTo(extrema(a, f).stream()
                        .map(value -> k.multiply(value).add(3))
                        .toList());
    }

    @Property(seed = "1")
    void ofAMix(
            @ForAll Computation<Integer> a,
            @ForAll Computation<Integer> b,
            @ForAll BigFraction p,
            @ForAll Table<Integer> f) {
        for (int end = 0; end < 2; end++) {
            assertThat(extrema(a.mix(p, b), f).get(end))
                    .isEqualTo(p.multiply(extrema(a, f).get(end))
                            .add(BigFraction.ONE
                                    .subtract(p)
                                    .multiply(extrema(b, f).get(end))));
        }
    }

    @Property(seed = "1")
    void ofAComposition(@ForAll Computation<Integer> a, @ForAll Table<Integer> f, @ForAll Table<Integer> g) {
        assertThat(extrema(a, f.andThen(g))).isEqualTo(extrema(a.bind(x -> Computation.ret(f.apply(x))), g));
    }

    @Property(seed = "1")
    void ofABind(@ForAll Computation<Integer> a, @ForAll Table<Computation<Integer>> next, @ForAll Table<Integer> f) {
        for (int end = 0; end < 2; end++) {
            int which = end;
            List<BigFraction> each = next.values().stream()
                    .map(step -> extrema(step, f).get(which))
                    .toList();
            assertThat(extrema(a.bind(next), f).get(end)).isBetween(Collections.min(each), Collections.max(each));
        }
    }

    @Example
    void extremaAreNotAdditive() {
        Computation<Integer> free = Computation.choose(List.of(0, 1));

        assertThat(free.maximum(x -> x).value().add(free.maximum(x -> 1 - x).value()))
                .isGreaterThan(free.maximum(x -> 1).value());
    }
}
