package dev.lodestar.jvm.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Result;
import dev.lodestar.jvm.JavaText;
import dev.lodestar.jvm.ScenarioSource;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The models of reflection and of the machine, against the JVM that runs the test. Each client makes many random calls,
 * with good and bad arguments. {@code -Drounds=50} makes a long run.
 */
@PropertyDefaults(tries = 2, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class HostModelsTest {
    private static final Path CLIENTS = Path.of("src/test/resources/clients");

    private record Client(ScenarioSource source, Program program) {}

    private static final Map<String, Client> COMPILED = new HashMap<>();

    @Property(seed = "1")
    void classesAndLoaders(@ForAll int seed) throws Exception {
        compare("Classes", seed);
    }

    @Property(seed = "2")
    void membersArraysAndUnsafe(@ForAll int seed) throws Exception {
        compare("Members", seed);
    }

    @Property(seed = "3")
    void handles(@ForAll int seed) throws Exception {
        compare("Handles", seed);
    }

    @Property(seed = "4")
    void annotations(@ForAll int seed) throws Exception {
        compare("Annotations", seed);
    }

    @Property(seed = "5")
    void proxies(@ForAll int seed) throws Exception {
        compare("Proxies", seed);
    }

    @Property(seed = "6")
    void services(@ForAll int seed) throws Exception {
        compare("Services", seed);
    }

    @Property(seed = "7")
    void theMachine(@ForAll int seed) throws Exception {
        compare("Machine", seed);
    }

    @Property(seed = "8")
    void timeZonesAndUnfinishedClasses(@ForAll int seed) throws Exception {
        compare("Zones", seed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"alone", "besideTheInitialiser"})
    void anEnumMayReadTheAnnotationThatInitialisesIt(String entry) {
        Program program =
                JavaText.load(ScenarioSource.of("src/test/resources/scenarios/Annotated.java", entry, List.of()));
        assertThat(program.range("P(result)").min().toString()).isEqualTo("1");
    }

    private static void compare(String name, int first) throws Exception {
        Client client = COMPILED.computeIfAbsent(name, key -> {
            ScenarioSource source =
                    ScenarioSource.of(CLIENTS.resolve(name + ".java").toString(), "run", List.of(CLIENTS));
            return new Client(
                    source, JavaText.load(source).with(Options.defaults().withTimeout(Duration.ofMinutes(3))));
        });
        for (long seed = first; seed < first + (long) Integer.getInteger("rounds", 1); seed++) {
            List<String> expected = onHost(client.source, seed).lines().toList();
            List<Result> results = List.copyOf(
                    client.program.withParam("seed", seed).toComputation().support());
            assertThat(results).hasSize(1);
            List<String> found = results.get(0).items().stream()
                    .map(character -> Character.toString(character.intValue()))
                    .collect(Collectors.joining())
                    .lines()
                    .toList();
            assertThat(found).hasSameSizeAs(expected);
            assertThat(IntStream.range(0, found.size())
                            .filter(line -> !found.get(line).equals(expected.get(line)))
                            .limit(8)
                            .mapToObj(line -> "\nJVM:      " + expected.get(line) + "\nLodestar: " + found.get(line)))
                    .as("%s with the seed %d", name, seed)
                    .isEmpty();
        }
    }

    /** With a new loader, so that its classes are initialised anew. */
    private static String onHost(ScenarioSource source, long seed) throws Exception {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {CLIENTS.toUri().toURL()}, ClassLoader.getPlatformClassLoader()) {
                    @Override
                    protected Class<?> findClass(String name) throws ClassNotFoundException {
                        byte[] bytes = source.classes().read(name);
                        if (bytes == null) {
                            throw new ClassNotFoundException(name);
                        }
                        return defineClass(name, bytes, 0, bytes.length);
                    }
                }) {
            return new String((char[]) loader.loadClass(source.className())
                    .getMethod("run", long.class)
                    .invoke(null, seed));
        }
    }
}
