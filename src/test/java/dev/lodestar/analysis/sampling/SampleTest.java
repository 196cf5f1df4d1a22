package dev.lodestar.analysis.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Estimates;
import dev.lodestar.Fault;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Sampling;
import dev.lodestar.report.text.TextReport;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SampleTest {
    private static final Program COUNTER = Program.load(Path.of("programs/cas_counter.lode"));
    private static final Sampling MANY = Sampling.defaults().withRuns(10_000);

    private static void assertCovers(Estimates.Estimate estimate, double exact, double width) {
        assertThat(exact).isBetween(estimate.lo() - width / 4, estimate.hi() + width / 4);
        assertThat(estimate.hi() - estimate.lo()).isBetween(width / 4, width);
    }

    private static Estimates sample(String result, String... queries) {
        return Program.parse("let main () = " + result).sample(Sampling.defaults(), queries);
    }

    private static String text(Estimates estimates) {
        StringWriter out = new StringWriter();
        new TextReport(new PrintWriter(out), false, 80).estimates(estimates);
        return out.toString();
    }

    @Test
    void aSpreadThatFewRunsShowGivesNoInterval() {
        for (String result : List.of(
                "if flip (1 / 1000000) then 1000000000 else 0",
                "1 / 3",
                "if flip (1 / 300) then 1000 else 0",
                "if flip (1 / 100) then 2000 * uniform 0 1 - 1000 else uniform 0 9")) {
            Estimates estimates = sample(result);

            assertThat(estimates.queries().get(0).lo()).as(result).isEqualTo(Double.NEGATIVE_INFINITY);
            assertThat(estimates.queries().get(0).hi()).as(result).isEqualTo(Double.POSITIVE_INFINITY);
            assertThat(text(estimates)).contains("  unknown", "too few runs differ", "A rare value");
        }
        assertThat(text(sample("false", "P(result)")))
                .contains("0 to 0.00368209")
                .doesNotContain("rare");
    }

    @Test
    void theTextKeepsTheEndsApartAndRoundsThemOutward() {
        assertThat(text(sample("1000000 + uniform 0 9"))).contains("1000004.538  1000004.359 to 1000004.717");
        assertThat(text(sample("1000001"))).contains("1000001 ");
        assertThat(text(sample("10 ^ 30 + uniform 0 9"))).contains("9.9999999999999987e+29 to 1.0000000000000002e+30");
    }

    @Test
    void hugeAndTinyValuesKeepTheirSpread() {
        assertCovers(sample("10 ^ 307 * uniform 0 9").queries().get(0), 4.5e307, 0.5e307);
        assertCovers(sample("uniform 0 9 / 10 ^ 300").queries().get(0), 4.5e-300, 0.5e-300);
        assertThat(text(sample("10 ^ 400 * uniform 1 9"))).contains("above 1e+308  1.79769e+308 to inf");
        assertThat(text(sample("0 - 10 ^ 400 * uniform 1 9"))).contains("below -1e+308  -inf to -1.79769e+308");
    }

    @Test
    void theOptimalSchedulersShowTheBias() {
        assertCovers(
                COUNTER.sample(MANY.withPolicy(Sampling.Policy.MAX)).queries().get(0), 163.0 / 32, 0.2);
        assertCovers(
                COUNTER.sample(MANY.withPolicy(Sampling.Policy.MIN)).queries().get(0), 399.0 / 128, 0.2);
    }

    @Test
    void tossesAndCostsHaveTheirProbabilities() {
        Program program =
                Program.parse("let main () = tick (uniform 1 (10 ^ 30) / 10 ^ 30); flip (1 / 3 + 1 / 10 ^ 40)");
        List<Estimates.Estimate> estimates =
                program.sample(MANY, "P(result)", "E(cost)", "P(false)").queries();

        assertCovers(estimates.get(0), 1.0 / 3, 0.03);
        assertCovers(estimates.get(1), 0.5, 0.02);
        assertThat(estimates.get(2).hi()).isBetween(3.6e-4, 3.8e-4);
    }

    @Test
    void theSeedAloneDecidesTheOutput() {
        Estimates alone = COUNTER.with(Options.defaults().withJobs(1)).sample(MANY);

        assertThat(COUNTER.with(Options.defaults().withJobs(3)).sample(MANY)).isEqualTo(alone);
        assertThat(COUNTER.sample(MANY.withSeed(2)).queries()).isNotEqualTo(alone.queries());
    }

    @Test
    void schedulersDifferAndRespectAtomicAndLocks() {
        String race = "let main () = let (x, m) = (ref 0, mutex ()) in parfor _ = 1 to 2 do %s done; !x";
        Sampling roundRobin = MANY.withPolicy(Sampling.Policy.ROUND_ROBIN).withRuns(5);

        assertThat(Program.parse(race.formatted("x := !x + 1"))
                        .sample(roundRobin)
                        .queries()
                        .get(0)
                        .mean())
                .isEqualTo(1);
        assertCovers(
                Program.parse(race.formatted("x := !x + 1"))
                        .sample(MANY)
                        .queries()
                        .get(0),
                1.5,
                0.03);
        for (String safe : List.of("atomic (x := !x + 1)", "acquire m; x := !x + 1; release m")) {
            assertThat(Program.parse(race.formatted(safe))
                            .sample(roundRobin)
                            .queries()
                            .get(0)
                            .mean())
                    .isEqualTo(2);
            assertThat(Program.parse(race.formatted(safe))
                            .sample(MANY)
                            .queries()
                            .get(0)
                            .mean())
                    .isEqualTo(2);
        }
    }

    @Test
    void noRunIsDroppedAndAFaultCanBeRepeated() {
        Program program = Program.parse(
                "let main () = match uniform 0 2 with 0 -> 1 | 1 -> while true do () done | _ -> await false");
        Estimates estimates = program.sample(Sampling.defaults().withMaxSteps(50));

        assertThat(List.of(estimates.returned(), estimates.faulted(), estimates.cut()))
                .allMatch(count -> count > 250);
        assertThat(estimates.returned() + estimates.faulted() + estimates.cut()).isEqualTo(1000);
        assertThat(program.run(Sampling.defaults()
                                .withSeed(estimates.faultSeed().orElseThrow()))
                        .stop())
                .hasValueSatisfying(stop -> assertThat(((Fault) stop).kind()).isEqualTo("deadlock"));
    }

    @Test
    void manyThreadsNeedNoStates() {
        Program large = Program.load(Path.of("programs/faa_counter.lode"))
                .withParam("threads", 64)
                .withParam("each", 1000)
                .withParam("cap", 0);

        assertThat(large.with(Options.defaults().withMaxStates(1))
                        .sample(Sampling.defaults().withRuns(2))
                        .queries()
                        .get(0)
                        .mean())
                .isEqualTo(64_000);
    }

    @Test
    void aRunFollowsItsOrder() {
        Program program = Program.parse("let main () = let x = ref 0 in ignore (x := 1 ||| x := 2); !x");

        assertThat(program.run(Sampling.defaults(), 0, 1, 2).result()).contains("2");
        assertThat(program.run(Sampling.defaults(), 0, 2, 1).result()).contains("1");
        assertThatThrownBy(() -> program.run(Sampling.defaults(), 0, 0))
                .hasMessageContaining("step 2 of the order goes to thread 0, which is blocked");
        assertThatThrownBy(() -> program.run(Sampling.defaults(), 7))
                .hasMessageContaining("thread 7, which cannot run");
    }
}
