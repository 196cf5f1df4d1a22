package dev.lodestar.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Scheduling;
import dev.lodestar.Verdict;
import dev.lodestar.cli.Cli;
import dev.lodestar.testing.LodestarAssertions;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs on each side of what counts as fair. */
class ProgressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        a waiter is owed no turn while the lock is held # REFUTED # (while not !go do acquire m; release m done) ||| (acquire m; go := true; release m)
        an await that is true only at times # REFUTED # (while not !go do x := 1; x := 0 done) ||| (await (!x = 1); go := true)
        an await that stays true # HOLDS # (while not !go do x := 1 done) ||| (await (!x = 1); go := true)
        atomic blocks keep nobody waiting # HOLDS # (while not !go do atomic (x := 1; x := 0) done) ||| go := true
        but a loop inside one does # REFUTED # (while not !go do atomic (while choose [true; false] do () done) done) ||| go := true
        a choice need not be fair # REFUTED # while choose [true; false] do () done
        a coin is # HOLDS # (while not !go do () done) ||| (while flip (1 / 2) do () done; go := true)
        threads come and go before the one that waits # HOLDS # (while not !go do () ||| () done) ||| go := true
        each thread that starts is owed a turn # HOLDS # ignore (fork (ignore (fork (go := true)))); while not !go do () done
        main is owed its return # HOLDS # ignore (fork (while true do x := 1 - !x done))
        twins take turns in a livelock # REFUTED # parfor _ = 1 to 2 do while faa x 1 > 0 || !x > 1 do ignore (faa x (-1)) done; ignore (faa x (-1)) done
        a fault # REFUTED # assert (flip 0.5)
        """)
    void livelockFreedom(String what, Verdict verdict, String body) {
        Program program =
                Program.parse("let main () = let go = ref false in let x = ref 0 in let m = mutex () in " + body);

        for (boolean reduces : new boolean[] {true, false}) {
            assertThat(program.with(Options.defaults().withReductions(reduces))
                            .check("livelock_free")
                            .verdict())
                    .as(what)
                    .isEqualTo(verdict);
        }
    }

    @Test
    void eachSchedulerHasItsOwnVerdict() {
        Program program = Program.load(Path.of("src/test/resources/cases/questions/livelock.lode"));

        assertThat(Stream.of(Scheduling.ADAPTIVE, Scheduling.UNIFORM, Scheduling.ROUND_ROBIN, Scheduling.OBLIVIOUS)
                        .map(scheduling ->
                                program.under(scheduling).check("livelock_free").verdict()))
                .containsExactly(Verdict.REFUTED, Verdict.HOLDS, Verdict.REFUTED, Verdict.UNKNOWN);
    }

    @Test
    void theLoopIsShownEverywhere() {
        String file = "src/test/resources/cases/questions/livelock.lode";

        assertThat(Cli.of("check", file).out())
                .contains("`always_terminates` rules out", "Against live. One round of the loop:");
        assertThat(Cli.of("check", file, "-c", "live", "--json")
                        .json()
                        .get("claims")
                        .get(0)
                        .get("evidence")
                        .get("loop")
                        .get("round")
                        .items())
                .extracting(step -> step.get("thread").text())
                .contains("1", "2");
        assertThatThrownBy(() -> LodestarAssertions.assertThat(Program.load(Path.of(file)))
                        .satisfies("live"))
                .hasMessageContainingAll("one round:", "thread 2");
    }

    private static int spinOn(boolean isLocked) throws InterruptedException {
        AtomicBoolean go = new AtomicBoolean();
        Object lock = new Object();
        Thread writer = new Thread(() -> {
            synchronized (lock) {
                go.set(true);
            }
        });
        writer.start();
        for (boolean isSet = false; !isSet; ) {
            synchronized (isLocked ? lock : go) {
                isSet = go.get();
            }
        }
        writer.join();
        return 0;
    }

    @Test
    void aJavaMonitorCanStarveItsWaiter() {
        LodestarAssertions.assertThat(Program.of(() -> spinOn(false)))
                .satisfies("livelock_free", "not always_terminates");
        LodestarAssertions.assertThat(Program.of(() -> spinOn(true))).satisfies("terminates", "not livelock_free");
    }
}
