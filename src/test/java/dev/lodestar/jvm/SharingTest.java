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
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Accesses that are no scheduling points, because no other thread can race with them. {@code -Dprograms=5000} makes a long run. */
class SharingTest {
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
        12 | a[me]++;                                                        | 4
        12 | for (int k = 0; k < 2; k++) { a[me] += k; Effects.flip(1, 2); } | 40
        4  | a[next.getAndIncrement()] = 1;                                  | 20
        4  | synchronized (a) { a[0]++; a[1]++; } next.incrementAndGet();    | 100
        4  | Box b = boxes[me % 2]; synchronized (b) { b.x++; b.x++; b.x++; } | 60
        """)
    void accessesThatCannotRaceAddNoStates(int threads, String body, long states) {
        assertThat(scenario(threads, body, "").bounds(QUERIES).exploration().states())
                .isLessThanOrEqualTo(states);
    }

    /** Each breaks one condition, so that an update can be lost or a read can come early. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a[0]++;                                                             |                                   | 1 | 2
        a[me]++; Effects.tick(1); a[0]++;                                    |                                   | 1 | 3
        if (me == 0) synchronized (a) { a[0]++; } else a[0]++;              |                                   | 1 | 2
        synchronized (boxes[me]) { a[0]++; }                                |                                   | 1 | 2
        synchronized (a) { a[1]++; } a[0]++;                                |                                   | 1 | 2
        if (me == 1) a[1] = 1;                                              | a[0] = a[1];                      | 0 | 1
        if (me == 1) a[1] = 1;                                              | threads[0].join(); a[0] = a[1];   | 0 | 1
        if (me == 1) new Thread(() -> a[0] = 1).start();                    |                                   | 0 | 1
        if (me == 0) a[0] = 1; else { while (a[0] == 0) {} a[0] = 2; }      |                                   | 2 | 2
        if (me == 1) a[1] = 1; else a[0] = a.clone()[1];                    |                                   | 0 | 1
        """)
    void aRaceIsStillExplored(String body, @Nullable String beforeJoins, int least, int greatest) {
        Program program = scenario(2, body, beforeJoins == null ? "" : beforeJoins);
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
        Program program = scenario(1, "while (boxes[0].x == 0) a[0]++;", "boxes[0].x = 1; assert a[0] != 2;");
        assertThat(program.with(Options.defaults().withMaxStates(2000))
                        .check("safe")
                        .verdict())
                .isEqualTo(Verdict.REFUTED);
    }

    private static Program scenario(int threads, String body, String beforeJoins) {
        return JavaText.load(JavaText.compile("""
            import dev.lodestar.Effects;
            public class It {
            static class Box { int x; }
            public static int run() throws Exception {
            int[] a = new int[12]; Box[] boxes = {new Box(), new Box()}; Thread[] threads = new Thread[%d];
            var next = new java.util.concurrent.atomic.AtomicInteger();
            for (int i = 0; i < threads.length; i++) { int me = i; threads[i] = new Thread(() -> { %s }); threads[i].start(); }
            %s
            for (Thread thread : threads) thread.join();
            return a[0]; } }
            """.formatted(threads, body, beforeJoins)));
    }
}
