package dev.lodestar.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bound;
import dev.lodestar.Program;
import dev.lodestar.Range;
import dev.lodestar.report.html.Chart;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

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

        assertThat(Words.influence(cost)).startsWith("The scheduler matters").endsWith("to as high as it likes.");
        assertThat(Chart.interval(cost, null).get("labels").toString()).contains("1e+309", "no bound");
    }

    @Test
    void aChartPlacesFractionsWithLongParts() {
        Range range = Program.parse("let main () = choose [0; 2]").range("E(result)");
        BigFraction nearOne = new BigFraction(
                BigInteger.TWO.pow(1024),
                BigInteger.TWO.pow(1024).subtract(BigInteger.TWO.pow(980)).add(BigInteger.ONE));

        assertThat(Chart.interval(range, nearOne).get("labels").toString()).contains("claim: 1", "x=50.00");
    }
}
