package dev.lodestar.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Limit;
import dev.lodestar.Options;
import dev.lodestar.Outcome;
import dev.lodestar.Program;
import dev.lodestar.ProgramException;
import dev.lodestar.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimsTest {
    private static Verdict verdict(String main, String claim) {
        return Program.parse("let rec diverge () = diverge ()\nlet main () = " + main)
                .check(claim)
                .verdict();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            choose [1; 2] ==> E(result) <= 2 ==> E(result) < 2
            choose [1; 2] ==> E(result) >= 1 ==> E(result) > 1
            choose [1; 2] ==> E(result) > 0.9 ==> E(result) = 1
            choose [1; 2] ==> E(result) < 2.1 ==> E(result) = 2
            uniform 1 2 ==> P(result = 1) = 0.5 ==> P(result = 1) >= 0.51
            while choose [true; false] do tick 1 done ==> E(cost) >= 0 ==> E(cost) <= 10 ^ 400
            while choose [true; false] do () done ==> terminates ==> not not not safe
            if choose [true; false] then diverge () else 1 ==> E(result) = 1 ==> terminates
            diverge () ==> safe ==> E(result) >= 0
            assert (flip 0.5); 1 ==> not terminates ==> safe
            assert (flip 0.5); 1 ==> not E(result) = 1 ==> E(result) = 1
            """)
    void oneClaimHoldsAndItsNeighbourIsRefuted(String main, String holds, String refuted) {
        assertThat(verdict(main, holds)).isEqualTo(Verdict.HOLDS);
        assertThat(verdict(main, refuted)).isEqualTo(Verdict.REFUTED);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            0 ==> assert (flip 0.5); 0 ==> ` ` ==> the model can fault
            0 ==> while true do () done ==> ` ` ==> no scheduler ends the model
            0 ==> 0 ==> { m = 1 } ==> has no param
            0 ==> 0 ==> { n = ref 1 } ==> cannot hold a cell
            0 ==> 1 ==> by fun x y -> x + y ==> when the results are 0 and 1
            ref 0 ==> ref 0 ==> ` ` ==> say how with
            ref 0 ==> ref 0 ==> by (let r = ref 0 in fun x y -> x <> r) ==> cannot keep a cell
            """)
    void aModelThatCannotServeIsAMistake(String main, String model, String rest, String cause, @TempDir Path folder)
            throws IOException {
        Files.writeString(folder.resolve("model.lode"), "param n = 0\nlet main () = " + model);
        Path file = Files.writeString(
                folder.resolve("it.lode"), "let main () = " + main + "\nclaim c: refines \"model.lode\" " + rest);

        assertThatThrownBy(() -> Program.load(file).check())
                .isInstanceOf(ProgramException.class)
                .hasMessageContainingAll("it.lode:2:", cause);
    }

    @Test
    void aRefutationPrefersTheMean() {
        Evidence evidence = Program.load(Path.of("programs/cas_counter.lode"))
                .check("unmodelled")
                .claim("unmodelled")
                .evidence();

        assertThat(evidence).isInstanceOfSatisfying(Evidence.Separated.class, separated -> {
            assertThat(separated.program()).isEqualTo(new BigFraction(163, 32));
            assertThat(separated.model()).isEqualTo(new BigFraction(4));
        });
    }

    @Test
    void theNegationOfAnOpenClaimIsOpen() {
        Program program = Program.load(Path.of("programs/cas_counter.lode"))
                .with(Options.defaults().withMaxStates(10));

        assertThat(program.check("safe", "not safe").claims())
                .extracting(Decision::verdict)
                .containsOnly(Verdict.UNKNOWN);
    }

    @Test
    void aLongCallReportsProgressAndStopsWhenInterrupted() {
        Thread caller = Thread.currentThread();
        List<String> lines = Collections.synchronizedList(new ArrayList<>());
        Options options = Options.defaults().withProgress(line -> {
            lines.add(line);
            caller.interrupt();
        });

        Outcome outcome = Program.parse(
                        "let main () = while true do for _ = 1 to 10 ^ 12 do ignore (sum (range 1 1000)) done done")
                .with(options)
                .bounds()
                .exploration()
                .outcome();

        assertThat(Thread.interrupted()).isTrue();
        assertThat(outcome)
                .isInstanceOfSatisfying(
                        Limit.class, limit -> assertThat(limit.kind()).isEqualTo(Limit.Kind.INTERRUPTED));
        assertThat(lines.get(0)).contains("states");
    }
}
