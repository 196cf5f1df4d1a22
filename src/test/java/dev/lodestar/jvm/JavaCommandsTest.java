package dev.lodestar.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Program;
import dev.lodestar.Verdict;
import dev.lodestar.cli.Cli;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.natives.Natives;
import dev.lodestar.jvm.runtime.Assumption;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on Java scenarios, and their messages for bad input. */
class JavaCommandsTest {
    private static final String COUNTER = "programs/java/CasCounter.java";

    @TempDir
    Path folder;

    private static Cli onCounter(String command, String... more) {
        return Cli.of(Stream.concat(Stream.of(command, COUNTER, "-p", "threads=2", "-p", "each=2"), Stream.of(more))
                .toArray(String[]::new));
    }

    private static String file(String name) {
        return "src/test/resources/commands/" + name + ".java";
    }

    private static void assertRefused(Cli run, String... parts) {
        assertThat(run.exit()).as(run.toString()).isEqualTo(2);
        assertThat(run.err()).contains(parts).doesNotContain("\tat ");
    }

    @Test
    void theShippedScenariosEqualTheirTwins() {
        assertThat(onCounter("bounds").out()).contains("399/128", "163/32");
        assertThat(Program.load(Path.of("programs/java/Morris.java"))
                        .withParam("n", 6)
                        .range("E((result - n) ^ 2)")
                        .min())
                .hasToString("15");
        Program skipList = Program.load(Path.of("programs/java/SkipList.java"))
                .withParam("work", "[[1; 3]; [2; 4]]")
                .withParam("target", 5);
        assertThat(skipList.range("E(result)"))
                .isEqualTo(Program.load(Path.of("programs/skip_list.lode")).range("E(result)"));
        assertThat(skipList.check("refines \"models/skip_list.lode\" { keys = [1; 2; 3; 4]; target = target }")
                        .verdict())
                .isEqualTo(Verdict.HOLDS);
        assertThat(Cli.of("bounds", "programs/java/JdkSkipList.java", "-p", "threads=2", "-p", "sought=2")
                        .out())
                .contains("57/32", "115/64");
    }

    @Test
    void claimsAreDecidedOrRefusedByName() {
        String modelled = "refines \"models/approx_n.lode\" { n = threads * each; cap = 3 }";
        assertThat(Cli.of(
                                "check",
                                "programs/java/FaaCounter.java",
                                "-p",
                                "threads=2",
                                "-p",
                                "each=1..2",
                                "-p",
                                "cap=3",
                                "-c",
                                modelled,
                                "-c",
                                "terminates",
                                "-c",
                                "E(result) = threads * each",
                                "-c",
                                "schedule_independent_safety")
                        .exit())
                .isZero();
        assertThat(onCounter("check", "-c", modelled).exit()).isEqualTo(1);
        assertThat(onCounter("check", "-c", "deterministic").exit()).isEqualTo(1);
        for (String claim : List.of("race_free", "disentangled", "well_typed", "reducible")) {
            assertRefused(onCounter("check", "-c", "not " + claim), "`" + claim + "`", "Java");
        }
    }

    @Test
    void aTraceNamesLinesFieldsAndValuesAndFoldsTheJdk() {
        assertThat(onCounter("explain", "--max").out())
                .contains("163/32", "AtomicInteger.compareAndSet: value = 2", "failed at 1", "bits = 0b...1");
        String racy = file("Racy");
        assertThat(Cli.of("bounds", racy).out())
                .contains(
                        "write Racy.total = 8",
                        "read Racy.total -> 8",
                        "Racy.java:12:1: assertion fault: java.lang.AssertionError: 8",
                        "at Racy.run(Racy.java:12)");
        assertThat(Cli.of("run", "programs/java/JdkSkipList.java", "-p", "threads=1", "-p", "sought=1")
                        .out())
                .containsPattern("ConcurrentSkipListSet.add \\(\\d+ steps\\)")
                .doesNotContain("ConcurrentSkipListMap.java");
        assertThat(Cli.of("bounds", "src/test/resources/cases/java/Sync.java", "--entry", "deadlock")
                        .out())
                .contains("waits at `enter monitor`", "at Sync.lambda$deadlock");
    }

    @Test
    void samplesReportsExportsAndEnclosuresTakeAScenario() throws IOException {
        assertThat(onCounter("sample", "--json", "--jobs", "1"))
                .isEqualTo(onCounter("sample", "--json", "--jobs", "2"));
        assertThat(Double.parseDouble(onCounter("sample", "--json", "--scheduler", "max", "--runs", "4000")
                        .json()
                        .get("estimates")
                        .get(0)
                        .get("mean")
                        .text()))
                .isBetween(4.9, 5.3);
        assertThat(onCounter("report", "-p", "each=2..3", "-o", folder.toString())
                        .exit())
                .isZero();
        assertThat(folder.resolve("java-CasCounter.html")).content().contains("163/32", "1L &lt;&lt; k");
        assertThat(onCounter(
                                "export",
                                "--format",
                                "dot",
                                "-o",
                                folder.resolve("it.dot").toString())
                        .exit())
                .isZero();
        assertThat(folder.resolve("it.dot")).content().contains("AtomicInteger.get");
        String endless = file("Endless");
        assertThat(Cli.of("bounds", endless, "-q", "P(result = 1)", "--precision", "1e-4")
                        .out())
                .contains("[0.24999");
    }

