package dev.lodestar.report.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Execution;
import dev.lodestar.Extreme;
import dev.lodestar.Program;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduler;
import dev.lodestar.Step;
import dev.lodestar.cli.Cli;
import dev.lodestar.report.Trace;
import dev.lodestar.report.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What traces and explanations show. */
class TraceTest {
    @TempDir
    Path folder;

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("it.lode"), text).toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        a.(i) <- a.(i) + 10           # a.(2) <- 17
        a.(i - 1) <- (i) + (i)        # a.(1) <- 4
        a.(0) <- (i + 1) * i          # a.(0) <- 6
        a.(0) <- i * (i + 1)          # a.(0) <- 6
        a.(0) <- (i, [i])             # a.(0) <- (2, [2])
        a.(0) <- a                    # a.(0) <- a
        faa (cell a i) (0 - i)        # faa (cell a 2) (-2)
        cas (cell a (i - 1)) i (i / 3) # cas (cell a 1) 2 (2/3)
        swap (cell a i) (Some i)      # swap (cell a 2) (Some 2)
        flip (1 / i)                  # flip (1/2)
        flip 0.5                      # flip 0.5
        uniform(i)(i)                 # uniform 2 2
        uniform(i)3                   # uniform 2 3
        a. (i) <- 3                   # a. (2) <- 3
        charge Reads (i * 2)          # charge Reads 4
        let c = ref 0 in c := i + 1   # c := 3
        """)
    void aStepShowsTheValuesOfItsOperands(String code, String text) {
        Program program = Program.parse("let main () = let a = array 3 7 in let i = uniform 2 2 in " + code + "; 0");
        assertThat(program.run(Sampling.defaults()).steps()).map(Step::text).contains(text);
    }

    @Test
    void aThreadHoldsItsPendingOperands() {
        Scheduler.Turn turn = Program.load(Path.of("src/test/resources/cases/messages/trace_index.lode"))
                .explain(Extreme.MIN)
                .scheduler()
                .orElseThrow()
                .turns()
                .get(0);
        assertThat(turn.threads()).anySatisfy(thread -> {
            assertThat(thread.variables()).containsEntry("pending a.(i) + 10", "10");
            assertThat(thread.next().text())
                    .isEqualTo("a.(" + thread.variables().get("i") + ") <- 10");
        });
    }

    @Test
    void theResultOfAFoldHasItsOwnName() {
        Program program = Program.parse(
                "let main () = let c = ref 0 in parfor i = 1 to 2 do let total = fold (fun sum x -> sum + x) 0 [i; i] in c := total done; !c");
        assertThat(program.explain(Extreme.MAX)
                        .scheduler()
                        .orElseThrow()
                        .turns()
                        .get(0)
                        .threads())
                .map(Scheduler.Waiting::variables)
                .containsExactly(Map.of("total", "2"), Map.of("total", "4"));
    }

    @Test
    void aDecisionInJavaShowsTheFieldsAndWhatIsAboutToBeWritten() {
        Scheduler.Turn turn = Program.loadJava("programs/java/CasCounter.java", "run", List.of())
                .withParam("threads", 2)
                .withParam("each", 2)
                .explain(Extreme.MAX)
                .scheduler()
                .orElseThrow()
                .turns()
                .get(0);
        assertThat(turn.cells()).containsOnlyKeys("counter.level");
        assertThat(turn.threads())
                .map(thread -> thread.next().text())
                .containsOnly("AtomicInteger.compareAndSet: value = "
                        + (Integer.parseInt(turn.cells().get("counter.level")) + 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 12})
    void aTraceFitsTheTerminalAndLosesNoStep(int threads) {
        Execution run = Program.load(Path.of("programs/cas_counter.lode"))
                .withParam("threads", threads)
                .run(Sampling.defaults());
        for (int width : new int[] {60, 80, 200}) {
            List<String> lines = TraceTable.lines(Trace.whole(run.steps()), "programs/cas_counter.lode", width);
            assertThat(lines).hasSize(run.steps().size() + 1).allMatch(line -> line.length() <= width);
            for (int index = 0; index < run.steps().size(); index++) {
                Step step = run.steps().get(index);
                String line = lines.get(index + 1);
                String thread = Words.thread(step.thread());
                String text = Trace.text(step, 100);
                assertThat(line).endsWith(text);
                if (lines.get(0).endsWith("step")) {
                    assertThat(line).contains(thread + " ");
                } else {
                    assertThat(lines.get(0).substring(line.length() - text.length()))
                            .startsWith(thread);
                }
            }
        }
    }

    @Test
    void aLongStretchOfOneThreadFolds() throws IOException {
        String out = Cli.of(
                        "check",
                        file("let main () = let x = ref 0 in for i = 1 to 50 do x := i done; assert (!x = 0)"),
                        "-c",
                        "safe")
                .out();
        assertThat(out)
                .containsSubsequence("x := 3\n", "... 46 more steps of main", "x := 50")
                .doesNotContain("x := 4\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cas_counter", "two_choices", "lfu_counter", "sifter", "reservoir", "shared_coin"})
    void theRunThatIsShownTakesTheFirstDecision(String name) {
        for (Extreme extreme : Extreme.values()) {
            Scheduler scheduler = Program.load(Path.of("programs", name + ".lode"))
                    .explain(extreme)
                    .scheduler()
                    .orElseThrow();
            Scheduler.Turn turn = scheduler.turns().get(0);
            assertThat(scheduler.runs().get(0).steps())
                    .startsWith(Stream.concat(turn.earlier().stream(), turn.chosen().sequel().stream())
                            .toArray(Step[]::new));
            assertThat(turn.chosen().sequel()).isNotEqualTo(turn.worst().sequel());
            assertThat(SchedulerText.lines(scheduler, "programs/" + name + ".lode", 3, 80))
                    .allMatch(line -> line.length() <= 80);
        }
    }

    @Test
    void theTwoExamplesOfADecisionEndDifferently() {
        for (Scheduler.Turn turn : Program.load(Path.of("programs/cas_counter.lode"))
                .explain(Extreme.MAX)
                .scheduler()
                .orElseThrow()
                .turns()) {
            assertThat(result(turn.chosen())).isGreaterThan(result(turn.worst()));
        }
    }

    private static int result(Scheduler.Option option) {
        return Integer.parseInt(
                option.sequel().get(option.sequel().size() - 1).value().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        cas_counter   | explain --max
        two_choices   | explain --min
        two_choices   | explain --min --scheduler oblivious
        test_and_set  | explain --max
        test_and_set  | check -c race_free -c always_terminates -c deterministic
        missing_yield | check -c reducible -c E(result)=2
        lfu_counter   | check -c race_free -c disentangled -c P(result=1)=0
        """)
    void spacesAtTheEndsOfLinesChangeNoEvidence(String name, String command) throws IOException {
        List<String> lines = Files.readAllLines(Path.of("programs", name + ".lode"));
        Set<String> outputs = new HashSet<>();
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            String file = file(lines.stream()
                    .map(line -> line + " ".repeat(random.nextInt(4)))
                    .collect(Collectors.joining("\n")));
            outputs.add(Cli.of(Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(file))
                            .toArray(String[]::new))
                    .out());
        }
        assertThat(outputs).singleElement().asString().contains("thread 1");
    }

    @Test
    void theEvidenceForSafetySpeaksOfFaults() throws IOException {
        assertThat(Cli.of("check", file("let main () = 1"), "-c", "safe").out()).contains("no run faults");
    }
}
