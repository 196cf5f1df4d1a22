package dev.lodestar.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Fault;
import dev.lodestar.Options;
import dev.lodestar.Outcome;
import dev.lodestar.Program;
import dev.lodestar.Result;
import dev.lodestar.Sampling;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** Random Java programs, against the real JVM and against their twins. {@code -Dprograms=5000} makes a long run. */
class RandomScenariosTest {
    private static final String[] QUERIES = {"E(result)", "P(result mod 3 = 1)", "E(cost)"};

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(1, Integer.getInteger("programs", 200));
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void aSequentialProgramGivesWhatTheJvmDoes(@ForAll("seeds") long seed) throws ReflectiveOperationException {
        String text = SequentialPrograms.of(seed * 0x9E3779B97F4A7C15L);
        ScenarioSource source = JavaText.compile(text);
        String expected = JavaText.runOnHost(source).toString().replace(',', ';');
        Program program = JavaText.load(source);
        assertThat(program.toComputation().support())
                .as(text)
                .map(Result::toString)
                .containsExactly(expected);
        assertThat(program.run(Sampling.defaults()).result()).as(text).contains(expected);
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void aConcurrentProgramEqualsItsTwin(@ForAll("seeds") long seed) {
        TwinPrograms twins = TwinPrograms.of(seed * 0x9E3779B97F4A7C15L);
        Program java = JavaText.load(JavaText.compile(twins.java()));
        Bounds expected = Program.parse(twins.lode()).bounds(QUERIES);
        for (boolean reduces : new boolean[] {true, false}) {
            Bounds found = java.with(Options.defaults().withReductions(reduces)).bounds(QUERIES);
            assertThat(found.queries()).as(twins.toString()).isEqualTo(expected.queries());
            assertThat(summary(found.exploration().outcome()))
                    .as(twins.toString())
                    .isEqualTo(summary(expected.exploration().outcome()));
        }
        Outcome outcome = expected.exploration().outcome();
        net.jqwik.api.statistics.Statistics.collect(outcome instanceof Fault fault ? fault.kind() : outcome.toString());
        net.jqwik.api.statistics.Statistics.coverage(seen -> Stream.of("ALWAYS", "assertion", "deadlock")
                .forEach(kind -> seen.check(kind).count(count -> count > 2)));
    }

    private static Object summary(Outcome outcome) {
        return outcome instanceof Fault fault ? fault.probability().orElseThrow() : outcome;
    }
}
