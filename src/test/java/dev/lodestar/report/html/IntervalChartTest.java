package dev.lodestar.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bound;
import dev.lodestar.Program;
import dev.lodestar.Range;
import dev.lodestar.mdp.Rational;
import dev.lodestar.report.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalChartTest {
    private static String chart(Range range, @Nullable BigFraction claimed, String part) {
        return String.valueOf(IntervalChart.of(List.of(new IntervalChart.Row("it", range)), claimed)
                .get(part));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2.03   | 2.19  | false | 0 0.5 1 1.5 2 2.5
        0.0005 | 0.004 | true  | 0 0.001 0.002 0.003 0.004
        0.25   | 0.3   | true  | 0 0.2 0.4 0.6 0.8 1
        -7     | 3     | false | -8 -6 -4 -2 0 2 4
        0      | 0     | false | 0 0.2 0.4 0.6 0.8 1
        1e400  | 2e400 | false | 0 5e+399 1e+400 1.5e+400 2e+400
        """)
    void aScaleHasZeroAndRoundTicks(BigDecimal least, BigDecimal greatest, boolean isProbability, String ticks) {
        assertThat(Scale.covering(List.of(Rational.of(least), Rational.of(greatest)), isProbability)
                        .ticks())
                .map(tick -> Numbers.decimal(tick, 9))
                .containsExactly(ticks.split(" ", -1));
    }

    @Test
    void aHugeCostIsNotInfinite() {
        Range cost = Program.load(Path.of("src/test/resources/cases/messages/huge_cost.lode"))
                .range("E(cost)");
        assertThat(chart(cost, null, "rows")).contains("1e+309 to infinity", "isUnbounded=true", "from=50.00");
    }

    @Test
    void aFractionWithLongPartsHasItsPlace() {
        Range range = Program.parse("let main () = choose [0; 2]").range("E(result)");
        BigFraction nearOne = new BigFraction(
                BigInteger.TWO.pow(1024),
                BigInteger.TWO.pow(1024).subtract(BigInteger.TWO.pow(980)).add(BigInteger.ONE));
        assertThat(chart(range, nearOne, "claimed")).contains("text=1", "at=50.00");
    }

    @Test
    void anEnclosureIsNotDrawnAsARangeThatIsReached() {
        Range range = new Range("q", "E(result)", new Bound(Optional.empty(), 1, 2), new Bound(Optional.empty(), 3, 4));
        assertThat(chart(range, null, "rows")).contains("isEnclosed=true", "within [1, 4]", "ends=[]");
    }
}
