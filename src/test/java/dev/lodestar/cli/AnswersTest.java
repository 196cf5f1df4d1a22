package dev.lodestar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.export.EscapingWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an answer says beside its numbers must not mislead. */
class AnswersTest {
    private static final String HERE = "src/test/resources/answers/";
    private static final String SMALL = HERE + "small.lode";
    private static final String ODD = HERE + "Odd.java";
    private static final String UNSAFE = "[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\u2066-\\u2069&&[^\\n]]|&#(?!10;)[12]?\\d;";

    @TempDir
    Path folder;

    private List<String> written(String name) throws IOException {
        return List.of(
                Files.readString(folder.resolve(name + ".html")),
                Files.readString(folder.resolve(name + ".md")),
                Files.readString(folder.resolve(name + ".csv")));
    }

    private String file(String text) throws IOException {
        return Files.writeString(Files.createDirectories(folder.resolve("in")).resolve("p.lode"), text)
                .toString();
    }

    @Test
    void aParamReachesAModelThatIsTheFileItself() {
        Node answer = Cli.of("check", "src/test/resources/cases/faults/own_model.lode", "-p", "threads=2", "--json")
                .json();
        assertThat(answer.get("claims").items())
                .extracting(claim -> claim.get("verdict").text())
                .containsExactly("holds", "refuted");
        assertThat(answer.get("claims").get(0).fields()).doesNotContainKey("notes");
    }

    @Test
    void anotherFilesParamThatDiffersIsNamed() throws IOException {
        String note = "The model keeps its own `n = 1`, while the program has `n = 3`.";
        assertThat(Cli.of("check", SMALL, "-p", "n=3").out()).contains(note);
        assertThat(Cli.of("check", SMALL, "-p", "n=3", "-c", "modelled", "--json")
                        .json()
                        .get("claims")
                        .get(0)
                        .get("notes")
                        .get(0)
                        .text())
                .startsWith(note);
        Cli.of("report", SMALL, "-p", "n=3", "-o", folder.toString());
        assertThat(written("answers-small")).allSatisfy(text -> assertThat(text).contains("The model keeps its own"));
        assertThat(Cli.of("check", SMALL).out()).doesNotContain("keeps its own");
        assertThat(Cli.of("check", SMALL, "-p", "n=3", "-c", "refines \"small_model.lode\" { n = 2 }")
                        .out())
                .contains("holds")
                .doesNotContain("keeps its own");
    }

    @Test
    void aScenariosModelIsInTheWorkingDirectoryOrBesideIt() {
        for (String model : List.of("small_model.lode", HERE + "small_model.lode")) {
            Cli cli = Cli.of("check", HERE + "Clocked.java", "-p", "n=1", "-c", "refines \"" + model + "\"");
            assertThat(cli.exit()).as(cli.err()).isZero();
        }
    }

    @Test
    void aReportDecidesClaimsOverItsSweep() throws IOException {
        Cli cli = Cli.of("report", SMALL, "-p", "n=1..4", "-o", folder.toString());
        assertThat(cli.exit()).isZero();
        assertThat(cli.out()).contains("the claim `small` is refuted at n = 3, 4");
        List<String> files = written("answers-small");
        assertThat(files.get(0)).contains("Claims over the sweep", "refuted at n &#61; 3, 4");
        assertThat(files.get(1)).contains("| small at n = 2 | holds |", "| small at n = 3 | refuted |");
        assertThat(files.get(2)).contains("\"Claims over n\",\"small at n = 3\",\"verdict\",\"refuted\"");
        assertThat(Files.readString(folder.resolve("index.html"))).contains("refuted at n", "2 other claims hold");
    }

    @Test
    void aSweepOfClaimsNeedsNoBoundsAndOutlivesAMistake() throws IOException {
        String file =
                file("param n = 0\nlet main () = assert (n > 0); n\nclaim s: safe\nclaim c: E(result) <= 1 / (2 - n)");
        assertThat(Cli.of("report", file, "-p", "n=0..2", "-o", folder.toString())
                        .exit())
                .isEqualTo(1);
        assertThat(written("in-p").get(1))
                .contains("| s at n = 0 | refuted |", "| s at n = 2 | holds |", "| c at n = 2 | unknown |");
    }

