package dev.lodestar.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Extreme;
import dev.lodestar.Fault;
import dev.lodestar.Format;
import dev.lodestar.Program;
import dev.lodestar.RandomPrograms;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.solver.Solver;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the exports back as their formats describe them, and applies the properties that come with them. */
class ExportTest {
    private static Rational number(String text) {
        String[] parts = text.split("/", -1);
        return Rational.of(new BigDecimal(parts[0]))
                .divide(parts.length == 1 ? Rational.ONE : Rational.of(new BigDecimal(parts[1])));
    }

    /** The sinks become terminal. */
    private static Mdp readDrn(String text) {
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder rows = new Mdp.Builder();
        for (String state : text.substring(text.indexOf("\nstate ") + 7).split("\nstate ", -1)) {
            String[] actions = state.split("\n\taction ", -1);
            for (int index = 1; index < actions.length && !actions[0].endsWith(" done"); index++) {
                List<String[]> lines = actions[index]
                        .strip()
                        .lines()
                        .map(line -> line.strip().split(" : "))
                        .toList();
                Rational cost = number(lines.get(0)[0].replaceAll(".*\\[|]", ""));
                List<Rational> probabilities =
                        lines.stream().skip(1).map(line -> number(line[1])).toList();
                assertThat(probabilities.stream().reduce(Rational::add)).contains(Rational.ONE);
                rows.choice(
                        distributions.of(probabilities, cost),
                        lines.stream()
                                .skip(1)
                                .mapToInt(line -> Integer.parseInt(line[0]))
                                .toArray());
            }
            rows.endState();
        }
        return rows.build(distributions);
    }

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void thePropertiesOfADrnFileGiveTheBounds(@ForAll long seed, @ForAll boolean isNegated) throws IOException {
        Program program = Program.parse(RandomPrograms.of(seed));
        String query = "E(" + (isNegated ? "-" : "") + "(fst result - 2 * snd result - 1 / 3))";
        Assume.that(!program.bounds(query).queries().isEmpty());
        Path file = Files.createTempFile("model", ".drn");
        program.export(Format.DRN, file, query);
        String text = Files.readString(file);
        Files.delete(file);
        Mdp mdp = readDrn(text);
        String[] bound = text.lines().toList().get(2).split(" ", -1);
        List<String> found = text.lines()
                .limit(2)
                .map(property -> {
                    Rational reward = new Solver(mdp, Budget.unlimited())
                            .solve(
                                    Objective.ofCost(Rational.ZERO),
                                    property.contains("Rmin") ? Extreme.MIN : Extreme.MAX)
                            .value(0);
                    return number(bound[2])
                            .add(bound[3].equals("-") ? reward.negate() : reward)
                            .toString();
                })
                .toList();

        assertThat(text).doesNotContain("[-");
        assertThat(found)
                .containsExactly(
                        program.range(query).min().toString(),
                        program.range(query).max().toString());
    }

    @Test
    void prismFilesHaveTheirCountsLabelsAndCosts(@TempDir Path folder) throws IOException {
        Program.parse("let () = tick 1\nlet main () = if flip 0.25 then tick 2")
                .export(Format.PRISM, folder, "E(cost)");
        List<String> matrix = Files.readAllLines(folder.resolve("model.tra"));
        List<String> costs = Files.readAllLines(folder.resolve("model.trew"));

        assertThat(matrix).containsExactly("5 5 5", "0 0 1 1", "1 0 2 1", "2 0 4 1", "3 0 3 1", "4 0 4 1");
        assertThat(costs).containsExactly("5 5 2", "0 0 1 0.5", "2 0 4 1");
        assertThat(folder.resolve("model.lab")).content().endsWith("0: 0\n3: 2 4\n4: 3 4\n");
        assertThat(folder.resolve("model.props")).content().contains("Rmax=? [ C ]");
    }

    /** A factor would multiply PRISM's error, and it cannot read a large integer. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 ^ 40      | 1      | Rmin=? [ F "done" ]
            0 - 2 ^ 40  | -1     | 0.0 - (Rmax=? [ C ])
            2 ^ 40      | -1 / 4 | -0.25 + (Rmin=? [ F "done" ])
            0 - 2 ^ 40  | 2 ^ 31 | 2147483648.0 - (Rmax=? [ C ])
            """)
    void prismsPropertiesStartFromTheEndNearerToZero(String far, String near, String least, @TempDir Path folder)
            throws IOException {
        Program.parse("let main () = if flip 0.5 then " + far + " else " + near).export(Format.PRISM, folder);

        assertThat(Files.readAllLines(folder.resolve("model.props"))).startsWith("\"least\": " + least + ";");
    }

    @Test
    void aPayoffBeyondFloatingPointIsNotForPrism(@TempDir Path folder) {
        assertThat(Program.parse("let main () = 10 ^ 400")
                        .export(Format.PRISM, folder)
                        .outcome()
                        .describe())
                .contains("too large for PRISM");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aDrawingAbbreviatesLongLabels(@TempDir Path folder) throws IOException {
        Program.parse("let main () = if flip (* " + "x".repeat(500) + " *) (1 / 10 ^ 500) then 10 ^ 500 else 0")
                .export(Format.DOT, folder.resolve("it.dot"));

        assertThat(Files.readAllLines(folder.resolve("it.dot")))
                .allMatch(line -> line.length() < 200)
                .anyMatch(line -> line.contains("0...(503 characters)"));
    }

    @Test
    void aDrawingQuotesTheProgram(@TempDir Path folder) {
        Program.parse("let main () = flip (* \" \\N &lt; *) 0.25").export(Format.DOT, folder.resolve("it.dot"));

        assertThat(folder.resolve("it.dot"))
                .content()
                .contains("label=\"flip (* \\\" \\\\N &amp;lt; *) 0.25\"", "label=\"3/4\"", "result true");
    }

    @Test
    void aFailedExportLeavesEverythingAsItWas(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("model.tra"), "old");
        Files.createDirectory(folder.resolve("model.props"));

        assertThatThrownBy(() -> Program.parse("let main () = 1").export(Format.PRISM, folder))
                .hasMessageContaining("model.props: it is a folder");
        assertThat(Program.parse("let main () = assert false")
                        .export(Format.DRN, folder.resolve("it.drn"))
                        .outcome())
                .isInstanceOf(Fault.class);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("model.tra", "model.props");
        assertThat(folder.resolve("model.tra")).hasContent("old");
    }
}
