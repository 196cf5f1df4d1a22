package dev.lodestar.lode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Fault;
import dev.lodestar.Program;
import dev.lodestar.ProgramException;
import dev.lodestar.Range;
import dev.lodestar.cli.Cli;
import dev.lodestar.cli.Launch;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them, and the slips of those who know another language. */
class InputTest {
    private static final String CLEAN = """
            (* Zähler: naïve, ½ a coin *)
            param n = 2
            let main () =
              let c = ref 0 in
              parfor _ = 1 to n do if flip (1 / 3) then c := !c + 1 done;
              !c
            """;

    @TempDir
    Path folder;

    static Stream<Named<byte[]>> savedForms() {
        return Stream.of(
                Named.of("UTF-8", CLEAN.getBytes(StandardCharsets.UTF_8)),
                Named.of("UTF-8 with a mark", ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_8)),
                Named.of("UTF-16BE with a mark", CLEAN.getBytes(StandardCharsets.UTF_16)),
                Named.of("UTF-16LE with a mark", ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_16LE)),
                Named.of("UTF-16BE", CLEAN.getBytes(StandardCharsets.UTF_16BE)),
                Named.of("UTF-16LE", CLEAN.getBytes(StandardCharsets.UTF_16LE)),
                Named.of("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
                Named.of("Mac Roman", CLEAN.getBytes(Charset.forName("x-MacRoman"))),
                Named.of("Shift JIS", ("(* 表示*)" + CLEAN).getBytes(Charset.forName("Shift_JIS"))),
                changed("CRLF", "\n", "\r\n"),
                changed("CR", "\n", "\r"),
                changed("tabs", "  ", "\t"),
                changed("no-break spaces", " ", "\u00A0"),
                changed("no final newline", "!c\n", "!c"),
                changed("the end mark of DOS", "!c\n", "!c\n\u001A"));
    }

    private static Named<byte[]> changed(String name, String piece, String replacement) {
        return Named.of(name, CLEAN.replace(piece, replacement).getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void aSavedFileHasTheAnswerOfACleanOne(byte[] bytes) throws IOException {
        Range mean = Program.load(Files.write(folder.resolve("my counter.lode"), bytes))
                .range("E(result)");

        assertThat(mean.min().exact()).contains(new BigFraction(5, 9));
        assertThat(mean.max().exact()).contains(new BigFraction(2, 3));
    }

    @Test
    void aWindowsFileHasTheSamePlaces() throws IOException {
        Path file = Files.write(
                folder.resolve("a.lode"), "\uFEFFlet main () =\r\n  1 + oops\r\n".getBytes(StandardCharsets.UTF_16LE));

        assertThatThrownBy(() -> Program.load(file)).hasMessageContaining("a.lode:2:7:");
    }

    /** Turkish has another lower case of I, German a decimal comma, and Arabic other digits. */
    @ParameterizedTest
    @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
    void theLocaleChangesNoOutput(String tag) throws Exception {
        String[] command = {"explain", "programs/cas_counter.lode", "--max"};
        Launch foreign = Launch.of(
                List.of(
                        "-Duser.language=" + tag.substring(0, 2),
                        "-Duser.country=" + tag.substring(3),
                        "-Dfile.encoding=US-ASCII"),
                command);

        assertThat(foreign.output())
                .contains("163/32")
                .isEqualTo(Cli.of(command).out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            1 − 2                       ¦ U+2212 (MINUS SIGN); write `-`
            1 ≤ 2                       ¦ U+2264 (LESS-THAN OR EQUAL TO); write `<=`
            fun x → x                   ¦ U+2192 (RIGHTWARDS ARROW); write `->`
            “a”                         ¦ U+201C (LEFT DOUBLE QUOTATION MARK); write `"`
            let x’ = 1 in 2             ¦ U+2019 (RIGHT SINGLE QUOTATION MARK); write `'`
            ﬂip 1                       ¦ write `fl`
            1 +\u200B 2                 ¦ U+200B (ZERO WIDTH SPACE); it is invisible
            let zähler = 1 in 2         ¦ a name has only ASCII letters
            1 == 2                      ¦ write `=`
            1 != 2                      ¦ write `<>`
            5 % 2                       ¦ write `mod`
            1 // one                    ¦ write comments as `(* ... *)`
            1 /* one */                 ¦ write comments as `(* ... *)`
            0.5 *. 2                    ¦ without the dot
            let x = 1 let y = 2 in x    ¦ expected `in` for the `let` on line 1
            for i = 1 to 2 do tick 1    ¦ expected `done` for the `for` on line 1
            1, 2                        ¦ a tuple needs parentheses
            let a, b = (1, 2) in a      ¦ a tuple needs parentheses
            uniform(1, 6)               ¦ write `uniform 1 6`
            let c = ref 0 in faa(c, 1)  ¦ write `faa c 1`
            return 1                    ¦ its last expression
            let end = 1 in begin 1 end  ¦ group with parentheses
            """)
    void aSlipIsAnErrorThatNamesTheMend(String expression, String mend) {
        assertThatThrownBy(() -> Program.parse("let main () = " + expression))
                .isInstanceOf(ProgramException.class)
                .hasMessageContainingAll("<program>:1:", mend);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flip 1 2                                   | write `flip (1 / 2)`
            flip(1, 2)                                 | write `flip (1 / 2)`
            flip 1/2                                   | write `flip (1 / 2)`
            let node = { next = ref 1 } in !node.next  | write `!(node.next)`
            let a = array 1 0 in !a.(0)                | needs no `!`
            List.length [1]                            | write `length`
            """)
    void aSlipThatFaultsNamesTheMend(String expression, String mend) {
        assertThat(Program.parse("let main () = " + expression)
                        .bounds()
                        .exploration()
                        .outcome())
                .isInstanceOfSatisfying(
                        Fault.class, fault -> assertThat(fault.message()).contains(mend));
    }

    @Test
    void whatIsMissingIsNamed() throws IOException {
        Path first = Files.writeString(folder.resolve("a.lode"), "import \"b.lode\"\nlet main () = 1");

        assertThatThrownBy(() -> Program.load(folder.resolve("none.lode")))
                .hasMessageContainingAll("none.lode", "no such file");
        assertThatThrownBy(() -> Program.load(first)).hasMessageContainingAll("a.lode:1:", "b.lode", "no such file");
        Files.writeString(folder.resolve("b.lode"), "import \"a.lode\"");
        assertThatThrownBy(() -> Program.load(first))
                .hasMessageContainingAll("b.lode:1:", "import cycle", "imports neither");
        assertThatThrownBy(() -> Program.parse("let f () = 1").bounds())
                .hasMessageContaining("add `let main () = ...`");
        assertThatThrownBy(() -> Program.parse(CLEAN).withParam("m", 1))
                .hasMessageContainingAll("no param `m`", "it has n");
        assertThatThrownBy(() -> Program.parse("mdp\nmodule m endmodule")).hasMessageContaining("looks like PRISM");
    }
}
