package dev.lodestar.analysis.claims;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Analyses;
import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.ConcreteRun;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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

/** The progress claims and the probabilities of each ending, on random programs. */
class ProgressLawsTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 500);
    private static final Options PLAIN =
            Options.defaults().withReductions(false).withMaxStates(60_000);
    private static final String[] CLAIMS = {"always_terminates", "livelock_free", "terminates"};

    private final Stepper stepper = new Stepper(Budget.unlimited());

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(1, PROGRAMS);
    }

    /** Some loops that only a fair scheduler is sure to leave, or not even that, take the place of a harmless one. */
    private static String program(long seed) {
        List<String> loops = List.of(
                "while flip (1 / 2) do",
                "while (x := 1; !y = 1) do y := 0; x := 0; y := 1;",
                "while choose [true; false] do",
                "while !x = 0 do acquire n; release n;",
                "while not (cas x 0 1) do x := 0;");
        return RandomPrograms.of(seed * 0x9E3779B97F4A7C15L)
                .replace(loops.get(0), loops.get((int) (seed % loops.size())));
    }

    private static List<Verdict> verdicts(Checks checks) {
        return checks.claims().stream().map(Decision::verdict).toList();
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void theVerdictsAreThoseOfThePlainPathAndEachLoopReplays(@ForAll("seeds") long seed) {
        String text = program(seed);
        Program program = Program.parse(text);
        List<Verdict> plain = verdicts(program.with(PLAIN).check(CLAIMS));
        Bounds endings = program.with(PLAIN).bounds("P(returns)", "P(faults)");
        Assume.that(!plain.contains(Verdict.UNKNOWN) && !endings.queries().isEmpty());

        assertThat(verdicts(program.check(CLAIMS))).as(text).isEqualTo(plain);
        assertThat(program.bounds("P(returns)", "P(faults)").queries()).as(text).isEqualTo(endings.queries());
        assertThat(plain.stream().map(verdict -> verdict == Verdict.HOLDS).toList())
                .as(text)
                .isSorted();
        assertThat(endings.queries().get(0).min().lo() == 1).as(text).isEqualTo(plain.get(0) == Verdict.HOLDS);
        if (plain.get(1) == Verdict.HOLDS) {
            assertThat(program.with(PLAIN)
                            .under(Scheduling.ROUND_ROBIN)
                            .check(CLAIMS)
                            .verdict())
                    .as(text)
                    .isNotEqualTo(Verdict.REFUTED);
        }
        Analysis analysis = Analyses.of(text, Scheduling.ADAPTIVE, seed % 4 != 0);
        for (boolean isFair : new boolean[] {false, true}) {
            if (plain.get(isFair ? 1 : 0) == Verdict.REFUTED && analysis.explore() instanceof Termination) {
                ProgressCheck.Lasso loop = ProgressCheck.endless(analysis, isFair);
                assertThat(replays(analysis, loop, isFair)).as(text).isTrue();
            }
        }
        Statistics.label("verdicts")
                .collect(plain.toString())
                .coverage(seen -> Stream.of(
                                "[HOLDS, HOLDS, HOLDS]",
                                "[REFUTED, HOLDS, HOLDS]",
                                "[REFUTED, REFUTED, HOLDS]",
                                "[REFUTED, REFUTED, REFUTED]")
                        .forEach(kind -> seen.check(kind).count(count -> count > 5)));
    }

    /** A run on the plain semantics, and the threads that have neither stepped nor been blocked since the round began. */
    private record Replay(ConcreteRun run, Set<Integer> neglected) {}

    private boolean replays(Analysis analysis, ProgressCheck.Lasso loop, boolean isFair) {
        ConcreteRun start = new ConcreteRun(analysis.instance().start(), Costs.NONE);
        for (Replay entry : after(new Replay(start, Set.of()), loop.wayIn())) {
            Set<Integer> enabled =
                    stillNeglected(entry.run, entry.run.candidates().keySet(), -1);
            for (Replay end : after(new Replay(entry.run, enabled), loop.round())) {
                if (!loop.round().isEmpty()
                        && shapes(end.run).equals(shapes(entry.run))
                        && (!isFair || end.neglected.isEmpty())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Several, because a trace does not say which of two cells was chosen. */
    private List<Replay> after(Replay from, List<Action> actions) {
        List<Replay> runs = List.of(from);
        for (Action action : actions) {
            List<Replay> next = new ArrayList<>();
            for (Replay replay : runs) {
                Task task = replay.run.candidates().get(action.thread());
                boolean fits = task != null && task.span().equals(action.task().span());
                for (Move move : fits ? stepper.step(task, replay.run.memory()) : List.<Move>of()) {
                    if (move.result().shape() == action.result().shape()) {
                        ConcreteRun moved = new ConcreteRun(replay.run);
                        moved.apply(action.thread(), move);
                        next.add(new Replay(moved, stillNeglected(moved, replay.neglected, action.thread())));
                    }
                }
            }
            runs = next;
        }
        return runs;
    }

    private Set<Integer> stillNeglected(ConcreteRun run, Set<Integer> threads, int mover) {
        return threads.stream()
                .filter(thread -> {
                    Task task = run.candidates().get(thread); // Null while another is inside `atomic`.
                    return thread != mover
                            && (task == null
                                    || task.endsRun()
                                    || !stepper.step(task, run.memory()).isEmpty());
                })
                .collect(Collectors.toSet());
    }

    /** Each thread with the contents of its cells, without the names of either. */
    private static List<String> shapes(ConcreteRun run) {
        return run.candidates().values().stream()
                .map(task -> task.shape() + ": "
                        + Arrays.stream(task.cells())
                                .mapToObj(cell -> run.memory().load(cell).shape())
                                .toList())
                .sorted()
                .toList();
    }
}
