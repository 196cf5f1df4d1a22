package dev.lodestar.logic.movers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Options;
import dev.lodestar.Outcome;
import dev.lodestar.Program;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Verdict;
import dev.lodestar.explore.reduce.Reduction;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** Fused stretches against the plain path. {@code -Dprograms=20000} makes a long run. */
class MoverLawsTest {
    private static final Options PLAIN =
            Options.defaults().withReductions(false).withMaxStates(60_000);

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(1, Integer.getInteger("programs", 300));
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void fusedAndPlainAnswersAreEqual(@ForAll("seeds") long seed) {
        String text = MoverPrograms.of(seed * 0x9E3779B97F4A7C15L);
        Program program = Program.parse(text);
        Bounds plain = program.with(PLAIN).bounds(RandomPrograms.queries());
        Verdict expected = program.with(PLAIN).check("reducible").verdict();
        Assume.that(!(plain.exploration().outcome() instanceof Limit) && expected != Verdict.UNKNOWN);

        Bounds fused = program.bounds(RandomPrograms.queries());
        assertThat(fused.queries()).as(text).isEqualTo(plain.queries());
        assertThat(fused.exploration().outcome())
                .as(text)
                .isEqualTo(plain.exploration().outcome());
        assertThat(program.check("reducible").verdict()).as(text).isEqualTo(expected);
        boolean isFused = fused.exploration().statistics().reductions().get(Reduction.STRETCH.description()) > 0;
        assertThat(isFused && expected == Verdict.REFUTED).as(text).isFalse();

        Outcome outcome = fused.exploration().outcome();
        Statistics.label("fused")
                .collect(isFused ? (outcome instanceof Fault fault ? fault.kind() : outcome.toString()) : "no")
                .coverage(seen -> Stream.of("ALWAYS", "FAIR", "deadlock", "no")
                        .forEach(kind -> seen.check(kind).count(n -> n > 4)));
        Statistics.label("verdict").collect(expected).coverage(seen -> {
            seen.check(Verdict.HOLDS).percentage(share -> share > 50);
            seen.check(Verdict.REFUTED).percentage(share -> share > 10);
        });
    }

    /** An invariant is checked after each write, so the reductions have to keep every order of writes. */
    @Property(tries = 450, seed = "1", shrinking = ShrinkingMode.OFF)
    void guardsFaultWithAndWithoutReductions(@ForAll long seed) {
        String guard = List.of(
                        "let y = ref 0 with monotonic (old <= new || !x = 1) in",
                        "let y = ref 0 in invariant (!x <= !y + 1);",
                        "let y = ref 0 in let unlocked = mutex () with invariant (!x <> 2 || !y > 0) in")
                .get(Math.floorMod(seed, 3));
        String plainText = RandomPrograms.of(seed);
        Assume.that(plainText.contains("let y = ref 0 in"));
        String text = plainText
                .replace("let y = ref 0 in", guard)
                .replace(
                        "let m = mutex () in",
                        guard.contains("unlocked") ? "let m = unlocked in" : "let m = mutex () in");
        Bounds plain = Program.parse(text).with(PLAIN).bounds(RandomPrograms.queries());
        Outcome expected = plain.exploration().outcome();
        Assume.that(!(expected instanceof Limit
                || (expected instanceof Fault fault && fault.probability().isEmpty())));

        Bounds reduced = Program.parse(text).bounds(RandomPrograms.queries());
        assertThat(reduced.queries()).as(text).isEqualTo(plain.queries());
        assertThat(reduced.exploration().outcome()).as(text).isEqualTo(expected);
        Statistics.label("fault")
                .collect(expected instanceof Fault fault ? fault.kind() : "none")
                .coverage(seen -> Stream.of("invariant", "monotonicity", "none")
                        .forEach(kind -> seen.check(kind).count(n -> n > 4)));
    }
}
