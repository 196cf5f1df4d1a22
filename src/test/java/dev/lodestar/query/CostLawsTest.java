package dev.lodestar.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bound;
import dev.lodestar.Bounds;
import dev.lodestar.Extreme;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.math3.fraction.BigFraction;

/** Tails, quantiles and named costs on random programs, each against another way to the same number. */
class CostLawsTest {
    private static final Options SMALL = Options.defaults().withMaxStates(60_000);

    /** Most random programs pay little, so here a store pays too. */
    private static String paying(long seed) {
        return RandomPrograms.of(seed)
                .replace("(x := ", "(tick (1 + min 1 !x); x := ")
                .replace("(y := ", "(tick (1 / 2); y := ");
    }

    private static List<List<Bound>> ends(Bounds bounds) {
        return bounds.queries().stream()
                .map(range -> List.of(range.min(), range.max()))
                .toList();
    }

    private static Bounds answered(Bounds bounds) {
        Assume.that(!bounds.queries().isEmpty());
        return bounds;
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void aTailEqualsThatOfACappedCell(@ForAll long seed) {
        String text = paying(seed);
        String[] queries = {
            "P(cost <= 1)",
            "P(cost > fst result mod 3 && snd result < 2)",
            "E(min cost (5 / 2) - snd result)",
            "P(2 * cost = 3)"
        };
        String cell = "let paid = ref 0\nlet tick n = atomic (paid := min 4 (!paid + n))\n" + text
                + "let main () = let value = main () in (value, !paid)\n";
        Bounds expected = answered(Program.parse(cell)
                .with(SMALL)
                .bounds(Stream.of(queries)
                        .map(query -> query.replace("result", "(fst result)").replace("cost", "(snd result)"))
                        .toArray(String[]::new)));

        Bounds found = Program.parse(text).bounds(queries);

        assertThat(ends(found)).as(text).isEqualTo(ends(expected));
        Statistics.label("the scheduler moves the tail")
                .collect(!found.queries().get(0).isConstant())
                .coverage(seen -> seen.check(true).percentage(share -> share > 10));
    }

    @Property(tries = 300, seed = "2", shrinking = ShrinkingMode.OFF)
    void layersEqualTheProductAndThePlainPathUnderEachScheduler(@ForAll long seed, @ForAll Extreme extreme) {
        String text = paying(seed);
        String query = "P(cost <= 2 && fst result <> 1)";
        Scheduling scheduling = List.of(Scheduling.ADAPTIVE, Scheduling.UNIFORM, Scheduling.ROUND_ROBIN)
                .get(Math.floorMod(seed, 3));
        Program program = Program.parse(text);
        Bounds plain = answered(program.with(SMALL.withReductions(false).withMaxStates(3000))
                .under(scheduling)
                .bounds(query));
        Range layers = program.under(scheduling).range(query);
        Range rounded =
                program.with(SMALL.withPrecision(1e-9)).under(scheduling).range(query);
        Bound exact = extreme == Extreme.MIN ? layers.min() : layers.max();
        Bound enclosed = extreme == Extreme.MIN ? rounded.min() : rounded.max();

        assertThat(layers).as(text).isEqualTo(plain.queries().get(0));
        assertThat(program.under(scheduling)
                        .explain(extreme, query)
                        .scheduler()
                        .orElseThrow()
                        .value())
                .as(text)
                .isEqualTo(exact);
        assertThat(exact.lo()).as(text).isBetween(enclosed.lo(), enclosed.hi());
        assertThat(exact.hi()).as(text).isBetween(enclosed.lo(), enclosed.lo() + 1e-9);
    }

    @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
    void aQuantileIsWhereTheTailReachesItsLevel(@ForAll long seed) {
        String text = paying(seed);
        BigFraction level = List.of(new BigFraction(1, 2), new BigFraction(7, 10), BigFraction.ONE)
                .get(Math.floorMod(seed, 3));
        String term = seed % 5 == 0 ? "fst result" : "cost";
        Program program = Program.parse(text).with(SMALL);
        Range quantile = answered(program.bounds("quantile(" + term + ", " + level + ")"))
                .queries()
                .get(0);

        for (Extreme extreme : Extreme.values()) {
            Bound end = extreme == Extreme.MIN ? quantile.min() : quantile.max();
            Function<String, BigFraction> tail = test -> {
                Range range = program.range("P(" + term + test + ")");
                return (extreme == Extreme.MIN ? range.max() : range.min())
                        .exact()
                        .orElseThrow();
            };
            assertThat(tail.apply(" < " + (end.isInfinite() ? "30" : end)))
                    .as(text)
                    .isLessThan(level);
            if (!end.isInfinite()) {
                assertThat(tail.apply(" <= " + end)).as(text).isGreaterThanOrEqualTo(level);
            }
        }
        Statistics.label("infinite")
                .collect(quantile.max().isInfinite())
                .coverage(seen -> seen.check(true).count(n -> n > 3));
    }

    @Property(tries = 150, seed = "4", shrinking = ShrinkingMode.OFF)
    void aNamedCostIsLikeTicksAndApartFromThem(@ForAll long seed) {
        String text = paying(seed);
        Scheduling scheduling = seed % 3 == 0 ? Scheduling.UNIFORM : Scheduling.ADAPTIVE;
        Options options = SMALL.withMaxStates(5000).withScheduling(scheduling);
        Bounds expected =
                answered(Program.parse(text).with(options).bounds("E(cost)", "E(cost)", "P(cost <= 1)", "E(0)"));

        Bounds found = Program.parse("let tick n = charge Own n\n" + text)
                .with(options)
                .bounds(
                        "E(cost_of Own)",
                        "E(3 * cost_of Own - 2 * cost_of Own + cost)",
                        "P(cost_of Own + cost_of Other <= 1)",
                        "E(cost)");

        assertThat(ends(found)).as(text).isEqualTo(ends(expected));
    }
}
