package dev.lodestar.logic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Verdict;
import dev.lodestar.logic.MixedPrograms.Form;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Laws that relate one claim to another, on programs that mix the features. {@code -Dprograms=20000} makes a long run. */
class MixedLawsTest {
    private static final Options PLAIN = Options.defaults().withReductions(false);

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs()
                .between(1, Integer.getInteger("programs", 400))
                .map(seed -> seed * 0x9E3779B97F4A7C15L);
    }

    private static Program program(long seed, Form form) {
        return Program.parse(MixedPrograms.of(seed, form));
    }

    private static boolean holds(Program program, String claim) {
        Verdict verdict = program.check(claim).verdict();
        assertThat(verdict).isNotEqualTo(Verdict.UNKNOWN);
        return verdict == Verdict.HOLDS;
    }

    private static void cover(String label, boolean value) {
        Statistics.label(label)
                .collect(value)
                .coverage(seen ->
                        List.of(true, false).forEach(each -> seen.check(each).count(n -> n > 10)));
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void reductionsChangeNoVerdictAndNoBound(@ForAll("seeds") long seed) {
        Program program = program(seed, Form.ANNOTATED).withParam("step", MixedPrograms.step(seed));
        String text = MixedPrograms.of(seed, Form.ANNOTATED) + MixedPrograms.step(seed);

        for (String claim : List.of(
                "safe", "terminates", "schedule_independent_safety", "race_free", "disentangled", "reducible")) {
            assertThat(holds(program, claim)).as(claim + " of " + text).isEqualTo(holds(program.with(PLAIN), claim));
        }
        assertThat(program.bounds("E(result)", "E(cost)").queries())
                .as(text)
                .isEqualTo(program.with(PLAIN).bounds("E(result)", "E(cost)").queries());
        cover("safe", holds(program, "safe"));
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void aContractHoldsJustWhereItsAssertionDoes(@ForAll("seeds") long seed) {
        Program annotated = program(seed, Form.ANNOTATED);
        Program asserted = program(seed, Form.ASSERTED);
        if (holds(annotated, "safe") && holds(asserted, "reducible")) {
            boolean holds = holds(annotated, "reducible");

            assertThat(holds).as(MixedPrograms.of(seed, Form.ANNOTATED)).isEqualTo(holds(asserted, "safe"));
            cover("contracts hold", holds);
        }
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void aBrokenInvariantEndsTheRunAsAnAtomicAssertionDoes(@ForAll("seeds") long seed) {
        Program guarded = program(seed, Form.ANNOTATED);
        Program asserted = program(seed, Form.GUARD_ASSERTED);

        for (String claim : List.of("safe", "schedule_independent_safety", "disentangled")) {
            assertThat(holds(guarded, claim))
                    .as(claim + " of " + MixedPrograms.of(seed, Form.ANNOTATED))
                    .isEqualTo(holds(asserted, claim));
        }
        // The assertion reads the cell that has just been written, which can add no race.
        boolean isRaceFree = holds(guarded, "race_free");
        assertThat(isRaceFree).as(MixedPrograms.of(seed, Form.ANNOTATED)).isEqualTo(holds(asserted, "race_free"));
        cover("race free", isRaceFree);
    }

    /** A model with a function for its param is the program with that param, so each refines the other. */
    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void aGivenFunctionIsExploredAsIfItStoodInTheModel(@ForAll("seeds") long seed) throws IOException {
        String text = seed % 3 == 0 ? MixedPrograms.of(seed, Form.ANNOTATED) : MixedPrograms.typed(seed);
        String step = MixedPrograms.step(seed);
        Program written = Program.parse(text).withParam("step", step).with(PLAIN);
        Bounds bounds = written.bounds("E(result)");
        Assume.that(!bounds.queries().isEmpty());
        Path model = Files.writeString(Files.createTempFile("model", ".lode"), text);
        String claim = "refines \"" + model.toString().replace('\\', '/') + "\" { step = given }";
        String given = "let given = " + step + "\n";

        try {
            assertThat(holds(Program.parse(text + given).withParam("step", step), claim))
                    .as(text + step)
                    .isTrue();
            for (int value = 0; value < 3; value++) {
                boolean canBeCertain = holds(written, "not P(result = " + value + ") < 1");
                assertThat(holds(Program.parse(given + "let main () = " + value), claim))
                        .as(text + step)
                        .isEqualTo(canBeCertain);
                cover("constant refines", canBeCertain);
            }
        } finally {
            Files.delete(model);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        reducible # false # let y = ref 0 with non-mover in let f () with atomic requires (!y = 0) = () in ignore (fork (f ())); y := 1
        reducible # false # let y = ref 0 with right-mover in let f () with atomic requires (!y = 0) = () in ignore (fork (f ())); y := 1
        reducible # true  # let x = ref 0 in let y = ref 0 with non-mover in invariant (!y = 0); (y := 1; x := 1) ||| x := 2
        reducible # true  # let y = ref 0 in invariant (!y = 0); y := 1 ||| await (!y = 1)
        reducible # false # let y = ref 0 in invariant (!y = 0); y := 1 ||| !y
        reducible # true  # let x = ref 0 in let y = ref 0 in invariant (!x <= !y); x := 1 ||| y := 1
        reducible # true  # let x = ref 0 in let y = ref 0 in invariant (!x = 0 || !y < 5); x := 1 ||| y := 1
        reducible # false # let x = ref 0 with monotonic (old <= new) in ignore (x := 1 ||| x := 2); !x
        reducible # false # let x = ref 0 in let y = ref 0 in witness x (fun n -> !y <= n) ||| y := 1
        race_free # true  # let x = ref 0 in let y = ref 0 in invariant (!x + !y < 5); x := 1 ||| y := 1
        race_free # true  # let x = ref 0 in let y = ref 1 with monotonic (old <= new) in (y := 0; x := 1) ||| x := 2
        race_free # false # let x = ref 0 in let y = ref 0 in witness x (fun n -> !y >= n) ||| y := 1
        disentangled # true  # let x = ref [] in let y = ref 0 in invariant (!y = 0); (y := 1; x := [!y]) ||| !x
        disentangled # false # let x = ref [] in invariant (length !x < 2); x := [ref 0] ||| !x
        safe # true  # let c = ref 0 in let w = witness c (fun n -> n >= 0) in invariant (recall w < 2); c := 1 ||| await (recall w = 1)
        safe # true  # let c = ref 0 in recall (witness c (fun n -> let own = ref n in recall (witness own (fun k -> k = 0)) = !own))
        safe # false # let c = ref 0 in witness c (fun n -> flip 1)
        safe # false # let c = ref 0 in witness c (fun n -> while !c = 0 do () done; true)
        """)
    void whereTwoFeaturesMeet(String claim, boolean expected, String main) {
        Program program = Program.parse("let main () = " + main);

        assertThat(holds(program, claim)).isEqualTo(expected);
        assertThat(holds(program.with(PLAIN), claim)).isEqualTo(expected);
    }
}
