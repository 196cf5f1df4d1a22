package dev.lodestar.logic.races;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Decision;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** The theorems of Musketeer and DisLog, and each check against a plainer one, on random programs. */
@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF)
class ForkJoinLawsTest {
    private static final Options PLAIN = Options.defaults().withReductions(false);
    private static final String[] QUERIES = {"E(result)", "E(result * result mod 7)", "E(cost)"};

    private static List<Verdict> verdicts(Program program, String... claims) {
        return program.check(claims).claims().stream().map(Decision::verdict).toList();
    }

    private static void coverBoth(String label, Verdict verdict, int percent) {
        Statistics.label(label)
                .collect(verdict)
                .coverage(seen -> Stream.of(Verdict.HOLDS, Verdict.REFUTED)
                        .forEach(each -> seen.check(each).percentage(share -> share > percent)));
    }

    @Property(tries = 300, seed = "1")
    void aWellTypedProgramIsIndependentAndOneOrderSpeaksForAll(@ForAll long seed) {
        String text = ForkJoinPrograms.of(seed, false);
        Program program = Program.parse(text);
        Verdict typed = program.check("well_typed").verdict();
        coverBoth("well_typed", typed, 25);
        if (typed == Verdict.HOLDS) {
            Bounds single = program.bounds(QUERIES);
            Bounds full = program.with(PLAIN).bounds(QUERIES);

            assertThat(program.with(PLAIN).check("schedule_independent_safety").verdict())
                    .as(text)
                    .isEqualTo(Verdict.HOLDS);
            assertThat(single.exploration().isSequential()).as(text).isTrue();
            assertThat(single.queries()).as(text).isEqualTo(full.queries());
            assertThat(single.exploration().outcome())
                    .as(text)
                    .isEqualTo(full.exploration().outcome());
        }
    }

    @Property(seed = "2")
    void aRaceFreeProgramIsDisentangled(@ForAll long seed) {
        String text = ForkJoinPrograms.of(seed, true);
        List<Verdict> verdicts = verdicts(Program.parse(text), "race_free", "disentangled");

        assertThat(verdicts)
                .as(text)
                .isNotEqualTo(List.of(Verdict.HOLDS, Verdict.REFUTED))
                .doesNotContain(Verdict.UNKNOWN);
        assertThat(verdicts(Program.parse(text).with(PLAIN), "race_free", "disentangled"))
                .as(text)
                .isEqualTo(verdicts);
        coverBoth("race_free", verdicts.get(0), 25);
        coverBoth("disentangled", verdicts.get(1), 10);
    }

    @Property(seed = "3")
    void racesAreThoseThatVectorClocksFind(@ForAll long seed) {
        String text = ForkJoinPrograms.of(seed, true);
        Optional<Boolean> races = VectorClocks.races(text);
        Assume.that(races.isPresent());
        Verdict verdict = Program.parse(text).check("race_free").verdict();

        assertThat(verdict).as(text).isEqualTo(races.orElseThrow() ? Verdict.REFUTED : Verdict.HOLDS);
        coverBoth("race_free", verdict, 20);
    }

    @Property(tries = 300, seed = "4")
    void reductionsKeepTheVerdictsOnDeterminism(@ForAll long seed, @ForAll boolean isForkJoin) {
        String text = (isForkJoin ? ForkJoinPrograms.of(seed, true) : RandomPrograms.of(seed))
                + (isForkJoin ? "let run = main\nlet main () = assert (run () mod 3 > 0)" : "");
        List<Verdict> plain = verdicts(
                Program.parse(text).with(PLAIN.withMaxStates(30_000)), "deterministic", "schedule_independent_safety");
        Assume.that(!plain.contains(Verdict.UNKNOWN));

        assertThat(verdicts(Program.parse(text), "deterministic", "schedule_independent_safety"))
                .as(text)
                .isEqualTo(plain);
        coverBoth("deterministic", plain.get(0), 20);
        coverBoth("schedule_independent_safety", plain.get(1), 3);
    }
}
