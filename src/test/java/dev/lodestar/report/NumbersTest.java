package dev.lodestar.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bound;
import dev.lodestar.Program;
import dev.lodestar.Range;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers that a double cannot hold, or holds only nearly. */
class NumbersTest {
    @Property(tries = 2000, seed = "1")
    void anEnclosureIsPrintedOutward(@ForAll long seed) {
        double end = new Random(seed).nextGaussian();
        String[] ends = new Bound(Optional.empty(), end, end)
                .toString()
                .replaceAll("[\\[\\]]", "")
                .split(", ", -1);

        assertThat(new BigDecimal(end)).isBetween(new BigDecimal(ends[0]), new BigDecimal(ends[1]));
    }

    @Test
    void aHugeCostIsNotInfinite() {
        Range cost = Program.load(Path.of("src/test/resources/cases/messages/huge_cost.lode"))
                .range("E(cost)");
        assertThat(Words.influence(cost))
                .startsWith("The scheduler matters")
                .endsWith("1e+309 to as high as it likes.");
    }

    @ParameterizedTest
    @CsvSource({
        "399, 128, 399/128",
        "1892745, 2097152, about 0.9025",
        "12347, 1000, about 12.35",
        "1001, 10000, 0.1001",
        "999999, 1000001, about 0.999998",
        "123456789, 1, 123456789"
    })
    void aSentenceHasADecimalForALongFraction(long numerator, long denominator, String text) {
        assertThat(Numbers.readable(new BigFraction(numerator, denominator))).isEqualTo(text);
    }

    @Test
    void twoEndsNeverReadAlike() {
        Range range = Program.parse("let main () = choose [1000001 / 3000000; 1000002 / 3000000]")
                .range("E(result)");
        assertThat(Words.influence(range)).endsWith("from about 0.3333337 to 0.333334.");
    }
}
