package dev.lodestar.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Fault;
import dev.lodestar.Options;
import dev.lodestar.Outcome;
import dev.lodestar.Program;
import dev.lodestar.Range;
import dev.lodestar.Verdict;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Accesses that are no scheduling points, because no other thread can race with them. {@code -Dprograms=5000} makes a long run. */
class SharingTest {
    private static final ScenarioSource FILE = JavaText.file("scenarios/Sharing.java");
    private static final String[] QUERIES = {"E(result)", "P(result mod 3 = 1)"};

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(1, Integer.getInteger("programs", 200));
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void reducedAndPlainAnswersAreEqual(@ForAll("seeds") long seed) {
        String text = SharingPrograms.of(seed * 0x9E3779B97F4A7C15L);
        Program program = JavaText.load(JavaText.compile(text));
        Bounds reduced = program.bounds(QUERIES);
        Bounds plain = program.with(Options.defaults().withReductions(false)).bounds(QUERIES);
        assertThat(reduced.queries()).as(text).isEqualTo(plain.queries());
        assertThat(summary(reduced)).as(text).isEqualTo(summary(plain));
    }

    private static Object summary(Bounds bounds) {
        Outcome outcome = bounds.exploration().outcome();
        return outcome instanceof Fault fault ? fault.probability().orElseThrow() : outcome;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ownElements              | 4
        ownElementsBetweenTosses | 40
        claimedElements          | 20
        oneLock                  | 100
        aLockForEachBox          | 60
        """)
    void accessesThatCannotRaceAddNoStates(String entry, long states) {
        assertThat(JavaText.entry(FILE, entry).bounds(QUERIES).exploration().states())
                .isLessThanOrEqualTo(states);
    }

    /** Each breaks one condition, so that an update can be lost or a read can come early. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sameElement              | 1 | 2
        ownElementAndThenTheSame | 1 | 3
        onlyOneLocks             | 1 | 2
        differentLocks           | 1 | 2
        afterTheLock             | 1 | 2
        readBeforeTheJoins       | 0 | 1
        readAfterTheWrongJoin    | 0 | 1
        grandchildIsNotJoined    | 0 | 1
        spinOnAnElement          | 2 | 2
        readByACopy              | 0 | 1
        """)
    void aRaceIsStillExplored(String entry, int least, int greatest) {
        Program program = JavaText.entry(FILE, entry);
        for (boolean reduces : new boolean[] {true, false}) {
            Range range = program.with(Options.defaults().withReductions(reduces))
                    .bounds("E(result)")
                    .queries()
                    .get(0);
            assertThat(List.of(range.min(), range.max()))
                    .map(Object::toString)
                    .containsExactly("" + least, "" + greatest);
        }
    }

    @Test
    void aLoopThatCountsUntilItIsStoppedHidesNoFault() {
        Program program = JavaText.entry(FILE, "countUntilStopped");
        assertThat(program.with(Options.defaults().withMaxStates(2000))
                        .check("safe")
                        .verdict())
                .isEqualTo(Verdict.REFUTED);
    }
}
