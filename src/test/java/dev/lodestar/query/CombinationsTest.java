package dev.lodestar.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Scheduling;
import dev.lodestar.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Walks the table on tiny programs. Each cell gives an answer, or the refusal that the table has for it. */
public class CombinationsTest {
    private static final String FOLDER = "src/test/resources/combinations/";

    /** All that run on this machine: each feature under each scheduler in each front end, and each use of a query. */
    static Stream<Arguments> cells() {
        List<Arguments> cells = new ArrayList<>();
        for (Feature feature : EnumSet.complementOf(EnumSet.of(Feature.CLUSTER))) {
            for (Setting frontEnd : List.of(Setting.LODE, Setting.JAVA)) {
                for (Setting setting : EnumSet.complementOf(EnumSet.of(Setting.LODE, Setting.JAVA, Setting.CLUSTER))) {
                    if (Combinations.meet(feature, frontEnd) && Combinations.meet(feature, setting)) {
                        cells.add(Arguments.of(feature, setting, frontEnd));
                    }
                }
            }
        }
        return cells.stream();
    }

    /** The rest, which need Spark. */
    public static Stream<Arguments> clusterCells() {
        return Stream.concat(
                Stream.of(Feature.values())
                        .filter(feature -> Combinations.meet(feature, Setting.CLUSTER))
                        .map(feature -> Arguments.of(feature, Setting.CLUSTER, Setting.LODE)),
                Stream.concat(
                        Stream.of(Scheduling.values())
                                .map(kind -> Arguments.of(Feature.CLUSTER, Setting.of(kind), Setting.LODE)),
                        Stream.of(Arguments.of(Feature.CLUSTER, Setting.ADAPTIVE, Setting.JAVA))));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void aCellIsAnsweredOrRefusedByName(Feature feature, Setting setting, Setting frontEnd, @TempDir Path folder) {
        walk(feature, setting, frontEnd, folder);
    }

    public static void walk(Feature feature, Setting setting, Setting frontEnd, Path folder) {
        StringWriter output = new StringWriter();
        PrintWriter writer = new PrintWriter(output);
        int code = Main.run(command(feature, setting, frontEnd, folder), writer, writer, false);
        String text = output.toString().replaceAll("\\s+", " ");
        Combinations.Refusal refusal = Optional.ofNullable(Combinations.refusal(feature, setting))
                .orElse(Combinations.refusal(feature, frontEnd));
        if (refusal != null) {
            assertThat(text)
                    .contains(Stream.of(refusal.message().split("%s"))
                            .map(String::strip)
                            .toList());
            assertThat(code).as(text).isEqualTo(refusal.way() == Combinations.Way.MISTAKE ? 2 : 3);
        } else if (setting == Setting.PART) {
            assertThat(text).contains("That comes from the likeliest");
        } else {
            assertThat(code).as(text).isIn(0, 1);
        }
    }

    private static String[] command(Feature feature, Setting setting, Setting frontEnd, Path folder) {
        String under = setting.compareTo(Setting.ROUND_ROBIN) <= 0 ? "under " + setting.label + " " : "";
        String asked = under
                + switch (feature) {
                    case PLAIN_QUERY, FREE_CHOICE, SPURIOUS, EXPORT, CLUSTER -> "P(result = 1)";
                    case OTHER_QUERY -> "E(result | result > 0)";
                    case ENDING -> "P(returns)";
                    case OUTCOME -> "terminates";
                    case ALWAYS_TERMINATES -> "always_terminates";
                    case LIVELOCK_FREE -> "livelock_free";
                    case DETERMINISTIC -> "deterministic";
                    case INDEPENDENT_SAFETY, INDEPENDENT_FAULTS -> "schedule_independent_safety";
                    case REFINES ->
                        "refines \"" + Path.of(FOLDER, "choosing.lode").toAbsolutePath() + "\"";
                    case TYPING -> "well_typed";
                    case LOGIC -> "race_free";
                };
        String program = setting == Setting.PART
                ? "endless"
                : switch (feature) {
                    case INDEPENDENT_FAULTS -> "faulting";
                    case FREE_CHOICE -> "choosing";
                    case SPURIOUS -> "waking";
                    default -> "racing";
                };
        boolean isClaim = feature.compareTo(Feature.OUTCOME) >= 0 && feature.compareTo(Feature.LOGIC) <= 0;
        List<String> words = new ArrayList<>(
                feature == Feature.EXPORT || setting == Setting.EXPORT
                        ? List.of(
                                "export",
                                "--format",
                                "drn",
                                "-o",
                                folder.resolve("model").toString())
                        : setting == Setting.OPTIMAL_RUNS
                                ? List.of("sample", "--scheduler", "max")
                                : List.of(isClaim ? "check" : "bounds"));
        words.addAll(List.of(isClaim ? "-c" : "-q", asked));
        words.addAll(
                frontEnd == Setting.JAVA
                        ? List.of(FOLDER + "Tiny.java", "--entry", program)
                        : List.of(FOLDER + program + ".lode"));
        words.addAll(feature == Feature.SPURIOUS ? List.of("--spurious") : List.of());
        words.addAll(setting == Setting.PART ? List.of("--max-states", "40") : List.of());
        words.addAll(
                feature == Feature.CLUSTER || setting == Setting.CLUSTER ? List.of("--spark", "local[2]") : List.of());
        return words.toArray(String[]::new);
    }

    @Test
    void theManualHasTheTable() throws IOException {
        assertThat(Files.readString(Path.of("docs/schedulers.md"))).contains(Combinations.table());
    }
}
