package dev.lodestar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    private static final String COUNTER = "programs/cas_counter.lode";
    private static final String DEADLOCK = "src/test/resources/cases/semantics/deadlock.lode";

    @TempDir
    Path folder;

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("it.lode"), text).toString();
    }

    @Test
    void boundsAreATableAndASentence() {
        Cli biased = Cli.of("bounds", COUNTER);

        assertThat(biased.exit()).isZero();
        assertThat(biased.out())
                .contains("mean: E(result)  399/128 = 3.1171875  163/32 = 5.09375", "The scheduler matters");
        assertThat(Cli.of("bounds", "programs/faa_counter.lode").out()).contains("does not matter: mean is 4");
    }

    @Test
    void aVeryLongFractionIsAbbreviatedOnlyInText() throws IOException {
        String file = file("let main () = 1 / 3 ^ 200");

        assertThat(Cli.of("bounds", file).out()).contains("1/265613...(96 digits) ~ 3.764862e-96");
        Node min = Cli.of("bounds", file, "--json").json().get("queries").get(0).get("min");
        assertThat(min.get("exact").text())
                .isEqualTo("1/" + BigInteger.valueOf(3).pow(200));
        assertThat(Double.parseDouble(min.get("hi").text()))
                .isEqualTo(Math.nextUp(Double.parseDouble(min.get("lo").text())));
    }

    @Test
    void floatGivesAnEnclosureWithoutAFraction() {
        Node min = Cli.of("bounds", "programs/shared_coin.lode", "-p", "threads=4", "--float", "--json")
                .json()
                .get("queries")
                .get(0)
                .get("min");

        assertThat(min.get("exact").text()).isNull();
        assertThat(Double.parseDouble(min.get("lo").text())).isBetween(325.0 / 1024 - 1e-6, 325.0 / 1024);
        assertThat(Double.parseDouble(min.get("hi").text())).isBetween(325.0 / 1024, 325.0 / 1024 + 1e-6);
    }

    @Test
    void floatTurnsExactWhereItFallsShort() throws IOException {
        assertThat(Cli.of("bounds", "src/test/resources/cases/semantics/slow_convergence.lode", "--float")
                        .out())
                .contains("7/10 = 0.7");
        assertThat(Cli.of("bounds", file("let main () = (2 * uniform 0 1 - 1) * 10 ^ 400 + 1 / 3"), "--float")
                        .out())
                .contains("1/3 ~");
        assertThat(Cli.of("check", "programs/faa_counter.lode", "--float", "-c", "unbiased", "-c", "not E(result) < 4")
                        .exit())
                .isZero();
        assertThat(Cli.of("check", "programs/faa_counter.lode", "--float", "-c", "E(result) = 4 + 1 / 10 ^ 30")
                        .exit())
                .isEqualTo(1);
    }

    @Test
    void statsGiveSizesPhasesAndSavings() {
        Node stats = Cli.of("bounds", COUNTER, "--stats", "--json").json().get("stats");

        assertThat(Long.parseLong(stats.get("transition_bytes").text()))
                .isGreaterThan(4 * Long.parseLong(stats.get("transitions").text()));
        assertThat(stats.get("seconds").fields()).containsKeys("exploring", "solving");
        assertThat(Cli.of("bounds", COUNTER, "--stats").out()).contains("bytes each", "tosses fused");
        assertThat(Cli.of("bounds", COUNTER, "--stats", "--no-reduce").out()).doesNotContain("saved");
    }

    @Test
    void anInfiniteBoundHasNoDecimals() {
        Node max = Cli.of("bounds", "src/test/resources/cases/semantics/spin_cost.lode", "-q", "E(cost)", "--json")
                .json()
                .get("queries")
                .get(0)
                .get("max");

        assertThat(max.fields()).containsOnlyKeys("exact", "lo", "hi");
        assertThat(max.fields().values()).extracting(Node::text).containsExactly("inf", null, null);
    }

    @Test
    void sweepsGiveOneLineForEachSetting() {
        Cli run = Cli.of("bounds", "programs/faa_counter.lode", "-p", "threads=1..2", "-p", "each=2..3", "--json");

        assertThat(run.out()
                        .lines()
                        .map(Node::parse)
                        .map(line -> line.get("queries")
                                .get(0)
                                .get("max")
                                .get("exact")
                                .text()))
                .containsExactly("2", "3", "4", "6");
        assertThat(run.out().lines()).allMatch(line -> line.startsWith("{\"schema\":1,"));
    }

    @Test
    void aFaultComesWithAShortestTraceInColumns() {
        Cli run = Cli.of("bounds", DEADLOCK);
        Node fault = Cli.of("bounds", DEADLOCK, "--json").json().get("fault");

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out()).containsPattern("line +main +thread 1 +thread 2").contains("A shortest run", "is 1/3");
        assertThat(fault.get("kind").text()).isEqualTo("deadlock");
        assertThat(fault.get("trace").items())
                .extracting(step ->
                        step.get("thread").text() + " " + step.get("line").text())
                .containsExactly("0 4", "1 3", "2 4", "2 3");
    }

    @Test
    void aLimitSaysWhatWasReachedAndWhatToTry() throws IOException {
        String endless = file("let main () = let x = ref 0 in while flip 0.5 do x := !x + 1 done; !x");
        Cli states = Cli.of("bounds", endless, "--max-states", "1000");
        Cli time = Cli.of("check", endless, "-c", "safe", "--timeout", "0.05", "--json");

        assertThat(states.exit()).isEqualTo(3);
        assertThat(states.out()).contains("1,000 states so far", "limit of 1000 states", "Try a higher --max-states");
        assertThat(time.exit()).isEqualTo(3);
        assertThat(time.json().get("limit").get("kind").text()).isEqualTo("time");
        assertThat(time.json().get("claims").get(0).get("verdict").text()).isEqualTo("unknown");
    }

    @Test
    void aFaultFoundBeforeALimitIsStillReported() throws IOException {
        String file = file(
                "let rec count n = assert (n <> 3 || flip 0.5); if flip 0.5 then count (n + 1)\nlet main () = count 0");
        Cli run = Cli.of("bounds", file, "--max-states", "500", "--json");

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.json().get("fault").get("kind").text()).isEqualTo("assertion");
        assertThat(run.json().get("fault").get("probability").text()).isNull();
    }

    @Test
    void aFullHeapIsALimit() throws Exception {
        Launch launch = Launch.of(List.of("-Xmx32m"), "bounds", COUNTER, "-p", "threads=9", "-p", "each=5");
        String output = launch.output();

        assertThat(launch.process().waitFor()).as(output).isEqualTo(3);
        assertThat(output)
                .contains("states so far", "filled up while exploring", "Try a larger heap")
                .doesNotContain("Exception");
    }

    @Test
    void checkGoesOnAfterABadFileAndGivesTheWorstCode() {
        assertThat(Cli.of("check", COUNTER).exit()).isZero();
        assertThat(Cli.of("check", COUNTER, "-c", "biased", "-c", "E(result) = 4")
                        .exit())
                .isEqualTo(1);
        Cli run = Cli.of("check", "missing.lode", COUNTER);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("missing.lode");
        assertThat(run.out()).contains("holds  biased");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -p threads          | NAME=EXPR
            -p thread=3         | did you mean `threads`
            -p threads=5..2     | is empty
            -p threads=1..n     | one integer to another
            -p threads=1/0      | division by zero
            -q maen             | did you mean `mean`
            -q P(result)        | expected a boolean, but found
            -q E(1/(result-3))  | when the result is 3
            -q E(!result)       | expected a cell
            -q E(choose[1;2])   | must be pure
            --jobs 0            | at least 1
            --timeout -1        | must be positive
            --max-states many   | --max-states
            --no-reduc          | --no-reduce
            """)
    void wrongUsageNamesItsCause(String flags, String cause) {
        Cli run = Cli.of(("bounds " + COUNTER + " --json " + flags).split(" "));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).containsIgnoringCase(cause).doesNotContain("Exception");
    }

    @Test
    void explainSampleAndRunSpeakJson() {
        Node scheduler = Cli.of("explain", COUNTER, "--min", "--json").json().get("scheduler");
        Cli sample = Cli.of("sample", DEADLOCK, "--json");
        Node run = Cli.of("run", COUNTER, "--seed", "5", "--json").json();

        assertThat(scheduler.get("value").get("exact").text()).isEqualTo("399/128");
        assertThat(scheduler
                        .get("decisions")
                        .get(0)
                        .get("threads")
                        .get(0)
                        .get("variables")
                        .fields())
                .containsKey("zeros");
        assertThat(sample.exit()).isEqualTo(1);
        assertThat(sample.json().get("fault").get("kind").text()).isEqualTo("deadlock");
        assertThat(run.get("trace").items())
                .last()
                .extracting(step -> step.get("value"))
                .isEqualTo(run.get("result"));
        assertThat(Cli.of("sample", COUNTER, "--max-steps", "3").exit()).isEqualTo(3);
        assertThat(Cli.of("explain", COUNTER).err()).contains("--min or --max");
        assertThat(Cli.of("sample", COUNTER, "--scheduler", "best").err()).contains("uniform, round-robin, min, max");
    }

    @Test
    void aSwitchSetToFalseIsOff() {
        String off = " --json=false --stats=false --float=false --no-reduce=false --help=false";

        assertThat(Cli.of(("--version=false bounds " + COUNTER + off).split(" ")))
                .isEqualTo(Cli.of("bounds", COUNTER));
        assertThat(Cli.of("explain", COUNTER, "--min=false", "--max=true"))
                .isEqualTo(Cli.of("explain", COUNTER, "--max"));
    }

    @Test
    void anInternalErrorIsNoRefutation() {
        StringWriter err = new StringWriter();
        PrintWriter both = new PrintWriter(err);

        assertThat(Main.run(new String[] {"check", COUNTER}, both, both, false, master -> {
                    throw new AssertionError("broken");
                }))
                .isEqualTo(4);
        assertThat(err.toString()).startsWith("internal error").contains("AssertionError: broken");
    }

    /** Stands for a host such as YARN, which goes on after {@code main}. */
    static final class Host {
        public static void main(String[] arguments) {
            Main.main(arguments);
            System.out.println("returned");
        }
    }

    @Test
    void mainReturnsAfterAnAnswer() throws Exception {
        ProcessBuilder host = Launch.command(List.of(), "bounds", COUNTER);
        host.command().replaceAll(word -> word.equals(Main.class.getName()) ? Host.class.getName() : word);

        assertThat(new Launch(host.start()).output()).contains("399/128", "returned");
    }

    @Test
    void theCsvHasEachBoundInDecimals() throws IOException {
        Cli.of("report", file("let main () = 1 / 4\nquery q: E(result)\nclaim c: safe"), "-o", folder + "/out");

        try (Stream<Path> files = Files.list(folder.resolve("out"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".csv"))
                            .findAny()
                            .orElseThrow())
                    .content()
                    .startsWith("table,row,column,value,lo,hi\n")
                    .contains("\"least\",\"1/4\",0.25,0.25\n", "\"holds\",,\n");
        }
    }

    @Test
    void helpAndVersionNeedNoFile() {
        assertThat(Cli.of("--help").out()).contains("bounds", "check");
        assertThat(Cli.of("bounds", "--help").out()).contains("--max-states");
        assertThat(Cli.of("--version").out()).startsWith("lodestar ");
        assertThat(Cli.of().exit()).isEqualTo(2);
    }
}
