package dev.lodestar.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Limit;
import dev.lodestar.frontend.FrontEnd;
import dev.lodestar.frontend.JavaProgram;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.jvm.JavaScenario;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.lode.Loader;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceError;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * No long work goes without a look at the clock, which here moves only when it is read. Each program has a few hundred long
 * operations and ends, so it meets the limit only if there is about one look for each.
 */
class TimeoutTest {
    private static final int LOOKS = 150;
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private static void assertStops(FrontEnd program) {
        Settings settings = new Settings();
        settings.timeout = Duration.ofNanos(LOOKS);
        settings.clock = new AtomicLong()::incrementAndGet;
        try (Request request = new Request(new Input(program, settings))) {
            assertThat(request.under(null).explore())
                    .isInstanceOfSatisfying(
                            Limit.class, limit -> assertThat(limit.kind()).isEqualTo(Limit.Kind.TIME));
        }
    }

    private static void assertStops(String text) {
        assertStops(LodeProgram.of(Source.of("it", text)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "length xs",
                "rev xs",
                "sort xs",
                "sum xs",
                "xs @ xs",
                "mem 0 xs",
                "nth xs 9999",
                "range 1 10000",
                "array 10000 0",
                "3 ^ 10000"
            })
    void aLongBuiltinIsWork(String operation) {
        assertStops("let main () = let xs = range 1 10000 in for i = 1 to 300 do let _ = " + operation + " in () done");
    }

    @Test
    void oneSumOfLongFractionsIsWork() {
        assertStops("let main () = sum (map (fun i -> 1 / i) (range 1 3000))");
    }

    @Test
    void muchLiveMemoryDoesNotPutTheLooksOff() {
        assertStops("let main () = let a = array 50000 0 in for i = 1 to 50000 do () done; length a");
    }

    @Test
    void aLongTransitionIsWork() {
        assertStops("let main () = let c = ref 0 in for i = 1 to 200 do c := i done");
    }

    @Test
    void compilingManyLiveVariablesIsWork() {
        List<String> names =
                IntStream.range(0, 2000).mapToObj(index -> "x" + index).toList();
        assertStops("let f y = let " + String.join(" = y + 1 in let ", names) + " = y in " + String.join(" + ", names)
                + "\nlet main () = 0");
    }

    @Test
    void compilingNestedFunctionsIsWork() {
        assertStops("let f y = " + "fun x -> ".repeat(300) + "[" + "y; ".repeat(9000) + "]\nlet main () = 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"copying", "allocating", "cloning"})
    void aLongOperationOnArraysIsWork(String entry) {
        JavaScenario scenario =
                JavaScenario.of(ScenarioSource.of("src/test/resources/input/Arrays300.java", entry, List.of()));
        assertStops(JavaProgram.of(scenario));
    }

    @Test
    void theGraceIsASecondAtMostAndItsMessageNamesTheLimit() {
        AtomicLong now = new AtomicLong();
        Budget grace = new Budget(1, MINUTE, now::get).withGrace();
        now.set(MINUTE.plusSeconds(1).toNanos());
        grace.check();
        now.incrementAndGet();
        assertThatThrownBy(grace::check).hasMessage("the time limit of 60 s was reached");
    }

    @Test
    void loadingCountsTowardTheLimit() {
        Settings settings = new Settings();
        settings.timeout = MINUTE;
        settings.spent = MINUTE.plusNanos(1);
        settings.clock = () -> 0;
        try (Request request = new Request(new Input(LodeProgram.of(Source.of("it", "let main () = 0")), settings))) {
            request.resume();
            assertThat(request.under(null).explore()).isInstanceOf(Limit.class);
        }
    }

    @Test
    void earlierTimeCounts() {
        AtomicLong now = new AtomicLong();
        Budget budget = new Budget(1, MINUTE, now::get);
        budget.restartAfter(MINUTE);
        budget.check();
        now.incrementAndGet();
        assertThatThrownBy(budget::check).hasMessage("the time limit of 60 s was reached");
    }

    @Test
    void workThatNeverLooksIsLeftBehind() {
        AtomicLong now = new AtomicLong();
        Semaphore release = new Semaphore(0);
        try {
            assertThatThrownBy(() -> new Budget(1, MINUTE, now::get).await(() -> {
                        now.set(2 * MINUTE.toNanos());
                        release.acquireUninterruptibly();
                        return 0;
                    }))
                    .isInstanceOf(LimitReached.class);
        } finally {
            release.release();
        }
    }

    @Test
    void awaitedWorkGivesItsAnswerOrItsError() {
        Budget budget = new Budget(1, MINUTE, () -> 0);
        assertThat(budget.await(() -> 7)).isEqualTo(7);
        assertThatThrownBy(() -> budget.await(() -> Loader.load(Source.of("it", "let"))))
                .isInstanceOf(SourceError.class);
    }
}
