package dev.lodestar.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Fault;
import dev.lodestar.Options;
import dev.lodestar.Outcome;
import dev.lodestar.Program;
import dev.lodestar.mdp.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** For each model and each assumption of the Java front end, a scenario that it could get wrong. */
class SemanticsTest {
    private static final ScenarioSource FILE = JavaText.file("scenarios/Semantics.java");

    /** An answer is the bounds, the fault with its greatest probability, or the termination. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        aFinalFieldCanBeSeenBeforeItsConstructorHasSetIt | 0..1
        anObjectIsSharedThroughWhatLeadsToIt             | 0..1
        aCopyOfASharedArrayIsNotAtomic                   | -1..1
        aConstantOfAnInitialiserCanBeWritten             | 0..1
        anInheritedLocalIsShared                         | 0..1
        aJoinOfOneThreadSaysNothingOfAnother             | 0..1
        whatFollowsAJoinWaitsForIt                       | NEVER
        aThreadThatSpinsAfterAJoinStillDeadlocks         | deadlock 1
        aThreadCanBeSeenAlive                            | 0..1
        aTimedJoinMayGiveUp                              | 0..1
        aJoinCanBeInterrupted                            | 0..1
        aThreadNeedsItsOwnMonitorToEnd                   | NEVER
        threadsAreNumberedByTheirMakers                  | 2..2
        notifyWakesWhomTheSchedulerPicks                 | 1..2
        aSignalWakesTheOneThatCameFirst                  | 1..1
        aNotificationCanBeLost                           | deadlock 1
        aWaitGivesUpEveryEntryOfItsMonitor               | 1..1
        tryLockSeesAShortCriticalSection                 | 0..1
        aBlockedThreadCanBeInterrupted                   | 1..1
        aLatchOrders                                     | 1..1
        aTimedPollMayGiveUpAgainAndAgain                 | 3..4
        aSemaphoreOfTheJdkExcludes                       | 2..2
        aPoolOfOneKeepsTheOrder                          | 3..3
        aPoolThatIsShutDownRefuses                       | exception 1
        theCommonPoolRaces                               | 1..2
        anInitialiserTossesOnce                          | 1..1
        anInitialiserSeesTheRun                          | 0..1
        initialisersInACycleCanDeadlock                  | deadlock 1
        aSeedEndsTheCoins                                | 0..0
        aSubclassKeepsItsOwnDraws                        | 1..1
        anErrorAheadOfAJoinIsNotBelieved                 | 2..2
        aLoopAheadOfAJoinIsNotBelieved                   | 2..2
        anInitialiserThatJoinsEndsAfterTheJoin           | 1..1
        aSubclassWithoutAnInitialiserCanDeadlock         | deadlock 1
        anInitialiserCanKeepALock                        | 1..1
        anInitialiserSeesTheLocksOfItsThread             | 1..1
        aCachedPoolKeepsNoQueue                          | 0..0
        assertionsAreOn                                  | assertion 2/3
        aHandlerDoesNotHideAnException                   | exception 1
        """)
    void eachHasItsAnswerWithAndWithoutReductions(String entry, String expected) {
        Program program = JavaText.entry(FILE, entry);
        for (boolean reduces : new boolean[] {true, false}) {
            Options options = Options.defaults().withReductions(reduces).withMaxStates(1_000_000);
            assertThat(answer(program.with(options).bounds())).isEqualTo(expected);
        }
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    void patternSwitchesAndVirtualThreadsWork() {
        assertThat(answer(JavaText.load(JavaText.file("scenarios/Shapes.java")).bounds()))
                .isEqualTo("1..4");
    }

    private static String answer(Bounds bounds) {
        Outcome outcome = bounds.exploration().outcome();
        if (outcome instanceof Fault fault) {
            return fault.kind() + " " + Rational.of(fault.probability().orElseThrow());
        }
        return bounds.queries().isEmpty()
                ? outcome.toString()
                : bounds.queries().get(0).min() + ".." + bounds.queries().get(0).max();
    }
}
