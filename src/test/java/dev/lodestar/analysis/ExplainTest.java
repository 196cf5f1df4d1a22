package dev.lodestar.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Checks;
import dev.lodestar.Evidence;
import dev.lodestar.Extreme;
import dev.lodestar.Program;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Range;
import dev.lodestar.Scheduler;
import dev.lodestar.Step;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ExplainTest {
    private static Scheduler explain(String main, Extreme extreme, String query) {
        return Program.parse("let rec diverge () = diverge ()\nlet main () = " + main)
                .explain(extreme, query)
                .scheduler()
                .orElseThrow();
    }

    private static List<String> texts(List<Step> steps) {
        return steps.stream().map(Step::text).toList();
    }

    @Test
    void aDecisionNamesThreadsVariablesAndBothValues() {
        Scheduler scheduler = explain(
                "let x = ref 0 in let (coin, _) = (let coin = uniform 1 2 in x := 1; coin) ||| x := 2 in if coin = !x then 1 else 0",
                Extreme.MAX,
                "E(result)");

        assertThat(scheduler.turns()).isNotEmpty().allSatisfy(turn -> {
            String coin = turn.threads().get(0).variables().get("coin");
            assertThat(turn.chosen().step().thread()).isEqualTo(coin.equals("1") ? 2 : 1);
            assertThat(turn.cells()).containsEntry("x", "0");
            assertThat(List.of(turn.chosen().value().lo(), turn.worst().value().lo()))
                    .containsExactly(1.0, 0.0);
        });
    }

    /** Spinning keeps the optimal value at every step, and never gets there. */
    @Test
    void aChoiceThatMakesNoProgressIsNotTaken() {
        for (Extreme extreme : Extreme.values()) {
            Scheduler scheduler = explain(
                    "let go = ref false in ignore (while not !go do () done ||| go := true); choose [1; 2]",
                    extreme,
                    "E(result)");

            assertThat(scheduler.runs()).singleElement().satisfies(run -> {
                assertThat(run.probability()).contains(BigFraction.ONE);
                assertThat(run.result()).contains(extreme == Extreme.MIN ? "1" : "2");
            });
        }
    }

    @Test
    void anInfiniteCostComesWithAWayToTheLoopThatPays() {
        Scheduler.Loop loop = explain("""
                        match choose [0; 1; 2; 3] with
                        | 0 -> while choose [true; false] do () done
                        | 1 -> while true do tick 9 done
                        | 2 -> tick 5
                        | _ -> if not (flip 0.99) then while choose [true; false] do if not (flip 0.5) then tick 1 done
                        """, Extreme.MAX, "E(cost)").loop().orElseThrow();

        assertThat(loop.wayIn()).extracting(step -> step.value().orElse("")).startsWith("3", "false");
        assertThat(texts(loop.round())).contains("tick 1");
        assertThat(texts(loop.wayOut())).endsWith("return");
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void explanationsAgreeWithTheBounds(@ForAll long seed, @ForAll Extreme extreme, @ForAll boolean ofCost) {
        Program program = Program.parse(RandomPrograms.of(seed));
        String query = ofCost ? "E(cost)" : "E(fst result + snd result)";
        Optional<Scheduler> found = program.explain(extreme, query).scheduler();
        Assume.that(found.isPresent());
        Scheduler scheduler = found.orElseThrow();
        Range range = program.range(query);

        assertThat(scheduler.value()).isEqualTo(extreme == Extreme.MIN ? range.min() : range.max());
        assertThat(scheduler.loop().isPresent()).isEqualTo(scheduler.value().isInfinite());
        scheduler.loop().ifPresent(loop -> assertThat(texts(loop.round())).anyMatch(text -> text.startsWith("tick")));
        assertThat(scheduler.turns())
                .allSatisfy(turn -> assertThat(turn.chosen().value().lo()
                                > turn.worst().value().lo())
                        .isEqualTo(extreme == Extreme.MAX));
    }

    @Test
    void refutedClaimsCarryTheSchedulerThatRefutesThem() {
        Checks checks = Program.load(Path.of("programs/cas_counter.lode"))
                .check("E(result) >= 4", "E(result) = 163 / 32", "E(result) < 4", "unmodelled", "E(result) < 6");

        assertThat(checks.claims())
                .extracting(claim -> claim.evidence() instanceof Evidence.Comparison comparison
                        ? comparison.scheduler()
                        : ((Evidence.Separated) claim.evidence()).scheduler())
                .extracting(scheduler ->
                        scheduler.map(found -> found.value().toString()).orElse("none"))
                .containsExactly("399/128", "399/128", "163/32", "163/32", "none");
    }
}