    @Test
    void aReportShowsAFaultThatOnlyARunFinds() throws IOException {
        Cli cli = Cli.of("report", HERE + "deep.lode", "--max-states", "50", "-o", folder.toString());
        assertThat(cli.exit()).isEqualTo(1);
        assertThat(written("answers-deep").get(0)).contains("A run can fault");
    }

    @Test
    void aRefutedTerminatesHasItsRun() throws IOException {
        String file = file("let main () = let go = ref false in while not !go do () done");
        assertThat(Cli.of("check", file, "-c", "terminates").out()).contains("One round of the loop", "!go -> false");
        Node evidence = Cli.of("check", file, "-c", "terminates", "--json")
                .json()
                .get("claims")
                .get(0)
                .get("evidence");
        assertThat(evidence.get("termination").text()).isEqualTo("never");
        assertThat(evidence.get("loop").get("round").get(0).get("step").text()).isEqualTo("!go");
    }

    @Test
    void oddCharactersInAMessageAreEscaped() throws IOException {
        assertThat(Cli.of("check", ODD, "-c", "safe").out())
                .contains("a\\uD800b\\u202Ec", "d\uD83D\uDE00e\\uDC00")
                .doesNotContainPattern(UNSAFE);
        Cli json = Cli.of("bounds", ODD, "--json");
        assertThat(json.out()).doesNotContainPattern(UNSAFE);
        assertThat(json.json().get("fault").get("message").text()).contains("a\uD800b\u202Ec");
        assertThat(Cli.of("report", ODD, "-o", folder.toString()).exit()).isEqualTo(1);
        assertThat(written("answers-Odd")).allSatisfy(text -> assertThat(text).doesNotContainPattern(UNSAFE));
        assertThat(written("answers-Odd").get(0)).contains("a\\uD800b");
    }

    @Test
    void thoseInASourceAreToo() throws IOException {
        Cli.of("report", file("(* A \u001B[2J \u0007 \u202E \u2066 b. *)\nlet main () = 1"), "-o", folder.toString());
        assertThat(written("in-p").get(0))
                .contains("\\u001B[2J \\u0007 \\u202E")
                .doesNotContainPattern(UNSAFE);
        assertThat(Files.readString(folder.resolve("index.html"))).doesNotContainPattern(UNSAFE);
    }

    @Test
    void aPairOfSurrogatesSurvivesTwoWrites() {
        StringWriter text = new StringWriter();
        PrintWriter out = EscapingWriter.over(text);
        out.append("a\uD83D").append("\uDE00\uD83D").flush();
        assertThat(text).hasToString("a\uD83D\uDE00\\uD83D");
    }

    @Test
    void longNamesStayApart() {
        assertThat(Cli.of("run", ODD, "--entry", "names").out()).contains("InThisRegion", "InThatRegion");
        assertThat(Cli.of("bounds", ODD, "--entry", "names", "--max-states", "3000")
                        .out())
                .contains("InThisRegion`", "InThatRegion`")
                .doesNotContain("without end", "smaller params");
    }

    @Test
    void aHugeTailIsBlamedOnItsQuery() throws IOException {
        String file = file("param p = 1/2\nlet rec go () = tick 1; if flip p then go () else 0\nlet main () = go ()");
        assertThat(Cli.of("bounds", file, "-q", "P(cost > 1000000000)", "--max-states", "1000")
                        .out())
                .contains("a query about smaller costs")
                .doesNotContain("smaller params", "For an enclosure");
    }

    @Test
    void anEnclosureIsOfferedOnlyToThoseWhoHaveNotAskedForOne() {
        String file = "programs/infinite/geometric_counter.lode";
        assertThat(Cli.of("bounds", file, "-q", "E(result)", "--max-states", "300")
                        .out())
                .contains("For an enclosure");
        assertThat(Cli.of("bounds", file, "-q", "P(result = 1)", "--max-states", "2")
                        .out())
                .doesNotContain("For an enclosure");
    }
}
