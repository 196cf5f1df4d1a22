package dev.lodestar.mdp.oblivious;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Execution;
import dev.lodestar.Extreme;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Range;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduler;
import dev.lodestar.Scheduling;
import dev.lodestar.Verdict;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.Model;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.lode.Loader;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.schedule.TurnExpander;
import dev.lodestar.schedule.Turns;
import dev.lodestar.source.Source;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

/** The weaker schedulers on random programs: against brute force, the plain path, and the adaptive bounds. */
class SchedulerLawsTest {
    private static final Options PLAIN = Options.defaults().withReductions(false);

    /** Threads whose coins decide how many turns they take, with twins, nested forks, locks and atomic blocks. */
    private static String racy(long seed) {
        Random random = new Random(seed);
        String threads =
                switch (random.nextInt(5)) {
                    case 0 -> "parfor _ = 1 to 3 do %s done".formatted(body(random, 1));
                    case 1 ->
                        "parfor _ = 1 to 2 do ignore (fork (%s)); %s done".formatted(body(random, 1), body(random, 0));
                    case 2 ->
                        "ignore (fork (%s)); if flip (1 / 3) then ignore (fork (x := 2)); %s"
                                .formatted(body(random, 2), body(random, 1));
                    case 3 -> "parfor _ = 1 to 2 do %s done".formatted(body(random, 2));
                    default -> "ignore ((%s) ||| (%s))".formatted(body(random, 2), body(random, 2));
                };
        return "let main () = let x = ref 0 in let y = ref 0 in let m = mutex () in (" + threads + "); (!x, !y)";
    }

    private static String body(Random random, int statements) {
        List<String> kinds = List.of(
                "if c = 1 then ignore !y",
                "x := c + 1",
                "x := !x + c",
                "if cas x 0 (c + 1) then tick 1",
                "y := !x",
                "if !x = c then (y := 1; tick 2)",
                "acquire m; y := 2 * c; release m",
                "ignore (faa y c)",
                "atomic (x := !y + uniform 0 1)",
                "if c = 0 then x := 3");
        return "(let c = uniform 0 1 in "
                + random.ints(statements, 0, kinds.size())
                        .mapToObj(kind -> "(" + kinds.get(kind) + "); ")
                        .collect(Collectors.joining())
                + "ignore (cas x 0 (c + 1)))";
    }

    @Property(tries = 120, seed = "7", shrinking = ShrinkingMode.OFF)
    void obliviousTailsAndConditionsAreThoseOfAllSequences(@ForAll long seed, @ForAll Extreme extreme) {
        String text = racy(seed).replace("x := 3", "x := 3; tick 1");
        String condition = "fst result + cost <> 2";
        String value = "min cost 2 - fst result + snd result";
        Program program = Program.parse(text).under(Scheduling.OBLIVIOUS);
        try {
            Range tail = program.range("P(cost <= fst result - 1)");
            assertThat(new AllSequences(text, tail.query()).extremes())
                    .as(text)
                    .map(Rational::toString)
                    .containsExactly(tail.min().toString(), tail.max().toString());

            Assume.that(program.range("P(" + condition + ")").max().hi() > 0);
            Scheduler best = program.explain(extreme, "E(" + value + " | " + condition + ")")
                    .scheduler()
                    .orElseThrow();
            List<String> turns = best.sequence().orElseThrow().turns();
            AllSequences gain = new AllSequences(
                    text, "E(if " + condition + " then " + value + " - (" + best.value() + ") else 0)");
            assertThat(new AllSequences(text, "P(" + condition + ")")
                            .valueOf(turns)
                            .signum())
                    .as(text)
                    .isOne();
            assertThat(gain.valueOf(turns)).as(text).isEqualTo(Rational.ZERO);
            assertThat(gain.extremes().get(extreme == Extreme.MIN ? 0 : 1))
                    .as(text)
                    .isEqualTo(Rational.ZERO);
        } catch (AllSequences.TooLarge e) {
            Assume.that(false);
        }
    }

