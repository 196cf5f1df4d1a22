package dev.lodestar.monad;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.math3.fraction.BigFraction;

class StructuralInclusionTest {
    /** The same seed gives the same tosses, and a wider one has further options at some choices. */
    private static Computation<Integer> computation(long seed, Random widening, int depth) {
        Random random = new Random(seed);
        Computation<Integer> made =
                depth == 0 ? Computation.ret(random.nextInt(3)) : computation(random.nextLong(), widening, depth - 1);
        if (depth > 0) {
            Computation<Integer> other = computation(random.nextLong(), widening, depth - 1);
            made = random.nextBoolean()
                    ? made.or(other)
                    : made.mix(new BigFraction(1, widening.nextInt(30) == 0 ? 3 : 2), other);
        }
        return widening.nextInt(12) == 0 ? made.or(Computation.ret(widening.nextInt(3))) : made;
    }

    @Property(tries = 1000, seed = "1", shrinking = ShrinkingMode.OFF)
    void isSubsetOfAgreesWithTheListsOfMembers(@ForAll long seed) {
        Random widening = new Random(~seed);
        Computation<Integer> part = computation(seed, widening, 3);
        Computation<Integer> whole = computation(seed, widening, 3);
        boolean expected = whole.members().toList().containsAll(part.members().toList());

        assertThat(part.isSubsetOf(whole)).isEqualTo(expected);
        Statistics.collect(expected);
        Statistics.coverage(seen ->
                List.of(true, false).forEach(each -> seen.check(each).percentage(share -> share > 20)));
    }
}
