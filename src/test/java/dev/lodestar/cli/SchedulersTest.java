package dev.lodestar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Decision;
import dev.lodestar.Program;
import dev.lodestar.Range;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduling;
import dev.lodestar.Verdict;
import dev.lodestar.testing.LodestarAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How a scheduler is named and shown, and what each refuses. */
class SchedulersTest {
    private static final String SLOW_HEADS = "src/test/resources/cases/schedulers/slow_heads.lode";
    private static final String SPIN_COST = "src/test/resources/cases/semantics/spin_cost.lode";

    /** Under round-robin the store always comes in time. */
    private static final String LATE_STORE =
            "let main () = let x = ref 0 in ignore ((x := 1) ||| (tick 1; tick 1; assert (!x = 1))); 0";

    @TempDir
    Path folder;

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("it.lode"), text).toString();
    }

    @Test
    void aQueryOrClaimNamesItsOwnScheduler() {
        Node queries = Cli.of(
                        "bounds",
                        SLOW_HEADS,
                        "--scheduler",
                        "uniform",
                        "--json",
                        "-q",
                        "under oblivious E(result)",
                        "-q",
                        "E(result)",
                        "-q",
                        "low: under adaptive E(result)")
                .json()
                .get("queries");

        assertThat(queries.items())
                .map(query -> query.get("under").text() + " "
                        + query.get("max").get("exact").text())
                .containsExactly("oblivious 1/2", "uniform 13/32", "adaptive 3/4");
        assertThat(Program.load(Path.of(SLOW_HEADS))
                        .check(
                                "under oblivious E(result) <= 1/2",
                                "under oblivious E(result) < 1/2",
                                "E(result) <= 1/2",
                                "under round-robin not E(result) > 1/2",
                                "under oblivious deterministic",
                                "under uniform deterministic")
                        .claims())
                .map(Decision::verdict)
                .containsExactly(
                        Verdict.HOLDS,
                        Verdict.REFUTED,
                        Verdict.REFUTED,
                        Verdict.HOLDS,
                        Verdict.REFUTED,
                        Verdict.UNKNOWN);
    }

    @Test
    void underIsAnOrdinaryName() {
        assertThat(Program.parse("let under = 1\nlet main () = under\nclaim under: under uniform E(result) = under")
                        .check("under")
                        .verdict())
                .isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aFaultCountsOnlyUnderTheSchedulersThatReachIt() throws IOException {
        assertThat(Program.parse(LATE_STORE)
                        .check("under round-robin safe", "under uniform safe", "under oblivious safe")
                        .claims())
                .map(Decision::verdict)
                .containsExactly(Verdict.HOLDS, Verdict.REFUTED, Verdict.REFUTED);
        Cli all = Cli.of("bounds", file(LATE_STORE), "--scheduler", "all");
        assertThat(all.out()).containsPattern("round-robin +0\n").contains("none: a fault is reachable");
        assertThat(all.exit()).isEqualTo(1);
    }

    @Test
    void theSequenceThatIsExplainedReplays() {
        Node sequence = Cli.of("explain", SLOW_HEADS, "--max", "--scheduler", "oblivious", "--json")
                .json()
                .get("scheduler")
                .get("sequence");
        Node estimate = Cli.of(
                        "sample", SLOW_HEADS, "--turns", sequence.get("turns").text(), "--runs", "20000", "--json")
                .json()
                .get("estimates")
                .get(0);

        assertThat(sequence.get("value").text()).isEqualTo("1/2");
        assertThat(Double.parseDouble(estimate.get("mean").text())).isBetween(0.49, 0.51);
        assertThat(Cli.of("run", "src/test/resources/cases/schedulers/first_wins.lode", "--turns", "2", "--json")
                        .json()
                        .get("trace")
                        .items()
                        .stream()
                        .filter(step -> step.get("step").text().startsWith("cas")))
                .map(step -> step.get("thread").text())
                .containsExactly("2", "1");
    }

    @Test
    void withACycleNothingIsCalledExact() {
        Program spinning = Program.load(Path.of(SPIN_COST)).under(Scheduling.OBLIVIOUS);
        Range cost = spinning.range("E(cost)");

        assertThat(cost.min().exact()).isEmpty();
        assertThat(cost.max().isInfinite()).isFalse();
        assertThat(cost.max().hi()).isInfinite();
        assertThat(spinning.check("E(cost) <= 5", "E(cost) <= 10 ^ 9", "not E(cost) <= 10 ^ 9", "E(cost) >= 0")
                        .claims())
                .map(Decision::verdict)
                .containsExactly(Verdict.REFUTED, Verdict.UNKNOWN, Verdict.UNKNOWN, Verdict.HOLDS);
        assertThatThrownBy(() -> LodestarAssertions.assertThat(spinning).hasBounds("E(cost)", 0, 1))
                .hasMessageContaining("only enclosed");
        assertThat(Cli.of("report", SPIN_COST, "--scheduler", "oblivious", "-o", folder.toString())
                        .err())
                .isEmpty();
        assertThat(folder.resolve("semantics-spin_cost.html")).content().contains("Scheduler: oblivious");
    }

    @Test
    void aLimitOnTheSearchLeavesEnclosuresOfAllQueries() {
        Cli cut = Cli.of(
                "bounds",
                "programs/shared_coin.lode",
                "-p",
                "k=1",
                "--scheduler",
                "oblivious",
                "--max-states",
                "200",
                "--json");

        assertThat(cut.exit()).isEqualTo(3);
        assertThat(cut.json().get("limit").get("kind").text()).isEqualTo("states");
        assertThat(cut.json().get("queries").items())
                .map(query -> query.get("under").text())
                .containsExactly("oblivious", "oblivious");
    }

    @Test
    void endlessFreeStepsHideNoFault() {
        Program program = Program.parse(
                "let main () = ignore (fork (while true do tick 1 done)); ignore (fork (assert false)); 1");

        assertThat(program.under(Scheduling.OBLIVIOUS)
                        .check("safe", "terminates", "E(result) = 1")
                        .claims())
                .map(Decision::verdict)
                .containsOnly(Verdict.UNKNOWN);
    }

    @Test
    void whatAnObliviousSchedulerCannotDoIsRefusedByName() throws IOException {
        String choosing = file("let main () = choose [0; 1; 1]");

        assertThat(Cli.of("bounds", choosing, "--scheduler", "oblivious").err()).contains("it.lode:1:15", "`choose`");
        assertThat(Cli.of("run", choosing, "--scheduler", "oblivious").err()).contains("`choose`");
        Cli all = Cli.of("bounds", choosing, "--scheduler", "all");
        assertThat(all.out()).containsPattern("uniform +2/3").containsPattern("oblivious +unknown: it cannot resolve");
        assertThat(all.exit()).isZero();
        assertThat(Cli.of("check", "programs/cas_counter.lode", "--scheduler", "oblivious", "-c", "unmodelled")
                        .out())
                .contains("unknown", "`refines` is not supported");
        assertThat(Cli.of(
                                "bounds",
                                "src/test/resources/cases/semantics/tossing_daemon.lode",
                                "--scheduler",
                                "oblivious")
                        .out())
                .contains("for ever with no memory step");
        assertThat(Cli.of("check", SLOW_HEADS, "-c", "under uniform race_free").err())
                .contains("about all runs");
        assertThat(Cli.of("check", SLOW_HEADS, "-c", "under fair safe").err()).contains("unknown scheduler `fair`");
        assertThat(Cli.of("sample", SLOW_HEADS, "-q", "low: under oblivious E(result)")
                        .err())
                .contains("drawn under another");
        assertThat(Cli.of("run", SLOW_HEADS, "--turns", "1,x").err()).contains("`x` names no thread");
    }

    @Test
    void aModelKeepsItsChoicesUnderAChain() throws IOException {
        String model = file("let main () = choose [0; 1]").replace('\\', '/');

        assertThat(Program.load(Path.of(SLOW_HEADS))
                        .check("under uniform refines \"" + model + "\"")
                        .verdict())
                .isEqualTo(Verdict.HOLDS);
    }

    @Test
    void javaScenariosHaveTheSameSchedulers() {
        Program counter = Program.load(Path.of("programs/java/CasCounter.java"))
                .withParam("threads", 2)
                .withParam("each", 1);
        Program firstWins = Program.of(SchedulersTest::firstWins);

        LodestarAssertions.assertThat(counter).under(Scheduling.OBLIVIOUS).hasExpectation(2);
        LodestarAssertions.assertThat(firstWins)
                .hasBounds("E(result)", new BigFraction(1, 4), new BigFraction(3, 4))
                .under(Scheduling.OBLIVIOUS)
                .hasExpectation(new BigFraction(1, 2));
        for (Scheduling scheduling : List.of(Scheduling.UNIFORM, Scheduling.ROUND_ROBIN)) {
            double exact = counter.under(scheduling).range("E(result)").min().lo();
            Sampling sampling = Sampling.defaults()
                    .withPolicy(Sampling.Policy.valueOf(scheduling.name()))
                    .withRuns(20_000);
            assertThat(counter.sample(sampling).queries().get(0).mean()).isBetween(exact - 0.03, exact + 0.03);
        }
    }

    private static int firstWins() throws InterruptedException {
        AtomicInteger slot = new AtomicInteger(-1);
        Runnable offer =
                () -> slot.compareAndSet(-1, ThreadLocalRandom.current().nextInt(2));
        Thread other = new Thread(offer);
        other.start();
        offer.run();
        other.join();
        return slot.get();
    }
}
