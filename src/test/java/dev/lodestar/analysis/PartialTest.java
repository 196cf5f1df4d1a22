package dev.lodestar.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Options;
import dev.lodestar.Partial;
import dev.lodestar.Program;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Range;
import dev.lodestar.Termination;
import dev.lodestar.cli.Cli;
import java.nio.file.Path;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Enclosures from the likeliest part of a model. */
class PartialTest {
    private static final String GEOMETRIC = "programs/infinite/geometric_counter.lode";

    private static final String[] QUERIES = {RandomPrograms.queries()[1], RandomPrograms.queries()[2], "E(cost)"};

    @Property(tries = 120, seed = "8", shrinking = ShrinkingMode.OFF)
    void theExactAnswerIsInsideAtEveryStateLimit(@ForAll long seed) {
        String text = RandomPrograms.of(seed);
        Program program = Program.parse(text);
        Bounds exact = program.bounds(QUERIES);
        Assume.that(!exact.queries().isEmpty() && exact.exploration().states() <= 120);
        for (long limit = 1; limit < exact.exploration().states(); limit++) {
            Bounds cut = program.with(Options.defaults().withMaxStates(limit).withRange(-2, 2))
                    .bounds(QUERIES);
            assertThat(cut.queries()).isEmpty();
            Partial partial = cut.partial().orElseThrow();
            assertThat(partial.queries()).zipSatisfy(exact.queries(), (outer, inner) -> {
                assertThat(outer.lo()).as(text).isLessThanOrEqualTo(inner.min().lo());
                assertThat(outer.hi())
                        .as(text)
                        .isGreaterThanOrEqualTo(inner.max().hi());
            });
            Partial.Enclosure chance = partial.queries().get(1);
            Range truth = exact.queries().get(1);
            if (exact.exploration().outcome() == Termination.ALWAYS) {
                assertThat(truth.min().lo() - chance.lo()).as(text).isLessThanOrEqualTo(partial.unexplored() + 1e-8);
                assertThat(chance.hi() - truth.max().hi()).as(text).isLessThanOrEqualTo(partial.unexplored() + 1e-8);
            }
            net.jqwik.api.statistics.Statistics.collect(chance.hi() - chance.lo() < 1);
        }
        net.jqwik.api.statistics.Statistics.coverage(seen -> seen.check(true).count(count -> count > 100));
    }

    @Example
    void aGeometricNumberOfIncrementsIsEnclosedToThePrecision() {
        Bounds bounds = Program.load(Path.of(GEOMETRIC))
                .with(Options.defaults().withPrecision(1e-9).withEarlyStop(true))
                .bounds("zero");
        Partial.Enclosure zero = bounds.partial().orElseThrow().queries().get(0);
        assertThat(1.0 / 3).isBetween(zero.lo(), zero.hi());
        assertThat(zero.hi() - zero.lo()).isLessThan(1e-9);
        assertThat(((Limit) bounds.exploration().outcome()).kind()).isEqualTo(Limit.Kind.PRECISION);
    }

    @Example
    void anEndlessChoiceLeavesTheOtherBranchesTheirTurn() {
        Partial partial = Program.parse("""
                let rec pick n = if choose [true; false] then n else pick (n + 1)
                let rec count n = if flip (1 / 2) then n else count (n + 1)
                let main () = if flip (1 / 4) then pick 0 else count 0
                """)
                .with(Options.defaults().withMaxStates(50_000))
                .bounds("P(result = 0)")
                .partial()
                .orElseThrow();
        assertThat(partial.queries().get(0).lo()).isBetween(0.374, 0.375);
        assertThat(partial.queries().get(0).hi()).isBetween(0.625, 0.626);
        assertThat(partial.unexplored()).isBetween(0.25, 0.251);
    }

    @Example
    void aNumberThatOutgrowsItsLimitStaysOnTheFrontier() {
        Bounds bounds = Program.parse(
                        "let rec grow n = if flip (1 / 2) then n else grow (n * n)\nlet main () = grow (2 ^ 1000)")
                .bounds("P(result = 2 ^ 1000)");
        assertThat(((Limit) bounds.exploration().outcome()).kind()).isEqualTo(Limit.Kind.SIZE);
        assertThat(0.5)
                .isBetween(bounds.partial().orElseThrow().queries().get(0).lo(), 0.5);
        assertThat(bounds.partial().orElseThrow().unexplored()).isBetween(1e-3, 1e-2);
    }

    @Example
    void aLikelyFaultBeyondTheFirstSearchIsReported() {
        Bounds bounds =
                Program.parse("""
                let main () = let r = ref [] in
                  for n = 1 to 30 do if not (flip 0.999) then r := n :: !r done; assert (!r <> []); 1
                """).with(Options.defaults().withMaxStates(500)).bounds("P(result = 1)");
        assertThat(((Fault) bounds.exploration().outcome()).kind()).isEqualTo("assertion");
        assertThat(bounds.partial()).isEmpty();
    }

    @Example
    void aSmallModelGetsItsWholeAnswerAtAnyPrecision() {
        Cli run = Cli.of("bounds", "programs/morris.lode", "-q", "P(result = 1)", "--precision", "0.5");
        assertThat(run.exit()).isZero();
    }

    @Example
    void theCommandStaysUndecidedAndGivesOnlyOuterEnds() {
        Cli json = Cli.of("bounds", GEOMETRIC, "-q", "small", "-q", "E(result)", "--max-states", "2000", "--json");
        assertThat(json.exit()).isEqualTo(3);
        assertThat(json.out())
                .containsPattern("\"min\":(\\{\"exact\":null,\"lo\":0.777\\d+,\"hi\":0.847\\d+}),\"max\":\\1")
                .contains("\"min\":{\"exact\":null,\"lo\":null,\"hi\":null}", "\"unexplored\":");
        Cli check = Cli.of("check", GEOMETRIC, "-c", "P(result = 0) <= 1", "--max-states", "2000");
        assertThat(check.exit()).isEqualTo(3);
        assertThat(check.out()).contains("unknown");
    }

    @Example
    void aRangeThatAResultBreaksIsAnError() {
        Cli run = Cli.of("bounds", GEOMETRIC, "-q", "E(result)", "--range", "0..5", "--max-states", "2000");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("given as 0 to 5, but it is");
        assertThat(Cli.of("bounds", GEOMETRIC, "--range", "5..1/2").err()).contains("smaller end first");
        assertThat(Cli.of("bounds", GEOMETRIC, "--range", "0..n").err()).contains("two numbers");
    }
}
