package dev.lodestar.jvm.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lodestar.Bounds;
import dev.lodestar.Options;
import dev.lodestar.Range;
import dev.lodestar.Result;
import dev.lodestar.Sampling;
import dev.lodestar.jvm.JavaText;
import dev.lodestar.jvm.ScenarioSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** The properties that admit the models of generators. {@code -Dprograms=1000} makes a long run. */
@PropertyDefaults(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
class GeneratorsTest {
    /** By Hoeffding's bound, a frequency is that far from its probability with a chance below 10^-8. */
    private static final int RUNS = 100_000;

    private static final double TOLERANCE = 0.01;
    private static final String[] QUERIES = IntStream.range(0, 8 * GeneratorClients.KINDS)
            .mapToObj(value -> "P(result = " + value + ")")
            .toArray(String[]::new);

    private static final Map<Integer, List<Range>> DERIVED = new HashMap<>();

    /** Enough to reach every kind of generator. */
    @Provide
    Arbitrary<Integer> seeds() {
        return Arbitraries.integers().between(1, Integer.getInteger("programs", GeneratorClients.IDEAL.size()));
    }

    @Property
    void aSeededGeneratorGivesWhatTheJvmDoes(@ForAll("seeds") int seed) throws ReflectiveOperationException {
        String text = new GeneratorClients(seed).calls(inTurn(GeneratorClients.SEEDED, seed), true);
        ScenarioSource source = JavaText.compile(text);
        String expected = JavaText.runOnHost(source).toString().replace(',', ';');
        // A draw that the JVM does not make would give a second result.
        assertThat(JavaText.load(source)
                        .with(Options.defaults().withMaxStates(100))
                        .toComputation()
                        .support())
                .as(text)
                .map(Result::toString)
                .containsExactly(expected);
    }

    @Property
    void anIdealGeneratorThrowsWhatTheJvmDoes(@ForAll("seeds") int seed) throws ReflectiveOperationException {
        String text = new GeneratorClients(seed).calls(inTurn(GeneratorClients.IDEAL, seed), false);
        ScenarioSource source = JavaText.compile(text);
        assertThat(JavaText.load(source).run(Sampling.defaults().withSeed(seed)).result())
                .as(text)
                .contains(JavaText.runOnHost(source).toString().replace(',', ';'));
    }

    @Property
    void anIdealDrawIsWhatTheJdkMakesOfUniformBits(@ForAll("seeds") int seed) throws ReflectiveOperationException {
        // All generators of a round get the same draws, since the JDK's derivation is slow to analyse.
        int round = (seed - 1) / GeneratorClients.IDEAL.size();
        String text = new GeneratorClients(round).draws(inTurn(GeneratorClients.IDEAL, seed), RUNS);
        ScenarioSource source = JavaText.compile(text);
        if (!DERIVED.containsKey(round)) {
            List<Range> derived = distribution(source, "derived", text);
            int[] counts = (int[]) JavaText.runOnHost(source);
            for (int value = 0; value < counts.length; value++) {
                assertThat(derived.get(value).min().exact().orElseThrow().doubleValue() * GeneratorClients.KINDS)
                        .as(text)
                        .isCloseTo((double) counts[value] / RUNS, within(TOLERANCE));
            }
            DERIVED.put(round, derived);
        }
        assertThat(distribution(source, "modelled", text)).as(text).isEqualTo(DERIVED.get(round));
    }

    private static String inTurn(List<String> generators, int seed) {
        return generators.get(seed % generators.size());
    }

    private static List<Range> distribution(ScenarioSource source, String entry, String text) {
        Bounds bounds = JavaText.entry(source, entry).bounds(QUERIES);
        assertThat(bounds.queries())
                .as("%s%n%s", bounds.exploration().outcome(), text)
                .hasSize(QUERIES.length);
        return bounds.queries();
    }
}
