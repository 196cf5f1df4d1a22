package dev.lodestar.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Bounds;
import dev.lodestar.Effects;
import dev.lodestar.Estimates;
import dev.lodestar.Extreme;
import dev.lodestar.Fault;
import dev.lodestar.Format;
import dev.lodestar.Limit;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.ProgramException;
import dev.lodestar.Range;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduler;
import dev.lodestar.Scheduling;
import dev.lodestar.Verdict;
import dev.lodestar.cli.Cli;
import dev.lodestar.testing.LodestarAssertions;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Worked examples of each kind of query, and of each refusal. */
class QueriesTest {
    private static final String GEOMETRIC = "let main () = while flip (1 / 2) do tick 1 done; 0";

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        while flip (1 / 2) do tick 1 done; 0 # quantile(cost, 3 / 4) # 1 # 1
        while flip (1 / 2) do tick 1 done; 0 # quantile(cost, 0.76) # 2 # 2
        while flip (1 / 2) do tick 1 done; 0 # quantile(cost / 2 + 10, 0.9) # 23/2 # 23/2
        while flip (1 / 2) do tick 1 done; 0 # quantile(cost, 1) # inf # inf
        while flip (1 / 2) do tick 1 done; 0 # E(10 - 2 * cost) # 8 # 8
        while flip (1 / 2) do tick 1 done; 0 # P(cost = 2 | cost >= 1) # 1/4 # 1/4
        while flip (1 / 2) do tick 1 done; 0 # P(cost < 0) # 0 # 0
        while flip (1 / 2) do tick 1 done; 0 # P(3 > cost && not (cost = 1)) # 5/8 # 5/8
        if flip (1 / 2) then (while choose [true; false] do tick 1 done); 0 # quantile(cost, 1 / 2) # 0 # 0
        if flip (1 / 2) then (while choose [true; false] do tick 1 done); 0 # quantile(cost, 0.6) # 0 # inf
        let n = uniform 1 2 in tick n; n # E(1 / min cost 5) # 3/4 # 3/4
        if flip (1 / 2) then (tick 1; Some 3) else None # P(cost = 0 || (match result with Some n -> n = 3)) # 1 # 1
        tick (uniform 1 3); 0 # E(cost * cost) # 14/3 # 14/3
        tick (uniform 1 3); 0 # P(cost <= 10 ^ 12) # 1 # 1
        tick (choose [1; 1 / 1000003]); tick 5; 0 # P(cost < 6) # 0 # 1
        let n = uniform 1 2 in charge A n; charge B (choose [1; 2]); n # E(cost_of A - cost_of B) # -1/2 # 1/2
        let n = uniform 1 2 in charge A n; charge B (choose [1; 2]); n # P(cost_of A = cost_of B) # 0 # 1
        let rec go () = tick 1; match uniform 1 3 with 1 -> true | 2 -> false | _ -> go () in go () # E(cost | result) # 3/2 # 3/2
        let rec go n = tick 1; if flip 0.5 then n else go 1 in go 0 # E(cost | result = 1) # 3 # 3
        if choose [true; false] then None else Some (uniform 1 3) # E((match result with Some n -> n) | result <> None) # 2 # 2
        uniform 1 (choose [4; 10]) # quantile(result, 1 / 2) # 2 # 5
        let rec spin () = spin () in assert false ||| spin () # P(faults) # 0 # 1
        let rec spin () = spin () in (1 / 0) ||| spin () # P(faults) # 0 # 1
        let rec spin () = spin () in if flip 0.3 then spin () # P(returns) # 7/10 # 7/10
        """)
    void hasItsBounds(String body, String query, String min, String max) {
        for (boolean reduces : new boolean[] {true, false}) {
            Range range = Program.parse("let main () = " + body)
                    .with(Options.defaults().withReductions(reduces))
                    .range(query);

            assertThat(List.of(range.min().toString(), range.max().toString())).containsExactly(min, max);
        }
    }

    @Test
    void whatWasPaidBeforeMainCounts() {
        Program program = Program.parse("let () = tick 2; charge A 1\n" + GEOMETRIC);

        LodestarAssertions.assertThat(program)
                .satisfies(
                        "P(cost <= 2) = 1 / 2",
                        "P(cost <= 1) = 0",
                        "quantile(cost, 3 / 4) = 3",
                        "E(cost_of A + cost) = 4",
                        "P(cost_of A = 1 | cost > 2) = 1");
    }

    @Test
    void aProgramsOwnNamesKeepTheirMeaning() {
        Program program = Program.parse("""
            let cost = 7 let returns = false let cost_of x = 5 let charge = 1 let quantile = 2
            let main () = tick 1; charge + quantile
            """);

        LodestarAssertions.assertThat(program)
                .satisfies("P(cost = 7) = 1", "P(returns) = 0", "E(cost_of None) = 5", "E(cost) = 1", "E(result) = 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        E(cost * cost) # ADAPTIVE # where `cost` has no bound
        E(cost | result = 0) # ADAPTIVE # where `cost` has no bound
        E(-cost) # ADAPTIVE # no bound below E(-cost) is known
        quantile(cost, 1 / 2) # OBLIVIOUS # not supported under the oblivious scheduler
        P(returns) # OBLIVIOUS # P(returns) is not supported under the oblivious scheduler
        """)
    void isRefusedByName(String query, Scheduling scheduling, String message) {
        Bounds bounds = Program.parse(
                        "let main () = let go = ref false in (while not !go do tick 1 done) ||| go := true; 0")
                .under(scheduling)
                .bounds(query);

        assertThat(bounds.queries()).isEmpty();
        assertThat(((Limit) bounds.exploration().outcome()).kind()).isEqualTo(Limit.Kind.UNSUPPORTED);
        assertThat(bounds.exploration().outcome().describe()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        P(true | result = 1) # the condition has probability 0 under every scheduler
        P(true | result) # expected a boolean, but found 0
        P(min cost 1) # when the result is 0 and `cost` is
        quantile(cost, 99) # at most 1, such as 0.99
        quantile(cost) # as in `quantile(cost, 0.99)`
        E(cost_of 3) # `cost_of` takes the name of a cost
        P(returns && true) # it stands alone
        """)
    void aMistakeIsNamed(String query, String message) {
        assertThatThrownBy(() -> Program.parse(GEOMETRIC).bounds(query))
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFaultLeavesOnlyTheQueriesAboutEndings() {
        String file = "src/test/resources/cases/questions/may_hang.lode";
        Cli mixed = Cli.of("bounds", file, "-q", "E(result)", "-q", "P(faults)", "--json");

        assertThat(mixed.exit()).isEqualTo(1);
        assertThat(mixed.json().get("queries").items())
                .extracting(query -> query.get("name").text())
                .containsExactly("P(faults)");
        assertThat(Cli.of("check", file, "-c", "P(faults) <= 1 / 4").exit()).isZero();
        assertThat(Cli.of("check", file, "-c", "P(returns) > 1 / 2").exit()).isOne();
        assertThat(Cli.of("explain", file, "-q", "P(returns)", "--min").out())
                .contains("through decision 1, with a fault");
        assertThat(Cli.of("explain", file, "-q", "P(returns)", "--min", "--scheduler", "uniform")
                        .out())
                .contains("into an endless loop");
        assertThat(Cli.of("bounds", file, "-q", "P(faults)", "--scheduler", "all")
                        .out())
                .contains("1/8");
    }

    @Test
    void aSchedulerIsShownForEachKind() {
        Program deadline = Program.load(Path.of("src/test/resources/cases/questions/deadline.lode"));
        Program twoWays = Program.load(Path.of("src/test/resources/cases/questions/two_ways.lode"));
        Scheduler tail =
                deadline.explain(Extreme.MAX, "P(cost <= 3)").scheduler().orElseThrow();
        Scheduler worst =
                deadline.explain(Extreme.MAX, "quantile(cost, 0.9)").scheduler().orElseThrow();
        Scheduler given = twoWays.explain(Extreme.MIN, "E(result.steps | result.ok)")
                .scheduler()
                .orElseThrow();

        assertThat(tail.turns())
                .extracting(turn -> turn.chosen().step().value().orElseThrow())
                .contains("true", "false");
        assertThat(worst.query() + " " + worst.extreme() + " " + worst.value()).isEqualTo("P(cost < 6) MIN 5/6");
        assertThat(given.value()).hasToString("1");
        assertThat(given.remark().orElseThrow()).contains("misses the condition");
        assertThat(given.runs())
                .allSatisfy(run -> assertThat(run.result().orElseThrow()).contains("steps = 1"));
    }

    /** The scheduler that never meets the condition ties with the best one, and must not be shown for it. */
    @Test
    void aConditionalsSchedulerMeetsTheCondition() {
        Program program = Program.parse("let main () = if choose [true; false] then 0 else uniform 1 2");

        for (Extreme extreme : Extreme.values()) {
            assertThat(program.explain(extreme, "E(result | result > 0)")
                            .scheduler()
                            .orElseThrow()
                            .runs())
                    .extracting(run -> run.result().orElseThrow())
                    .containsExactlyInAnyOrder("1", "2");
        }
    }

    @Test
    void samplesEncloseTheExactValues() {
        Program program = Program.parse(
                "let main () = while flip (1 / 2) do tick 1; charge A 2 done; assert (flip 0.9); uniform 1 4");
        Estimates estimates = program.sample(
                Sampling.defaults()
                        .withPolicy(Sampling.Policy.UNIFORM)
                        .withRuns(20_000)
                        .withSeed(1),
                "P(cost <= 1)",
                "E(cost_of A)",
                "E(result | result > 1)",
                "P(faults)",
                "quantile(cost, 0.9)",
                "P(true | result > 4)");
        double[] exact = {0.75, 2, 3, 0.1, 3};

        for (int index = 0; index < exact.length; index++) {
            Estimates.Estimate estimate = estimates.queries().get(index);
            assertThat(exact[index]).as(estimate.query()).isBetween(estimate.lo(), estimate.hi());
            assertThat(estimate.hi() - estimate.lo()).as(estimate.query()).isLessThan(0.1);
        }
        assertThat(estimates.queries().get(exact.length).mean()).isNaN();
    }

    @Test
    void aRunThatIsCutMayStillReturn() {
        Estimates.Estimate estimate = Program.parse(
                        "let main () = if flip (1 / 2) then (for _ = 1 to 500 do tick 1 done)")
                .sample(Sampling.defaults().withPolicy(Sampling.Policy.UNIFORM).withMaxSteps(100), "P(returns)")
                .queries()
                .get(0);

        assertThat(estimate.lo()).isLessThan(0.5);
        assertThat(estimate.hi()).isEqualTo(1);
    }

    @Test
    void theOptimalSchedulerOfATailGoesByTheCostSoFar() {
        Estimates.Estimate estimate = Program.load(Path.of("src/test/resources/cases/questions/deadline.lode"))
                .sample(Sampling.defaults().withPolicy(Sampling.Policy.MAX).withRuns(5000), "P(cost <= 3)")
                .queries()
                .get(0);

        assertThat(5.0 / 6).isBetween(estimate.lo(), estimate.hi());
    }

    @Test
    void aJavaScenarioChargesNamedCosts() {
        Program program = Program.of(() -> {
            while (Effects.flip(1, 2)) {
                Effects.charge("Messages", 3);
                Effects.tick(1);
            }
            return 0;
        });

        LodestarAssertions.assertThat(program)
                .satisfies("E(cost_of Messages) = 3", "P(cost_of Messages <= 3) = 3 / 4", "E(cost) = 1");
        assertThatThrownBy(() -> Effects.charge("two words", 1)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void exportRefusesWhatItCannotWrite(@TempDir Path folder) {
        assertThatThrownBy(() -> Program.parse(GEOMETRIC).export(Format.DRN, folder.resolve("it.drn"), "P(cost <= 1)"))
                .hasMessageContaining("`export` takes `E(cost)`");
    }

    @Test
    void aFaultBeforeALimitStaysTheAnswer() {
        Program program = Program.parse(
                        "let rec go n = if flip 0.5 then n else go (n + 1) let main () = assert (flip 0.9); go 0")
                .with(Options.defaults().withMaxStates(100));

        assertThat(program.bounds("E(result)", "P(faults)").exploration().outcome())
                .isInstanceOf(Fault.class);
        assertThat(program.check("P(faults) <= 1 / 2").verdict()).isEqualTo(Verdict.UNKNOWN);
    }
}
