package dev.lodestar.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Census;
import dev.lodestar.Exploration;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Statistics;
import dev.lodestar.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is said of a search that has met a limit. */
class CensusTest {
    private static final String GEOMETRIC = "programs/infinite/geometric_counter.lode";

    private static final String WIDE = """
            let main () =
              let slots = array 6 0 in
              parfor t = 0 to 5 do
                let mine = uniform 0 5 in
                slots.(t) <- mine + slots.((t + 1) mod 6) mod 2
              done;
              slots.(0)
            """;

    private static Exploration explore(String text, Options options) {
        return Program.parse(text).with(options).check("safe").exploration();
    }

    private static List<String> growing(String text) {
        return explore(text, Options.defaults().withMaxStates(4000)).census().orElseThrow().entries().stream()
                .filter(Census.Entry::grows)
                .map(entry -> entry.kind() + " " + entry.name())
                .toList();
    }

    @Test
    void whatGrowsIsNamed() {
        assertThat(growing("let c = ref 1000000\nlet main () = while flip 0.5 do c := !c - 1 done; !c"))
                .containsExactly("CELL c");
        assertThat(growing("let rec count n = if flip 0.5 then n else count (n + 1)\nlet main () = count 0"))
                .containsExactly("VARIABLE n");
        assertThat(growing("let rec halve x = if flip 0.5 then x else halve (x / 2)\nlet main () = halve 1"))
                .containsExactly("VARIABLE x");
        assertThat(growing("let main () = let log = ref [] in while flip 0.5 do log := () :: !log done; !log"))
                .containsExactly("CELL log");
        assertThat(growing("let rec deep () = if flip 0.5 then 0 else 1 + deep ()\nlet main () = deep ()"))
                .containsExactly("COUNT nested calls");
    }

    @Test
    void nothingGrowsInAModelThatIsOnlyWide() {
        assertThat(growing(WIDE)).isEmpty();
    }

    @Test
    void theWorkersMakeNoDifference() {
        Options limited = Options.defaults().withMaxStates(70_000).withReductions(false);
        Exploration alone = explore(WIDE, limited.withJobs(1));
        Exploration shared = explore(WIDE, limited.withJobs(3));
        assertThat(alone.census().orElseThrow().entries())
                .anyMatch(entry -> entry.name().equals("slots"));
        assertThat(shared.census()).isEqualTo(alone.census());
        assertThat(shared.statistics().transitions())
                .isEqualTo(alone.statistics().transitions());
    }

    @Test
    void theCountsSurviveALimit() {
        Program program = Program.load(Path.of("programs/cas_counter.lode"));
        Exploration whole = program.check("safe").exploration();
        Statistics cut = program.with(Options.defaults().withMaxStates(whole.states() - 1))
                .check("safe")
                .exploration()
                .statistics();
        long all = whole.statistics().transitions();
        assertThat(cut.transitions()).isBetween(all / 2, all);
        assertThat(cut.transitionBytes())
                .isBetween(4 * cut.transitions(), whole.statistics().transitionBytes());
        assertThat(cut.stateBytes()).isPositive();
        assertThat(cut.reductions().values()).anyMatch(saved -> saved > 0);
        assertThat(whole.census()).isEmpty();
    }

    @Test
    void theTextAndTheJsonNameTheCounter() {
        assertThat(Cli.of("bounds", GEOMETRIC, "--max-states", "2000").out())
                .contains("The cell `counter` was still growing");
        assertThat(Cli.of("bounds", GEOMETRIC, "--max-states", "2000", "--json").out())
                .containsPattern(
                        "\"census\":\\{\"sampled\":\\d+,\"entries\":\\[\\{\"kind\":\"cell\",\"name\":\"counter\","
                                + "\"file\":\"[^\"]+\",\"line\":\\d+,\"values\":\\d+,\"grows\":true}");
    }

    @Test
    void javaFieldsHaveTheirNames() {
        assertThat(Cli.of("bounds", "src/test/resources/answers/Retry.java", "--max-states", "1000")
                        .out())
                .containsPattern("cell `Retry.attempts` .* still growing")
                .containsPattern("cell `Retry.total` .* still growing")
                .containsPattern("variable `mine` +line 11 .* still growing");
    }

    @Test
    void anEnclosureThatSaysNothingIsOnlyInTheJson(@TempDir Path folder) throws IOException {
        String file = Files.writeString(folder.resolve("wide.lode"), WIDE + """
                query chance: P(result = 0)
                query work: E(cost)
                query mean: E(result)
                """).toString();
        assertThat(Cli.of("bounds", file, "--max-states", "5", "--range", "0..6")
                        .out())
                .contains("Stopped")
                .doesNotContain("[0,", "within", "likeliest");
        assertThat(Cli.of("bounds", file, "--max-states", "5", "--json").out()).contains("\"lo\":0.0,\"hi\":1.0");
    }
}
