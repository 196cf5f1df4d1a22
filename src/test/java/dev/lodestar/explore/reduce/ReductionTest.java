package dev.lodestar.explore.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Options;
import dev.lodestar.Outcome;
import dev.lodestar.Program;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Range;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** The reductions and the parallel search, against the plain path. {@code -Dprograms=20000} makes a long run. */
class ReductionTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 600);
    private static final Options PLAIN =
            Options.defaults().withReductions(false).withMaxStates(60_000);

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(1, PROGRAMS);
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void reducedAndPlainAnswersAreEqual(@ForAll("seeds") long seed) {
        String text = RandomPrograms.of(seed * 0x9E3779B97F4A7C15L);
        Bounds plain = Program.parse(text).with(PLAIN).bounds(RandomPrograms.queries());
        Outcome expected = plain.exploration().outcome();
        Assume.that(!(expected instanceof Limit
                || (expected instanceof Fault fault && fault.probability().isEmpty())));

        Bounds reduced = Program.parse(text).bounds(RandomPrograms.queries());

        assertThat(reduced.queries()).as(text).isEqualTo(plain.queries());
        assertThat(reduced.exploration().outcome()).as(text).isEqualTo(expected);
        cover(reduced);
    }

    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void sprintsKeepTheAnswers(@ForAll long seed) {
        String text = RandomPrograms.of(seed);
        Bounds stepwise = Program.parse(text).bounds(RandomPrograms.queries());
        Bounds sprinted = Program.parse(RandomPrograms.ballasted(text)).bounds(RandomPrograms.queries());

        assertThat(sprinted.queries()).as(text).isEqualTo(stepwise.queries());
        assertThat(gist(sprinted)).as(text).isEqualTo(gist(stepwise));
    }

    private static Object gist(Bounds bounds) {
        Outcome outcome = bounds.exploration().outcome();
        return outcome instanceof Fault fault ? fault.probability() : outcome;
    }

    /** Each is longer than one transition may be, or starts a crowd of threads. */
    @Example
    void longRunsKeepTheAnswers() {
        Stream.of(
                        "let a = array 9 0 in for i = 1 to 3000 do a.(i mod 9) <- a.(i mod 4) + i mod 7; tick 1 done; (a.(3), a.(8))",
                        "let m = mutex () in let c = ref 0 in for i = 1 to 400 do acquire m; c := !(ref !c) + 1; release m done; (!c, 0)",
                        "let c = ref 0 in let d = ref 0 in (for _ = 1 to 300 do atomic (c := !c + 1) done; !d) ||| (d := 1; min 1 !c)",
                        "let c = ref 0 in let a = array 300 0 in (atomic (for i = 0 to 299 do a.(i) <- i done; c := 1); c := 2; a.(7)) ||| !c",
                        "let n = ref 0 in let c = ref 0 in while faa n 1 < 40 do ignore (fork (await (!c = 1))) done; (!c, !n)")
                .forEach(body -> {
                    Program program = Program.parse("let main () = " + body);
                    assertThat(program.bounds(RandomPrograms.queries()).queries())
                            .as(body)
                            .isNotEmpty()
                            .isEqualTo(program.with(PLAIN.withMaxStates(1_000_000))
                                    .bounds(RandomPrograms.queries())
                                    .queries());
                });
    }

    /** A generator that stopped making some kind of program would leave the property empty. */
    private static void cover(Bounds answer) {
        Outcome outcome = answer.exploration().outcome();
        Statistics.label("outcome")
                .collect(outcome instanceof Fault fault ? fault.kind() : outcome.toString())
                .coverage(seen -> Stream.of("ALWAYS", "FAIR", "SOME", "NEVER", "deadlock", "assertion")
                        .forEach(kind -> seen.check(kind).count(n -> n > 2)));
        Map<String, Long> reductions =
                new HashMap<>(answer.exploration().statistics().reductions());
        reductions.remove(Reduction.WAIT.description()); // These two are rare here: see ForecastTest.
        reductions.remove(Reduction.OVERTAKEN.description());
        reductions.remove(Reduction.STRETCH.description()); // It needs annotations: see MoverLawsTest.
        reductions.forEach((reduction, count) -> Statistics.label(reduction)
                .collect(count > 0)
                .coverage(seen -> seen.check(true).percentage(share -> share > 2)));
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void enclosuresHoldTheExactAnswers(@ForAll long seed) {
        Program program = Program.parse(RandomPrograms.of(seed));
        List<Range> exact = program.bounds(RandomPrograms.queries()).queries();
        List<Range> enclosed = program.with(Options.defaults().withPrecision(1e-9))
                .bounds(RandomPrograms.queries())
                .queries();

        assertThat(enclosed).zipSatisfy(exact, (outer, inner) -> {
            assertThat(List.of(outer.min(), outer.max()))
                    .zipSatisfy(List.of(inner.min(), inner.max()), (wide, tight) -> {
                        assertThat(wide.lo()).isBetween(tight.lo() - 1e-7, tight.lo());
                        assertThat(wide.hi()).isBetween(tight.hi(), tight.hi() + 1e-7);
                    });
        });
    }

    @Example
    void largeSearchesAgreeOnStatesTracesAndLimits() {
        Program skipList =
                Program.load(Path.of("programs/skip_list.lode")).withParam("work", "[[1; 4]; [2; 5]; [3; 6]; [7]]");
        Program faulty = Program.parse("""
                let main () =
                  let x = ref 0 in
                  parfor i = 1 to 3 do for _ = 1 to 4 do x := !x + i done done;
                  assert (!x <> 3)
                """);

        assertThat(assertSameAnswers(skipList, Options.defaults(), 4).states()).isGreaterThan(100_000);
        assertThat(assertSameAnswers(faulty, PLAIN.withMaxStates(1_000_000), 4).outcome())
                .isInstanceOf(Fault.class);
        assertThat(assertSameAnswers(skipList, PLAIN.withMaxStates(150_000), 3).outcome())
                .isInstanceOf(Limit.class);
    }

    private static Exploration assertSameAnswers(Program program, Options options, int jobs) {
        Bounds alone = program.with(options.withJobs(1)).bounds();
        Bounds together = program.with(options.withJobs(jobs)).bounds();

        assertThat(together.queries()).isEqualTo(alone.queries());
        assertThat(together.exploration())
                .usingRecursiveComparison()
                .ignoringFields("statistics")
                .isEqualTo(alone.exploration());
        assertThat(together.exploration().statistics().reductions())
                .isEqualTo(alone.exploration().statistics().reductions());
        return alone.exploration();
    }
}
