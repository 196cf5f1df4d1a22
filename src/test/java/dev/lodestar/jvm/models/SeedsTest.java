package dev.lodestar.jvm.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Assumption;
import dev.lodestar.Bounds;
import dev.lodestar.Estimates;
import dev.lodestar.Limit;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Range;
import dev.lodestar.Sampling;
import dev.lodestar.jvm.JavaText;
import dev.lodestar.jvm.ScenarioSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No generator gets the answer for one fixed seed, unless the program has given it that seed. */
class SeedsTest {
    private static final ScenarioSource FILE = JavaText.file("scenarios/Seeds.java");

    private static Program program(String entry) {
        return JavaText.entry(FILE, entry);
    }

    @ParameterizedTest
    @CsvSource({
        "everyClockSeed, 1/3, virtual-clock clock-seeds-differ",
        "everyClockSeededGenerator, 1/3, virtual-clock clock-seeds-differ",
        "timing, 1/3, virtual-clock clock-seeds-differ",
        "constantSeedBesideTheClock, 1, virtual-clock",
        "counting, 1/3, ''",
        "sameSmallSeed, 1, ''",
        "xorshiftFromACoin, 1/2, ''",
        "sharedSplittable, 1/3, independent-draws",
        "borrowedFromAField, 1/3, seeded-threads",
        "borrowedByALambda, 1/2, seeded-threads",
        "borrowedFromAnAtomic, 1/3, seeded-threads",
        "borrowedWithASeed, 1/3, ''",
        "keptByItsInitialiser, 1/3, ''",
        "parallelDraws, 1/4, ''",
        "drawsOfTheJdk, 1/12, ''"
    })
    void itIsExact(String entry, String probability, String assumed) {
        for (boolean reduces : new boolean[] {true, false}) {
            Bounds bounds = program(entry)
                    .with(Options.defaults().withReductions(reduces))
                    .bounds("P(result)");
            assertThat(bounds.queries())
                    .as(bounds.exploration().outcome().toString())
                    .map(Range::toString)
                    .singleElement()
                    .asString()
                    .matches("P\\(result\\) is " + probability + "( .*)?");
            assertThat(bounds.exploration().assumes().stream()
                            .map(Assumption::name)
                            .filter(name -> name.matches(".*(clock|draws|seeded).*")))
                    .containsExactlyInAnyOrder(assumed.isEmpty() ? new String[0] : assumed.split(" "));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "xorshift, scrambled from a clock",
        "congruential, scrambled from a clock",
        "smallCongruential, scrambled from a clock",
        "twister, scrambled from a clock",
        "xorshiftThatAvoidsZero, tests a clock's reading for zero",
        "ownState, the seed that Random() has given",
        "replayed, the seed that Random() has given",
        "rewound, the seed that Random() has given",
        "drawnSeed, more of the random value",
        "sameDrawnSeed, more of the random value",
        "copied, a copy of an ideal generator"
    })
    void itIsRefused(String entry, String cause) {
        assertThat(program(entry).bounds("P(result)").exploration().outcome())
                .isInstanceOfSatisfying(
                        Limit.class, limit -> assertThat(limit.message()).contains("Seeds.java:", cause));
    }

    @ParameterizedTest
    @CsvSource({"ownState, 3", "drawnSeed, 3", "everyClockSeed, 3", "replayed, 1", "rewound, 1", "sameDrawnSeed, 1"})
    void samplingDrawsRealSeeds(String entry, int oneIn) {
        Estimates.Estimate estimate = program(entry)
                .sample(Sampling.defaults().withSeed(1).withRuns(400), "P(result)")
                .queries()
                .get(0);
        assertThat(1.0 / oneIn).isBetween(estimate.lo(), estimate.hi());
    }

    @Test
    void samplingRefusesAScrambledClockToo() {
        assertThat(program("xorshift").sample(Sampling.defaults(), "P(result)").stop())
                .get()
                .isInstanceOf(Limit.class);
    }

    @Test
    void aDrawBesideSetSeedNeverSeesAThirdState() {
        assertThat(program("reseededMeanwhile").range("P(result)").min().toString())
                .startsWith("2147483647/2147483648");
    }

    @Test
    void readingTheClockCostsNoStates() {
        assertThat(program("raceOnTheClock").bounds("P(result)").exploration().states())
                .isEqualTo(
                        program("raceOnZero").bounds("P(result)").exploration().states());
    }
}
