package dev.lodestar.analysis.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bound;
import dev.lodestar.Bounds;
import dev.lodestar.Limit;
import dev.lodestar.Partial;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Range;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Request;
import dev.lodestar.analysis.Settings;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.report.json.JsonReport;
import dev.lodestar.report.text.TextReport;
import dev.lodestar.source.Source;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** The time limit is met while solving. The clock is the test's own, and moves only when it is read. */
class LateBoundsTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final long GRACE = TIMEOUT.toNanos() / 10;

    /** Sweeps converge slowly on it. */
    private static final String WALK = """
            let rec walk n =
              if n = 0 || n = 24 then n
              else (tick 1; if flip (choose [1 / 2; 2 / 5]) then walk (n + 1) else walk (n - 1))
            let main () = walk 12
            """;

    private static final String[] OF_WALK = {"P(result = 0)", "E(5 - result)", "E(cost)"};

    /** After exploring there is time for so many looks at the clock, and then the grace time has room for some more. */
    private static Bounds bounds(String text, String[] queries, long inTime, long inGrace) {
        AtomicLong left = new AtomicLong(Long.MAX_VALUE);
        Settings settings = new Settings();
        settings.timeout = TIMEOUT;
        settings.maxStates = 5000;
        settings.clock = () -> {
            long looks = left.decrementAndGet();
            return looks >= 0 ? 0 : TIMEOUT.toNanos() + 1 + (-looks > inGrace ? GRACE : 0);
        };
        try (Request request = new Request(new Input(LodeProgram.of(Source.of("it", text)), settings))) {
            request.under(null).explore();
            left.set(inTime);
            return BoundsAnalysis.of(request, queries);
        }
    }

    private static Bounds exact(String text, String[] queries) {
        return bounds(text, queries, Long.MAX_VALUE, 0);
    }

    private static void assertHolds(Bound outer, Bound exact) {
        assertThat(outer.lo()).isLessThanOrEqualTo(exact.lo());
        assertThat(outer.hi()).isGreaterThanOrEqualTo(exact.hi());
        outer.exact().ifPresent(value -> assertThat(exact.exact()).contains(value));
    }

    private static void assertHolds(Partial partial, Bounds exact) {
        assertThat(partial.extremes()).zipSatisfy(partial.queries(), (range, outer) -> {
            Range truth = exact.query(range.name());
            assertHolds(range.min(), truth.min());
            assertHolds(range.max(), truth.max());
            assertThat(outer.lo()).isLessThanOrEqualTo(truth.min().lo());
            assertThat(outer.hi()).isGreaterThanOrEqualTo(truth.max().hi());
        });
    }

    @Example
    void theGraceTimeGivesTightEnclosures() {
        Bounds late = bounds(WALK, OF_WALK, 0, Long.MAX_VALUE);
        assertThat(((Limit) late.exploration().outcome()).kind()).isEqualTo(Limit.Kind.TIME);
        assertThat(late.queries()).isEmpty();
        Partial partial = late.partial().orElseThrow();
        assertHolds(partial, exact(WALK, OF_WALK));
        assertThat(partial.extremes()).hasSize(3).allSatisfy(range -> {
            assertThat(range.min().hi() - range.min().lo()).isLessThan(1e-3);
            assertThat(range.max().hi() - range.max().lo()).isLessThan(1e-3);
        });

        StringWriter out = new StringWriter();
        new TextReport(new PrintWriter(out), false, 80).bounds(late);
        new JsonReport(new PrintWriter(out), false).bounds(late);
        assertThat(out.toString())
                .contains("states in all; undecided", "how far solving came", "\"unexplored\":0.0,\"extremes\":[")
                .doesNotContain("likeliest");
    }

    @Example
    void theyHoldWhereverTheGraceTimeEnds() {
        Bounds exact = exact(WALK, OF_WALK);
        int rough = 0;
        for (int looks = 0; looks < 400; looks += 7) {
            Partial partial = bounds(WALK, OF_WALK, 0, looks).partial().orElse(null);
            if (partial != null) {
                assertHolds(partial, exact);
                Bound least = partial.extremes().get(0).min();
                rough += least.lo() > 0 && least.hi() - least.lo() > 1e-3 ? 1 : 0;
            }
        }
        assertThat(rough).isPositive();
    }

    @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
    void theyHoldOnRandomPrograms(@ForAll long seed) {
        String text = RandomPrograms.of(seed);
        String[] queries = {RandomPrograms.queries()[1], RandomPrograms.queries()[2], "E(cost)"};
        Bounds exact = exact(text, queries);
        Assume.that(!exact.queries().isEmpty());
        for (long inGrace : new long[] {8, 30, Long.MAX_VALUE}) {
            Bounds late = bounds(text, queries, Math.floorMod(seed, 8), inGrace);
            late.partial().ifPresent(partial -> assertHolds(partial, exact));
            Statistics.collect(late.partial().isPresent());
        }
        Statistics.coverage(seen -> seen.check(true).count(count -> count > 50));
    }
}
