package dev.lodestar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sweeps with their table, and the warnings of the command line. */
class SweepTest {
    @TempDir
    Path folder;

    private Cli bounds(String body, String... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("it.lode"), "param n = 0\nparam p = 1\nlet main () = " + body);
        return Cli.of(Stream.concat(Stream.of("bounds", file.toString()), Stream.of(flags))
                .toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            4,8, 16              ¦ 4;8;16
            1/4,1/2,0.9          ¦ 1/4;1/2;9/10
            -1..1,2^3            ¦ -1;0;1;8
            0..1:1/4             ¦ 0;1/4;1/2;3/4;1
            0.1..0.35:0.1        ¦ 1/10;1/5;3/10
            (1,2)                ¦ (1, 2)
            [(1,2)],{a=(3,4)}    ¦ [(1, 2)];{ a = (3, 4) }
            1 (* a ), b *)       ¦ 1
            """)
    void aFlagStandsForItsValues(String flag, String values) throws IOException {
        Cli run = bounds("0", "-p", "n=" + flag, "--json");

        assertThat(run.out()
                        .lines()
                        .map(line -> Node.parse(line).get("params").get("n").text()))
                .as(run.err())
                .containsExactly(values.split(";"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            n=1,             ¦ lacks a value
            n=1,000          ¦ 1_000
            n=0..1/2         ¦ has a step
            n=0..1:1/0       ¦ has a step
            n=0..1:0         ¦ must be positive
            n=0..1:0.0000001 ¦ at most 1000000
            n=≤,1            ¦ <param n>
            m=1,2            ¦ no param `m`
            """)
    void aMistakeIsAUsageError(String flag, String cause) throws IOException {
        Cli run = bounds("0", "-p", flag);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void theTableHasARowForEachSettingAndSaysWhyOneHasNoBounds() throws IOException {
        Cli run = bounds(
                "assert (n <> 2); while n = 3 || (n = 4 && choose [true; false] && (while true do () done; true)) do () done; choose [n; p]",
                "-p",
                "n=1..4",
                "-p",
                "p=1/2");

        assertThat(run.exit()).isEqualTo(1);
        List<String> lines = run.out()
                .lines()
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList();
        assertThat(lines.get(0)).endsWith("it.lode with p = 1/2");
        assertThat(lines.subList(3, lines.size()))
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("n least greatest query"),
                        line -> assertThat(line).isEqualTo("1 1/2 = 0.5 1 E(result)"),
                        line -> assertThat(line).startsWith("2 no bounds:").contains("`assert (n <> 2)` failed"),
                        line -> assertThat(line).startsWith("3 no bounds:"),
                        line -> assertThat(line).isEqualTo("4 1/2 = 0.5 4 E(result)"),
                        line -> assertThat(line).startsWith("4 warning: only the schedulers"));
    }

    @Test
    void theLastOfTwoValuesCountsWithAWarning() throws IOException {
        Cli run = bounds("n", "-p", "n=1", "-p", "n=2", "--json");

        assertThat(run.exit()).isZero();
        assertThat(run.json().get("params").get("n").text()).isEqualTo("2");
        assertThat(run.err()).startsWith("warning: `-p n=2` replaces").hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            faa c                                     ¦ `faa` takes 2 arguments and gets 1
            add 1                                     ¦ `add` takes 2 arguments and gets 1
            add                                       ¦ `add` takes 2 arguments and gets 0
            if n = 0 then (c := 1; add 1) else ()     ¦ `add` takes 2
            let _ = for i = 1 to 2 do add i done in 0 ¦ `add` takes 2
            atomic (match n with _ -> cas c 0)        ¦ `cas` takes 3
            1 |> add                                  ¦ `add` takes 2
            ignore (faa c)                            ¦ `faa` takes 2
            fork (add 1)                              ¦ `add` takes 2
            add 1 2 ||| add 3                         ¦ `add` takes 2
            ignore add; join (fork (add 1)) 2         ¦
            add 1 2; faa c 1; yield; c                ¦
            let _ = add 1 in let add = abs in add 1   ¦
            iter (add 1) [2]                          ¦
            """)
    void aStatementThatCallsNothingGetsAWarning(String statement, String warning) throws IOException {
        Cli run = bounds("let c = ref 0 in let add a b = c := a + b in " + statement + "; 0", "-p", "p=1,2", "--json");

        assertThat(run.exit()).isZero();
        assertThat(run.out()).hasLineCount(2).doesNotContain("warning");
        if (warning == null) {
            assertThat(run.err()).isEmpty();
        } else {
            assertThat(run.err())
                    .contains("it.lode:3:", ": warning: " + warning)
                    .hasLineCount(1);
        }
    }
}
