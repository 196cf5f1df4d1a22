package dev.lodestar.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Limit;
import dev.lodestar.Program;
import dev.lodestar.Range;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An unbounded cost may be compared in any linear form that moves one way. */
class LinearCostsTest {
    private static final Program RETRIES = Program.parse("""
            let rec go () = if flip (choose [1 / 2; 1 / 3]) then uniform 0 2 else (tick 1; charge Reads (uniform 0 1); go ())
            let main () = go ()
            """);

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            P(1 - cost >= 0)                           # P(cost <= 1)
            P(0 < 3 - cost)                            # P(cost < 3)
            P(-cost = -2)                              # P(cost = 2)
            P(cost / (-2) < result - 3)                # P(cost > 6 - 2 * result)
            P(2 * cost <= cost + 3)                    # P(cost <= 3)
            P(cost + 5 > 3 * cost)                     # P(cost <= 2)
            P(cost_of Reads <= 4 - cost)               # P(cost + cost_of Reads <= 4)
            P(cost + cost_of Reads <= cost + 1)        # P(cost_of Reads <= 1)
            P(cost < cost + 1)                         # P(true)
            E(max (4 - cost) 0)                        # E(4 - min cost 4)
            P(result = 1 | 2 - cost > 0)               # P(result = 1 | cost < 2)
            """)
    void itIsTheSameAsThePlainForm(String form, String plain) {
        Bounds both = RETRIES.bounds(form, plain);
        assertThat(both.queries()).hasSize(2);
        Range expected = both.queries().get(1);
        assertThat(both.queries().get(0).min()).isEqualTo(expected.min());
        assertThat(both.queries().get(0).max()).isEqualTo(expected.max());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "P(cost > 2 * cost_of Reads)",
                "E(min (1 - cost) 0)",
                "E(max cost 3)",
                "E(min (2 * cost) (cost + 3))"
            })
    void aFormThatNeverSettlesIsRefused(String query) {
        assertThat(RETRIES.bounds(query).exploration().outcome())
                .isInstanceOfSatisfying(
                        Limit.class, limit -> assertThat(limit.kind()).isEqualTo(Limit.Kind.UNSUPPORTED));
    }
}
