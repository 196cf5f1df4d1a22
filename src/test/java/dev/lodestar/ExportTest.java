package dev.lodestar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Lotteries;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.Solver;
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

/** Reads the exports back as their formats describe them, and applies the properties that come with them. */
class ExportTest {
    private static Rational number(String text) {
        String[] parts = text.split("/", -1);
        return Rational.of(new BigDecimal(parts[0]))
                .divide(parts.length == 1 ? Rational.ONE : Rational.of(new BigDecimal(parts[1])));
    }

    /** The sinks become terminal. They are the last two states. */
    private static Mdp readDrn(String text) {
        Lotteries lotteries = new Lotteries();
        Mdp.Builder rows = new Mdp.Builder();
        for (String state : text.substring(text.indexOf("\nstate ") + 7).split("\nstate ", -1)) {
            String[] actions = state.split("\n\taction ", -1);
            for (int index = 1; index < actions.length && !actions[0].matches(".* (high|low)"); index++) {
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
                        lotteries.of(probabilities, cost),
                        lines.stream()
                                .skip(1)
                                .mapToInt(line -> Integer.parseInt(line[0]))
                                .toArray());
            }
            rows.endState();
        }
        return rows.build(lotteries);
    }

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void thePropertiesOfADrnFileGiveTheBounds(@ForAll long seed) throws IOException {
        Program program = Program.parse(RandomPrograms.of(seed));
        String query = "E(fst result - 2 * snd result - 1 / 3)";
        Assume.that(!program.bounds(query).queries().isEmpty());
        Path file = Files.createTempFile("model", ".drn");
        program.export(Format.DRN, file, query);
        String text = Files.readString(file);
        Files.delete(file);
        Mdp mdp = readDrn(text);
        List<String> found = text.lines()
                .limit(2)
                .map(property -> {
                    String[] parts = property.split("[()]", -1);
                    int sink = mdp.size() - (property.contains("\"high\"") ? 2 : 1);
                    Rational term = number(parts[3])
                            .multiply(new Solver(mdp, Budget.unlimited())
                                    .greatestProbability(state -> state == sink, 0)
                                    .lo());
                    return number(parts[1])
                            .add(parts[2].contains("-") ? term.negate() : term)
                            .toString();
                })
                .toList();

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
        assertThat(folder.resolve("model.lab")).content().endsWith("0: 0\n3: 2\n4: 3\n");
        assertThat(folder.resolve("model.props")).content().contains("Rmax=? [ C ]");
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