    @Test
    void paramsAndResultsHaveTheirKinds() {
        String kinds = file("Values");
        assertThat(Cli.of("run", kinds, "-p", "side=RIGHT", "-p", "p=3/4", "-p", "on=true", "-p", "big=2^63-1")
                        .out())
                .contains("{ reals = [3/4]; rest = [true; 9223372036854775807; Null; 97]; side = RIGHT }");
        assertRefused(Cli.of("run", kinds, "-p", "side=UP"), "`side`", "Values$Side", "UP");
        assertRefused(Cli.of("bounds", COUNTER, "-p", "threads=2"), "`each`", "-p each=");
        assertRefused(onCounter("bounds", "-p", "each=2^40"), "`each`", "int");
        assertRefused(onCounter("bounds", "-p", "thread=1"), "did you mean `threads`");
        assertRefused(Cli.of("bounds", kinds, "--entry", "text"), "java.lang.String", "return an integer");
        assertRefused(Cli.of("bounds", kinds, "--entry", "infinity"), "Infinity");
    }

    @Test
    void aMistakeHasItsPlaceAndItsMend() throws IOException {
        assertRefused(Cli.of("bounds", file("UnknownName")), "UnknownName.java:4:16: error: cannot find symbol");
        assertRefused(Cli.of("bounds", file("UnknownLibrary")), "UnknownLibrary.java:3:", "--class-path");
        assertRefused(Cli.of("bounds", file("NoEntry")), "no static method `run`", "racy", "--entry");
        assertRefused(Cli.of("bounds", file("TwoEntries")), "2 static methods");
        assertRefused(
                Cli.of("bounds", "com.acme.Absent", "--class-path", folder.toString()),
                "com.acme.Absent",
                "--class-path");
        assertRefused(onCounter("bounds", "--class-path", "absent.jar"), "absent.jar", "does not exist");
        assertRefused(onCounter("bounds", "--class-path", "README.md"), "README.md", "as a jar");
        Files.writeString(folder.resolve("Broken.class"), "no class");
        assertRefused(Cli.of("bounds", "Broken", "--class-path", folder.toString()), "damaged");
    }

    @Test
    void classesAreFoundByPackageAndByName() throws IOException {
        String main = file("com/acme/Main");
        assertThat(Cli.of("run", main, "--entry", "go", "-p", "n=4").out()).contains("The result is 8");
        Path classes = Files.createDirectories(folder.resolve("classes"));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                OutputStream.nullOutputStream(),
                                "--release",
                                "8",
                                "-d",
                                classes.toString(),
                                main,
                                file("com/acme/Helper")))
                .isZero();
        String[] byName = {"run", "com.acme.Main", "--class-path", classes.toString(), "--entry", "go", "-p", "arg0=5"};
        assertThat(Cli.of(byName).out()).contains("The result is 10");
        Files.delete(classes.resolve("com/acme/Helper.class"));
        assertRefused(Cli.of(byName), "Main.java:5:", "com.acme.Helper is missing", "--class-path");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        openAStream    | 14
        createAFile    | 21
        startAProcess  | 28
        bindASocket    | 35
        exit           | 42
        callNativeCode | 49
        """)
    void theHostIsNeverReached(String entry, int line) throws IOException {
        Path target = Path.of("target/written-by-a-scenario");
        Files.deleteIfExists(target);
        for (String command : List.of("bounds", "run")) {
            Cli run = Cli.of(command, file("HostCalls"), "--entry", entry);
            assertThat(run.exit()).as(run.toString()).isEqualTo(3);
            assertThat(run.out())
                    .contains("is not modelled", "at HostCalls." + entry + "(HostCalls.java:" + line + ")");
        }
        assertThat(target).doesNotExist();
    }

    @Test
    void theManualListsEveryModel() throws IOException {
        String page = Files.readString(Path.of("docs/java-models.md"));
        assertThat(Stream.concat(Models.classes().stream(), Natives.classes().stream())
                        .filter(name -> !name.startsWith(Models.PACKAGE)))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(page)
                        .contains(
                                "`" + name.substring(name.lastIndexOf('/') + 1).replace('$', '.') + "`"));
    }

    @Test
    void theManualListsEveryAssumption() throws IOException {
        String page = Files.readString(Path.of("docs/java-models.md"));
        assertThat(Assumption.listed(EnumSet.allOf(Assumption.class)).keySet())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(page).contains("| `" + name + "` |"));
    }

    @Test
    void aModelInJavaIsRefusedByName() {
        Cli run = Cli.of("check", "programs/morris.lode", "-c", "refines \"java/Morris.java\"");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("a model must be a .lode file");
    }
}
