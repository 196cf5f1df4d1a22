package dev.lodestar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Assumption;
import dev.lodestar.Program;
import dev.lodestar.Scheduling;
import dev.lodestar.monad.Computation;
import dev.lodestar.testing.LodestarAssertions;
import dev.lodestar.testing.ProgramAssert;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every answer names what its searches have assumed, and nothing else. */
class AssumptionsTest {
    private static final String FILE = "src/test/resources/answers/Clocked.java";
    private static final String CLOCK = "virtual-clock";

    @TempDir
    Path folder;

    private Cli cli(String command, String... more) {
        return Cli.of(Stream.concat(Stream.of(command.split(" ")), Stream.of(more))
                .map(word -> word.equals("OUT") ? folder.resolve("out").toString() : word)
                .toArray(String[]::new));
    }

    private static List<String> names(Node answer) {
        assertThat(answer.fields()).containsKey("assumes");
        return answer.get("assumes").items().stream().map(Node::text).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bounds",
                "check -c safe",
                "explain --max",
                "sample --runs 3",
                "run",
                "export --format dot -o OUT",
                "report -o OUT"
            })
    void eachCommandHasThem(String command) {
        assertThat(cli(command, FILE, "-p", "n=2").out().lines().filter(line -> line.startsWith("Assumes: ")))
                .singleElement()
                .asString()
                .contains(CLOCK + " (the clock");
        assertThat(names(cli(command, FILE, "-p", "n=2", "--json").json())).contains(CLOCK);
        assertThat(names(cli(command, "programs/morris.lode", "--json").json())).isEmpty();
        assertThat(cli(command, "programs/morris.lode").out()).doesNotContain("Assumes");
    }

    @Test
    void aSweepHasThemForEachSetting() throws IOException {
        assertThat(cli("bounds", FILE, "-p", "n=1..2").out().lines().filter(line -> line.contains(CLOCK)))
                .singleElement()
                .asString()
                .startsWith("  2 ");
        cli("report -o OUT", FILE, "-p", "n=1..2");
        for (String format : List.of("html", "md", "csv")) {
            assertThat(Files.readString(folder.resolve("out/answers-Clocked." + format)))
                    .contains(CLOCK, "the clock");
        }
    }

    @Test
    void severalSearchesGiveTheirUnion() {
        Program program = Program.loadJava(FILE, "ifEarly", List.of());
        assertThat(program.under(Scheduling.ROUND_ROBIN).bounds().exploration().assumes())
                .extracting(Assumption::name)
                .doesNotContain(CLOCK);
        assertThat(program.bounds("under round-robin E(result)", "E(result)")
                        .exploration()
                        .assumes())
                .extracting(Assumption::name)
                .contains(CLOCK);
        assertThat(program.check("under round-robin safe", "safe").exploration().assumes())
                .extracting(Assumption::name)
                .contains(CLOCK);
        assertThat(cli("bounds --scheduler all --entry ifEarly", FILE).out()).containsOnlyOnce(CLOCK);
    }

    @Test
    void aFailedAssertionHasThem() {
        ProgramAssert that =
                LodestarAssertions.assertThat(Program.load(Path.of(FILE)).withParam("n", 2));
        for (ThrowingCallable wrong : List.<ThrowingCallable>of(
                () -> that.satisfies("E(result) = 3"),
                () -> that.hasExpectation(3),
                () -> that.hasProbability(result -> true, 0),
                () -> that.refines(Computation.ret(3)))) {
            assertThatThrownBy(wrong).isInstanceOf(AssertionError.class).hasMessageContainingAll("\nAssumes: ", CLOCK);
        }
    }
}
