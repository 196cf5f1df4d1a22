package dev.lodestar.lode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits that the manual states: past one a refusal, and below it an answer. */
class LimitsTest {
    private static Outcome outcome(String expression) {
        return Program.parse("let main () = " + expression)
                .bounds()
                .exploration()
                .outcome();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 ^ 2 ^ 100                                                     | bits
            uniform 1 (10 ^ 12)                                             | outcomes
            array (10 ^ 9) 0                                                | elements
            let rec f n = 1 + f n in f 0                                    | nested
            let c = ref 0 in let rec f n = !c + f n in f 0                  | nested
            parfor _ = 1 to 10 ^ 6 do () done                               | threads
            let c = ref 0 in while true do ignore (fork (faa c 1)) done     | threads
            """)
    void anExcessiveSizeIsALimit(String expression, String what) {
        assertThat(outcome(expression)).isInstanceOfSatisfying(Limit.class, limit -> {
            assertThat(limit.kind()).isEqualTo(Limit.Kind.SIZE);
            assertThat(limit.message()).startsWith("<program>:1:").contains(what);
        });
    }

    @Test
    void anExcessiveTextIsAnError(@TempDir Path folder) throws IOException {
        Path large = Files.writeString(folder.resolve("large.lode"), " ".repeat(9 << 20));

        assertThatThrownBy(() -> Program.load(large)).hasMessageContaining("8 MB");
        assertThatThrownBy(() -> outcome("(".repeat(100_000) + "1" + ")".repeat(100_000)))
                .hasMessageContaining("nested");
        assertThatThrownBy(() -> outcome("1".repeat(10_001))).hasMessageContaining("10000 digits");
        assertThatThrownBy(() -> outcome("[" + "1;".repeat(500_000) + "]")).hasMessageContaining("1000000 words");
    }

    @Test
    void largeProgramsBelowTheLimitsHaveAnswers() {
        Stream.of(
                        "let main () = sum [" + "1; ".repeat(100_000) + "] / 5",
                        "let main () = let a = array 100000 0 in for i = 0 to 99999 do a.(i) <- i done; a.(20000)",
                        "let x = 0\n" + "let x = x + 1\n".repeat(20_000) + "let main () = x",
                        "let main () =\nlet c = ref 0 in\n" + "c := !c + 1;\n".repeat(20_000) + "!c")
                .forEach(text -> assertThat(
                                Program.parse(text).range("E(result)").max().exact())
                        .contains(new BigFraction(20_000)));
    }
}
