package dev.lodestar.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportFolderTest {
    @TempDir
    Path folder;

    private Cli report(String... words) {
        return Cli.of(
                Stream.concat(Stream.of("report", "-o", folder.resolve("out").toString()), Stream.of(words))
                        .toArray(String[]::new));
    }

    private String file(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void tablesComeInThreeForms() {
        assertThat(report("programs/cas_counter.lode", "programs/morris.lode", "-p", "each=1..2")
                        .exit())
                .isZero();

        assertThat(folder.resolve("out/programs-cas_counter.csv"))
                .content()
                .contains(
                        "\"Bounds\",\"E(result)\",\"least\",\"399/128\"",
                        "\"E(result) over each\",\"2\",\"greatest\",\"163/32\"",
                        "\"P(result <= 3)\",\"least\",\"139/256\"");
        assertThat(folder.resolve("out/programs-cas_counter.md"))
                .content()
                .contains("| E(result) | 399/128 | 163/32 |");
        assertThat(folder.resolve("out/index.html"))
                .content()
                .contains("programs-cas_counter.html", "programs-morris.html");
    }

    @Test
    void pagesNeverShareANameOrLeaveTheFolder() throws IOException {
        report(
                file("a/x/it.lode", "let main () = 1"),
                file("b/x/It.lode", "let main () = (1, 2)"),
                folder + "/a/x/../../b/x/It.lode");

        assertThat(folder.resolve("out").toFile().list())
                .filteredOn(name -> name.endsWith(".html"))
                .containsExactlyInAnyOrder("index.html", "x-it.html", "x-It-2.html", "x-It-3.html");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "b", "out");
    }

    @Test
    void textStaysTextInMarkdownAndCsv() throws IOException {
        report(file("x/it.lode", "let main () = 1\nclaim c: E(result) = 1 (* <b>|\"x\" *) + 0\nquery q: E(-result)"));

        assertThat(folder.resolve("out/x-it.md")).content().contains("\\<b\\>\\|");
        assertThat(folder.resolve("out/x-it.csv")).content().contains("<b>|\"\"x\"\"", "\"-1\"");
    }

    @Test
    void aFaultAndAnInfiniteCostHavePagesToo() {
        String cases = "src/test/resources/cases/semantics/";

        assertThat(report(cases + "deadlock.lode", cases + "never_ends.lode", cases + "late_choice.lode")
                        .exit())
                .isEqualTo(1);
        assertThat(folder.resolve("out/semantics-deadlock.html")).content().contains("a fault is 1/3", "acquire first");
        assertThat(folder.resolve("out/semantics-late_choice.html"))
                .content()
                .contains("The separating function", "early_choice.lode");
    }

    @Test
    void afterAMistakeNothingIsWritten() throws IOException {
        assertThat(report("programs/morris.lode", "missing.lode").exit()).isEqualTo(2);
        assertThat(report("programs/morris.lode", "-p", "treads=1..2").err()).contains("`treads`");
        assertThat(folder.resolve("out")).doesNotExist();

        file("out", "a file");
        assertThat(report("programs/morris.lode").err()).contains("cannot write", "is not a folder");
    }

    @Test
    void itSaysWhatItWroteAndWhyItFailed() throws IOException {
        String file = file("x/it.lode", "let main () = 1\nclaim good: safe\nclaim wrong: E(result) = 2");
        Cli run = report(file);
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out())
                .contains("The exit code is 1", file + ": the claim `wrong` is refuted")
                .doesNotContain("`good`");
        assertThat(folder.resolve("out").toFile().listFiles())
                .hasSize(4)
                .allSatisfy(written -> assertThat(run.out()).contains(written.toString()));
        assertThat(folder.resolve("out/x-it.html")).content().contains("no run faults");
        assertThat(report(file, "--json").out().lines())
                .singleElement()
                .asString()
                .startsWith("{");
    }

    @Test
    void theThreeSchedulersAndTheTailAreInTheTables() throws IOException {
        report("programs/cas_counter.lode", file("x/it.lode", "let main () = while flip (1 / 2) do tick 1 done; 0"));
        assertThat(folder.resolve("out/programs-cas_counter.md"))
                .content()
                .contains(
                        "| under oblivious E(result) | 4 | 4 |", "| under uniform E(result) | 18802394109/4294967296 |")
                .doesNotContain("Tails");
        assertThat(folder.resolve("out/x-it.csv"))
                .content()
                .contains("\"Tails\",\"P(cost > 3)\",\"greatest\",\"1/16\"");
    }

    @Test
    void aTailGoesByTheSizeOfThePayments() throws IOException {
        report(
                file("x/small.lode", "let main () = while flip (1 / 2) do tick 0.01 done; 0"),
                file(
                        "x/fine.lode",
                        "let main () = parfor i = 1 to 2 do while flip (1 / 2) do tick (1 / (1000 + i)) done done; 0"));
        assertThat(folder.resolve("out/x-small.csv")).content().contains("\"P(cost > 0.03)\",\"greatest\",\"1/16\"");
        assertThat(folder.resolve("out/x-fine.md")).content().doesNotContain("Tails");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    !c                 | query some: P(result > 0) claim varies: not E(result) = 1 | E(result)</code> anywhere from 1 to 2.
    !c > 1             | claim ends: terminates                                    | anywhere from 0 to 1.
    1 + !c / 10 ^ 400  | claim ends: terminates                                    | anywhere from about 1 to slightly more.
    """)
    void theFindingSaysWhateverASchedulerMoves(String result, String questions, String finding) throws IOException {
        report(file(
                "x/it.lode",
                "(* Two (* racing *) stores. More. *) let main () = let c = ref 0 in parfor i = 1 to 2 do c := i done; "
                        + result + "\n" + questions));
        assertThat(folder.resolve("out/x-it.html")).content().contains(finding);
        assertThat(folder.resolve("out/index.html"))
                .content()
                .contains("The scheduler moves a value", "Two (* racing *) stores.<");
    }

    @Test
    void aFileThatDefinesCostItselfGetsNoTail() throws IOException {
        assertThat(report(file("x/it.lode", "let cost = 0\nlet main () = tick 1; 0"))
                        .exit())
                .isZero();
        assertThat(folder.resolve("out/x-it.md")).content().doesNotContain("Tails");
    }

    @Test
    void aPageAtALimitHasTheEnclosuresAndTheCensus() {
        Cli run = report("programs/infinite/geometric_counter.lode", "--max-states", "5000");
        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.out()).contains("The exit code is 3");
        assertThat(folder.resolve("out/infinite-geometric_counter.html"))
                .content()
                .contains("is guaranteed to lie within", "still growing");
    }
}