    private static String withoutChoice(String program) {
        return program.replace("choose [0; 1]", "uniform 0 1").replace("choose [m; n]", "m");
    }

    @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
    void theObliviousExtremesAreThoseOfAllSequences(@ForAll long seed, @ForAll @IntRange(max = 3) int question) {
        String text = new Random(seed).nextInt(3) == 0 ? withoutChoice(RandomPrograms.tame(seed)) : racy(seed);
        Assume.that(!text.contains("while"));
        String query = RandomPrograms.queries()[question];
        Program program = Program.parse(text);
        Assume.that(!program.bounds(query).queries().isEmpty());
        AllSequences all = new AllSequences(text, query);
        List<Rational> extremes = List.of();
        try {
            extremes = all.extremes();
        } catch (AllSequences.TooLarge e) {
            Assume.that(false);
        }

        for (Options options : List.of(Options.defaults(), PLAIN)) {
            for (Extreme extreme : Extreme.values()) {
                Scheduler best = program.with(options)
                        .under(Scheduling.OBLIVIOUS)
                        .explain(extreme, query)
                        .scheduler()
                        .orElseThrow();
                Rational expected = extremes.get(extreme.ordinal());
                assertThat(best.value().exact()).as(text).contains(expected.toBigFraction());
                assertThat(new AllSequences(text, query)
                                .valueOf(best.sequence().orElseThrow().turns()))
                        .as(text)
                        .isEqualTo(expected);
            }
        }
        Range adaptive = program.range(query);
        Range oblivious = program.under(Scheduling.OBLIVIOUS).range(query);
        assertWithin(oblivious, adaptive, text);
        boolean isWeaker =
                !oblivious.min().equals(adaptive.min()) || !oblivious.max().equals(adaptive.max());
        Statistics.collect(isWeaker && !oblivious.isConstant());
        Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 15));
    }

    @Property(tries = 300, seed = "2", shrinking = ShrinkingMode.OFF)
    void aChainHasOneValueWithOrWithoutSymmetry(@ForAll long seed, @ForAll boolean isUniform) {
        String text = RandomPrograms.of(seed);
        Scheduling scheduling = isUniform ? Scheduling.UNIFORM : Scheduling.ROUND_ROBIN;
        Program program = Program.parse(text);
        Bounds plain = program.with(PLAIN.withMaxStates(3000)).under(scheduling).bounds(RandomPrograms.queries());
        Assume.that(!(plain.exploration().outcome() instanceof Limit));
        Bounds reduced = program.under(scheduling).bounds(RandomPrograms.queries());
        Bounds adaptive = program.bounds(RandomPrograms.queries());

        assertThat(reduced.queries()).as(text).isEqualTo(plain.queries()).allMatch(Range::isConstant);
        if (isUniform) {
            assertThat(reduced.exploration().outcome() instanceof Fault)
                    .as(text)
                    .isEqualTo(adaptive.exploration().outcome() instanceof Fault);
        }
        for (int query = 0;
                query < Math.min(reduced.queries().size(), adaptive.queries().size());
                query++) {
            assertWithin(reduced.queries().get(query), adaptive.queries().get(query), text);
        }
    }

    /** Without coins, the one run that round-robin draws is the whole chain. */
    @Property(tries = 200, seed = "3", shrinking = ShrinkingMode.OFF)
    void roundRobinIsTheOneThatRunsAreDrawnUnder(@ForAll long seed) {
        String text = withoutChoice(RandomPrograms.of(seed))
                .replaceAll("uniform (\\d) \\d", "uniform $1 $1")
                .replace("weighted [(1, 0)", "weighted [(0, 0)")
                .replace("shuffle [0; 1]", "shuffle [1; 1]")
                .replace("flip (1 / 2)", "flip 0")
                .replace("flip (1 / (2", "flip (0 / (2")
                .replace("flip 0.5", "flip 1");
        Program program = Program.parse(text).under(Scheduling.ROUND_ROBIN);
        Execution run = program.run(
                Sampling.defaults().withPolicy(Sampling.Policy.ROUND_ROBIN).withMaxSteps(5000));

        if (run.result().isPresent()) {
            assertThat(program.check(
                                    "P(result = " + run.result().get() + ") = 1",
                                    "E(cost) = " + run.cost().getNumerator())
                            .verdict())
                    .as(text)
                    .isEqualTo(Verdict.HOLDS);
        } else {
            assertThat(program.bounds("E(0)").queries()).as(text).isEmpty();
        }
    }

    /** With cycles and at limits: every enclosure holds what any other search has found a sequence for. */
    @Property(tries = 100, seed = "4", shrinking = ShrinkingMode.OFF)
    void enclosuresAgreeAndFaultsAreTheAdaptiveOnes(@ForAll long seed, @ForAll @IntRange(max = 3) int question) {
        String text = seed % 2 == 0
                ? withoutChoice(RandomPrograms.of(seed))
                : racy(seed).replace("ignore (cas x 0 (c + 1))", "while !x = c && flip (1 / 2) do tick 1 done; x := c");
        String query = RandomPrograms.queries()[question];
        Program program = Program.parse(text);
        Bounds adaptive = program.bounds(query);
        List<Bounds> found = Stream.of(Options.defaults(), PLAIN)
                .map(options -> program.with(options.withMaxStates(1500))
                        .under(Scheduling.OBLIVIOUS)
                        .bounds(query))
                .filter(bounds ->
                        !(bounds.queries().isEmpty() && bounds.exploration().outcome() instanceof Limit))
                .toList();
        Assume.that(found.size() == 2);

        for (Bounds bounds : found) {
            assertThat(bounds.exploration().outcome() instanceof Fault)
                    .as(text)
                    .isEqualTo(adaptive.exploration().outcome() instanceof Fault);
            for (Range range : bounds.queries()) {
                assertWithin(range, adaptive.queries().get(0), text);
                for (Bounds other : found) {
                    assertThat(range.min().lo())
                            .as(text)
                            .isLessThanOrEqualTo(other.queries().get(0).min().hi());
                    assertThat(range.max().lo())
                            .as(text)
                            .isLessThanOrEqualTo(other.queries().get(0).max().hi());
                }
            }
        }
        Statistics.collect(found.get(0).queries().stream()
                .anyMatch(range -> range.max().exact().isEmpty()));
        Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 10));
    }

    @Property(tries = 100, seed = "5", shrinking = ShrinkingMode.OFF)
    void aSearchThatIsCutShortEnclosesTheExtremes(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int prefixes) {
        Script script = Loader.load(Source.of("it", racy(seed)));
        Budget budget = Budget.unlimited();
        Instance instance = new LodeProgram(script, Map.of()).define(budget);
        Turns turns = new Turns();
        Model model = new Explorer(
                        instance,
                        (interner, allowed) -> new TurnExpander(interner, instance.staticCells(), turns, true, allowed),
                        1,
                        budget)
                .explore();
        TurnSystem system = TurnSystem.of(model.mdp(), turns.owners(), budget);
        Objective objective = Objective.ofPayoff(
                state -> Rational.of(model.results().get(state).toString().hashCode() % 5));
        ObliviousSolver.Answer whole = new ObliviousSolver(system, turns.symmetry(), budget).solve(objective);
        ObliviousSolver.Answer cut =
                new ObliviousSolver(system, turns.symmetry(), budget.share(prefixes)).solve(objective);

        assertThat(whole.min().reached())
                .isBetween(cut.min().value().lo(), cut.min().value().hi());
        assertThat(whole.max().reached())
                .isBetween(cut.max().value().lo(), cut.max().value().hi());
        Statistics.collect(cut.min().value().isExact() && cut.max().value().isExact());
        Statistics.coverage(seen -> seen.check(false).percentage(share -> share > 20));
    }

    private static void assertWithin(Range inner, Range outer, String text) {
        assertThat(inner.min().lo()).as(text).isGreaterThanOrEqualTo(outer.min().lo());
        assertThat(inner.max().hi()).as(text).isLessThanOrEqualTo(outer.max().hi());
    }
}
