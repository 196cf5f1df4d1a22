package dev.lodestar.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Assumption;
import dev.lodestar.Bounds;
import dev.lodestar.Extreme;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Options;
import dev.lodestar.Outcome;
import dev.lodestar.Program;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduling;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** For each way in which a run can end or block, and for each assumption about threads, a scenario with and one without it. */
class WaitingTest {
    private static final ScenarioSource SOURCE = JavaText.file("scenarios/Waiting.java");

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '|', textBlock = """
            everyday            |           | 1..1      |
            everyday            | join-all  | 1..1      |
            everyday            | spurious  | 1..1      |
            unjoined            |           | 0..0      | threads-left-running
            unjoined            | join-all  | 0..0      |
            unjoinedGrandchild  |           | 0..0      | threads-left-running
            unjoinedGrandchild  | join-all  | deadlock  |
            onlyADaemon         |           | 0..0      |
            onlyADaemon         | join-all  | 0..0      |
            startedByADaemon    |           | 0..0      | threads-left-running
            startedByADaemon    | join-all  | deadlock  |
            seenToEnd           |           | 0..0      |
            lateFault           |           | 0..0      | threads-left-running
            lateFault           | join-all  | assertion |
            forgottenPool       |           | 0..0      | threads-left-running
            forgottenPool       | join-all  | deadlock  |
            forgottenCachedPool | join-all  | 0..0      | virtual-clock
            lockCycle           |           | deadlock  |
            lockCycle           | interpret | deadlock  |
            interruptibleCycle  |           | deadlock  |
            fairLockCycle       |           | deadlock  |
            upgrade             |           | deadlock  |
            upgrade             | interpret | deadlock  |
            timedCycle          |           | 0..0      | virtual-clock
            reentered           |           | 0..0      |
            interruptedInVain   |           | 1..1      | no-spurious-wakeups
            unparkedTooEarly    |           | deadlock  | no-spurious-wakeups
            rethrown            |           | 0..1      | large-common-pool
            madeInATask         |           | 0..1      | large-common-pool
            joinedUnderLock     |           | 0..1      | large-common-pool
            behindAWriter       |           | deadlock  |
            joinedInItsMonitor  |           | 0..0      |
            joinCycle           |           | deadlock  |
            joinUnderLock       |           | deadlock  |
            signalledButShutOut |           | deadlock  | no-spurious-wakeups
            signalledButShutOut | interpret | deadlock  | no-spurious-wakeups
            initialiserCycle    |           | deadlock  |
            signalledInOrder    |           | 12..12    | no-spurious-wakeups
            awaitOnce           |           | 1..1      | no-spurious-wakeups
            awaitOnce           | spurious  | 0..1      |
            awaitOnce           | spurious interpret | 0..1 |
            parkOnce            |           | 1..1      | no-spurious-wakeups
            parkOnce            | spurious  | 0..1      |
            nobodyNotifies      | spurious  | deadlock  |
            weakCas             |           | 1..1      | no-spurious-wakeups
            weakCas             | spurious  | 0..1      |
            weakCasOfHandle     | spurious  | 2..3      | sequential-consistency
            weakCasOfTheJdk     | spurious  | 1..1      |
            lazySet             |           | 0..0      | sequential-consistency
            sleeps              |           | 0..0      | virtual-clock
            loopOverSet         |           | 0..0      | iteration-order
            searchOfSet         |           | 0..0      |
            loopOverIdentities  |           | 0..0      | identity-hashes
            hashDecides         |           | 0..0      | identity-hashes
            idDecides           |           | 0..0      | thread-ids
            handled             |           | exception | handlers-never-run
            handlerOfAJoinedThread |        | exception | handlers-never-run
            daemonDuringAStart  |           | 0..0      | no-spurious-wakeups threads-left-running
            daemonDuringAStart  | join-all  | refused   | no-spurious-wakeups
            allThreads          |           | 22..22    | empty-stack-traces no-system-threads
            blocker             |           | 0..1      | no-spurious-wakeups
            inThePool           |           | 0..1      | large-common-pool
            awaitsThePool       |           | 0..1      | large-common-pool virtual-clock
            sizeOfThePool       |           | refused   |
            """)
    void eachHasItsAnswerWithAndWithoutReductions(String entry, String flags, String answer, String assumes) {
        for (boolean reduces : new boolean[] {true, false}) {
            Bounds bounds =
                    scenario(entry).with(options(flags).withReductions(reduces)).bounds();
            assertThat(summary(bounds))
                    .as(bounds.exploration().outcome().describe())
                    .isEqualTo(answer);
            assertThat(bounds.exploration().assumes().stream()
                            .map(Assumption::name)
                            .sorted()
                            .collect(Collectors.joining(" ")))
                    .isEqualTo(assumes == null ? "" : assumes);
        }
    }

    @ParameterizedTest
    @EnumSource(Scheduling.class)
    void everySchedulerFindsACycleThatIsCertain(Scheduling scheduling) {
        assertThat(scenario("certainCycle")
                        .under(scheduling)
                        .bounds()
                        .exploration()
                        .outcome())
                .isInstanceOfSatisfying(
                        Fault.class, fault -> assertThat(fault.message()).startsWith("threads wait for each other"));
    }

    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "ROUND_ROBIN", "OBLIVIOUS"})
    void aRunEndsAtACycle(Sampling.Policy policy) {
        assertThat(scenario("certainCycle")
                        .run(Sampling.defaults().withPolicy(policy))
                        .stop())
                .containsInstanceOf(Fault.class);
    }

    @Test
    void theUniformSchedulerWakesAThreadUnlessAllAreBlocked() {
        Options options = options("spurious").withScheduling(Scheduling.UNIFORM);
        assertThat(scenario("parkOnce").with(options).range("E(result)").max().hi())
                .isStrictlyBetween(0.0, 1.0);
        assertThat(summary(scenario("nobodyNotifies").with(options).bounds())).isEqualTo("deadlock");
        assertThat(scenario("nobodyNotifies")
                        .with(options)
                        .run(Sampling.defaults())
                        .stop())
                .containsInstanceOf(Fault.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"ROUND_ROBIN", "OBLIVIOUS"})
    void turnsCannotSayWhenAThreadWakes(Scheduling scheduling) {
        assertThat(scenario("nobodyNotifiesYet")
                        .with(options("spurious").withScheduling(scheduling))
                        .bounds()
                        .exploration()
                        .outcome()
                        .describe())
                .startsWith("--spurious is not supported");
    }

    @Test
    void aTraceSaysWhatAStepWithoutAnInstructionIs() {
        assertThat(scenario("initialiserCycle").bounds().exploration().outcome().describe())
                .contains("`wait to initialise Waiting.Left`", "`wait to initialise Waiting.Right`");
        assertThat(scenario("forgottenPool")
                        .with(options("join-all"))
                        .bounds()
                        .exploration()
                        .outcome()
                        .describe())
                .contains("main waits at `wait for all threads to end`;");
        assertThat(scenario("parkOnce")
                        .with(options("spurious"))
                        .explain(Extreme.MIN)
                        .scheduler()
                        .orElseThrow()
                        .runs()
                        .get(0)
                        .steps())
                .anyMatch(step -> step.value().equals(Optional.of("spurious wake-up")));
    }

    private static Program scenario(String entry) {
        return JavaText.entry(SOURCE, entry);
    }

    private static Options options(String given) {
        String flags = String.valueOf(given);
        return Options.defaults()
                .withJoinAll(flags.contains("join-all"))
                .withSpuriousWakeups(flags.contains("spurious"))
                .withInterpretation(flags.contains("interpret"))
                .withMaxStates(1_000_000);
    }

    private static String summary(Bounds bounds) {
        Outcome outcome = bounds.exploration().outcome();
        if (outcome instanceof Limit limit) {
            return limit.kind() == Limit.Kind.UNSUPPORTED ? "refused" : limit.message();
        }
        return outcome instanceof Fault fault
                ? fault.kind()
                : bounds.queries().get(0).min() + ".." + bounds.queries().get(0).max();
    }
}
