package dev.lodestar.analysis.claims;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Analyses;
import dev.lodestar.Assumption;
import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Program;
import dev.lodestar.Scheduling;
import dev.lodestar.Step;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Settings;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrialRunsTest {
    private static final Program DEEP = load("deep.lode");

    private static Program load(String name) {
        return Program.load(Path.of("src/test/resources/answers", name));
    }

    /** On a clock that stands still, so that a slow machine draws the same runs. */
    private static Checks check(Program program, Scheduling schedulers, long states, String... claims) {
        Settings settings = new Settings();
        settings.schedulers = schedulers;
        settings.maxStates = states;
        settings.clock = () -> 0;
        return new Input(Analyses.input(program).program(), settings)
                .request(request -> new ClaimsAnalysis(request, ClaimsAnalysis.Detail.ALL).check(claims));
    }

    @ParameterizedTest
    @EnumSource
    void aRunsFaultRefutesWhatAnyFaultDoes(Scheduling schedulers) {
        Checks checks = check(DEEP, schedulers, 50, "safe", "terminates", "E(result) = 1", "not safe");
        assertThat(checks.claims())
                .extracting(Decision::verdict)
                .containsExactly(Verdict.REFUTED, Verdict.REFUTED, Verdict.REFUTED, Verdict.HOLDS);
        Fault fault = (Fault) checks.exploration().outcome();
        assertThat(fault.kind()).isEqualTo("assertion");
        assertThat(fault.probability()).isEmpty();
        assertThat(fault.isShortest()).isFalse();
        assertThat(fault.trace()).hasSizeGreaterThan(6 * 30 * 2);
        assertThat(checks.claim("safe").evidence()).isEqualTo(fault);
    }

    @Test
    void withoutLimitsTheSearchStopsOfItself() {
        Checks checks = check(DEEP, Scheduling.ADAPTIVE, Long.MAX_VALUE, "safe");
        assertThat(checks.verdict()).isEqualTo(Verdict.REFUTED);
        assertThat(checks.exploration().states()).isEqualTo(500_000);
    }

    @Test
    void aRunMayBeLong() {
        assertThat(check(DEEP.withParam("each", 2000), Scheduling.ADAPTIVE, 5000, "safe")
                        .verdict())
                .isEqualTo(Verdict.REFUTED);
    }

    @Test
    void claimsAboutItsProbabilityStayOpen() {
        Checks checks = check(DEEP, Scheduling.ADAPTIVE, 50, "P(faults) <= 1/2", "safe", "schedule_independent_safety");
        assertThat(checks.claims())
                .extracting(Decision::verdict)
                .containsExactly(Verdict.UNKNOWN, Verdict.REFUTED, Verdict.UNKNOWN);
        assertThat(checks.claims().get(0).evidence()).isInstanceOf(Limit.class);
    }

    @Test
    void aSearchThatFinishesKeepsItsAnswer() {
        Program small = DEEP.withParam("threads", 2).withParam("each", 2);
        Fault fault = (Fault) small.check("safe").exploration().outcome();
        assertThat(fault).isEqualTo(small.bounds().exploration().outcome());
        assertThat(fault.probability()).isPresent();
        assertThat(fault.isShortest()).isTrue();
    }

    @Test
    void aFaultCountsOnlyForTheSchedulersThatReachIt() {
        Checks checks = check(load("unfair.lode"), Scheduling.ADAPTIVE, 2, "safe", "under round-robin safe");
        assertThat(checks.claims()).extracting(Decision::verdict).containsExactly(Verdict.REFUTED, Verdict.UNKNOWN);
    }

    @ParameterizedTest
    @EnumSource(names = {"ADAPTIVE", "UNIFORM"})
    void aJavaScenarioHasThemToo(Scheduling schedulers) {
        Checks checks = check(load("Deep.java"), schedulers, 50, "safe");
        assertThat(checks.verdict()).isEqualTo(Verdict.REFUTED);
        assertThat(checks.exploration().outcome().describe()).contains("too late");
        assertThat(checks.exploration().assumes()).extracting(Assumption::name).contains("virtual-clock");
    }

    /** The loop of the first wait comes sooner, but a scheduler can leave it. */
    @Test
    void aRefutedTerminatesShowsALoopThatNoSchedulerLeaves() {
        Program program = Program.parse("""
                let main () =
                  let go = ref false in
                  let never = ref false in
                  let _ = (while not !go do () done) ||| (go := true) in
                  if choose [true; false] then (while not !never do () done);
                  0
                """);
        Checks checks = program.check("terminates", "safe");
        assertThat(checks.claim("terminates").evidence()).isEqualTo(Termination.SOME);
        assertThat(checks.claim("terminates").endlessRun().orElseThrow().round())
                .extracting(Step::text)
                .containsOnly("!never");
        assertThat(checks.claim("safe").endlessRun()).isEmpty();
    }
}
