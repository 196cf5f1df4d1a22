package dev.lodestar.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Range;
import dev.lodestar.Result;
import dev.lodestar.Verdict;
import dev.lodestar.monad.Computation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** Refinement between random programs, from their files. */
class SoundnessTest {
    private static final String[] QUERIES = {"E(result)", "E(result * result - 3 * result)", "P(result = 1)"};

    private static String program(long seed) {
        return RandomPrograms.tame(seed) + "let run = main\nlet main () = let (a, b) = run () in (a + b) mod 4\n";
    }

    /** A random mixture of the four results, resolved in part by choices. */
    private static String model(Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(4)) {
            case 0 -> String.valueOf(random.nextInt(4));
            case 1 ->
                "(if flip (1 / %d) then %s else %s)"
                        .formatted(2 + random.nextInt(3), model(random, depth - 1), model(random, depth - 1));
            default ->
                "(if choose [true; false] then %s else %s)"
                        .formatted(model(random, depth - 1), model(random, depth - 1));
        };
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void theorem31(@ForAll long seed, @ForAll boolean againstAProgram) throws IOException {
        Program program = Program.parse(program(seed));
        Assume.that(!program.bounds().queries().isEmpty());
        String text = againstAProgram ? program(seed + 1) : "let main () = " + model(new Random(seed), 3);
        Program model = Program.parse(text);
        Assume.that(!model.bounds().queries().isEmpty());
        Path file = Files.writeString(Files.createTempFile("model", ".lode"), text);
        String claim = "refines \"" + file.toString().replace('\\', '/') + "\"";
        Verdict verdict = program.check(claim).verdict();
        Verdict plain = program.with(Options.defaults().withReductions(false))
                .check(claim)
                .verdict();
        Files.delete(file);

        assertThat(verdict).isNotEqualTo(Verdict.UNKNOWN).isEqualTo(plain);
        if (verdict == Verdict.HOLDS) {
            for (String query : QUERIES) {
                Range inner = program.range(query);
                Range outer = model.range(query);
                assertThat(inner.min().exact().orElseThrow())
                        .isGreaterThanOrEqualTo(outer.min().exact().orElseThrow());
                assertThat(inner.max().exact().orElseThrow())
                        .isLessThanOrEqualTo(outer.max().exact().orElseThrow());
            }
        }
        Statistics.collect(verdict);
        Statistics.coverage(seen -> Stream.of(Verdict.HOLDS, Verdict.REFUTED)
                .forEach(each -> seen.check(each).percentage(share -> share > 20)));
    }

    /** Not only the extrema: reductions keep the whole set of distributions. */
    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void reducedAndPlainRefineEachOther(@ForAll long seed) {
        Program program = Program.parse(program(seed));
        Assume.that(!program.bounds().queries().isEmpty());
        Computation<Result> reduced = program.toComputation();
        Computation<Result> plain =
                program.with(Options.defaults().withReductions(false)).toComputation();

        assertThat(plain.refines(reduced).holds()).as(program(seed)).isTrue();
        assertThat(reduced.refines(plain).holds()).as(program(seed)).isTrue();
    }
}
