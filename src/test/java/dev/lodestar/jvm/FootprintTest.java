package dev.lodestar.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Fault;
import dev.lodestar.Options;
import dev.lodestar.Outcome;
import dev.lodestar.Program;
import dev.lodestar.Range;
import dev.lodestar.explore.reduce.Reduction;
import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.runtime.JvmOptions;
import dev.lodestar.jvm.runtime.Speculation;
import dev.lodestar.machine.ConcreteRun;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.CellUsage;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Footprint;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a Java access says that it touches, and the reductions that apply to it. {@code -Dprograms=5000} makes a long run. */
class FootprintTest {
    private static final ScenarioSource SOURCE = JavaText.file("scenarios/Reach.java");
    private static final String[] QUERIES = {"E(result)", "P(result mod 3 = 1)", "E(cost)"};
    private static final Options PLAIN = Options.defaults().withReductions(false);

    @Test
    void anAccessNamesItsObjectSlotsAndField() {
        Budget budget = Budget.unlimited();
        List<Task> tasks = JavaScenario.of(
                        new ScenarioSource(SOURCE.name(), SOURCE.className(), "accesses", SOURCE.classes()))
                .instance(Map.of(), JvmOptions.DEFAULT, Speculation.Mode.PLAIN, budget)
                .settle(program -> betweenTicks(new ConcreteRun(program.start(), Costs.NONE), new Stepper(budget)));
        assertThat(tasks)
                .map(FootprintTest::describe)
                .containsExactly(
                        "read 1 of Reach.Box.value",
                        "write 1 of Reach.Box.plain",
                        "write 1 of AtomicInteger.value",
                        "write 1 from 7",
                        "write 4 from 2",
                        "write 1 of Reach.total");
        List<Integer> cells = tasks.stream().map(Task::subject).toList();
        assertThat(cells).map(cells::indexOf).containsExactly(0, 0, 2, 3, 3, 5);
        assertThat(cells.get(5)).as("the static cell").isZero();
    }

    /** The accesses of main, which alone runs. */
    private static List<Task> betweenTicks(ConcreteRun run, Stepper stepper) {
        List<Task> tasks = new ArrayList<>();
        for (int ticks = 0; ticks < 2; ) {
            Task task = run.candidates().firstEntry().getValue();
            ticks += task.effect() == Effect.TICK ? 1 : 0;
            if (ticks == 1 && task.effect() == Effect.ACCESS) {
                tasks.add(task);
            }
            run.apply(0, stepper.step(task, run.memory()).get(0));
        }
        return tasks;
    }

    private static String describe(Task task) {
        Footprint footprint = task.footprint;
        return (task.access() == CellUsage.READ ? "read " : "write ")
                + footprint.slots()
                + (footprint.location() instanceof JvmField field
                        ? " of " + field
                        : " from " + (footprint.firstSlot() - JvmClass.FIRST_SLOT));
    }

    /** Those without a rule each break one condition of the rule for objects that are out of reach. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        ownObjects               | 2..2 | PRIVATE
        rivalWaitsForMyLock      | 2..2 | PRIVATE
        besideAnEndlessLoop      | 0..1 | PRIVATE
        raceAfterAPrivateAccess  | 1..2 | PRIVATE
        ownSlots                 | 2..2 | PRIVATE
        onlyRead                 | 1..1 | READ_ONLY
        guarded                  | 2..2 | FORECAST
        heldByBoth               | 1..2 |
        rivalWaitsForAnotherLock | 1..2 |
        behindFields             | 0..1 |
        behindAStaticField       | 0..1 |
        inTheImage               | 0..1 |
        behindItsOwnThread       | 0..1 |
        mainJoinsAnotherThread   | 0..1 |
        sumDuringAReset          | 0..1 |
        """)
    void eachHasItsAnswerWithAndWithoutReductions(String entry, String answer, @Nullable Reduction rule) {
        Program program = JavaText.entry(SOURCE, entry);
        Bounds reduced = program.bounds("E(result)");
        Bounds plain = program.with(PLAIN).bounds("E(result)");
        for (Bounds bounds : List.of(reduced, plain)) {
            Range range = bounds.queries().get(0);
            assertThat(range.min() + ".." + range.max()).isEqualTo(answer);
        }
        assertThat(plain.exploration().statistics().reductions().values()).containsOnly(0L);
        if (rule != null) {
            assertThat(uses(reduced, rule)).isPositive();
        }
    }

    @Test
    void anUnparkJustBeforeAStartIsLost() {
        Program program = JavaText.entry(SOURCE, "unparkAroundAStart");
        for (Program each : List.of(program, program.with(PLAIN))) {
            assertThat(each.bounds().exploration().outcome()).isInstanceOf(Fault.class);
        }
    }

    @Test
    void onlyAnObjectOutOfReachCountsAsPrivate() {
        Bounds own = JavaText.entry(SOURCE, "ownObjects").bounds();
        Bounds shared = JavaText.entry(SOURCE, "heldByBoth").bounds();
        assertThat(uses(shared, Reduction.PRIVATE)).isZero();
        assertThat(own.exploration().states()).isLessThan(shared.exploration().states());
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(1, Integer.getInteger("programs", 100));
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void reducedAndPlainAnswersAreEqual(@ForAll("seeds") long seed) {
        String text = ReachPrograms.of(seed * 0x9E3779B97F4A7C15L);
        Program program = JavaText.load(JavaText.compile(text));
        Bounds reduced = program.bounds(QUERIES);
        Bounds plain = program.with(PLAIN).bounds(QUERIES);
        assertThat(reduced.queries()).as(text).isEqualTo(plain.queries());
        assertThat(summary(reduced)).as(text).isEqualTo(summary(plain));
        Statistics.collect(uses(reduced, Reduction.PRIVATE) > 0);
        Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 30));
    }

    private static long uses(Bounds bounds, Reduction rule) {
        return bounds.exploration().statistics().reductions().get(rule.description());
    }

    private static Object summary(Bounds bounds) {
        Outcome outcome = bounds.exploration().outcome();
        return outcome instanceof Fault fault ? fault.probability().orElseThrow() : outcome;
    }
}
