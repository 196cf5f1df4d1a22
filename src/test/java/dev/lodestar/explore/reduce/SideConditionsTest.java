package dev.lodestar.explore.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Fault;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;
import dev.lodestar.mdp.Rational;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** For each side condition of a reduction that random programs seldom meet, a program that needs it. */
class SideConditionsTest {
    private static final String CELLS = """
            let main () =
              let x = ref 0 in let y = ref 0 in let own = ref 0 in let m = mutex () in
            """;

    private static List<Program> both(String text) {
        Options options = Options.defaults().withMaxStates(50_000);
        Program program = Program.parse(text);
        return List.of(program.with(options), program.with(options.withReductions(false)));
    }

    private static void assertRange(String text, String range) {
        assertThat(both(text))
                .allSatisfy(program -> assertThat(program.range("E(result)")).hasToString("E(result) " + range));
    }

    @Test
    void aCellIsSharedHoweverDeepItLies() {
        assertRange(
                CELLS + "let box = ref (ref (ref x)) in snd ((x := 1; x := 2) ||| !(!(!(!box))))",
                "ranges from 0 to 2");
        assertRange(CELLS + "let box = ref (ref x) in snd ((x := 5; x := 0) ||| !(!(!box)))", "ranges from 0 to 5");
    }

    @Test
    void aThreadThatWaitsForAThirdIsStillARival() {
        assertRange(CELLS + """
                acquire m;
                let writer = fork (x := 5; x := 0) in
                let reader = fork (acquire m; !x) in
                ignore (choose [0; 1]); release m; join writer; join reader
                """, "ranges from 0 to 5");
    }

    @Test
    void aNewThreadWaitsWhileItsParentIsAtomic() {
        assertRange(CELLS + """
                let reader = fork (atomic (y := 1; !x)) in
                atomic (own := 1; x := 1; ignore (choose [0; 1]); x := 0);
                join reader
                """, "is 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"acquire m", "ignore (choose [0; 1])"})
    void aChoiceAfterARightMoverStaysAChoice(String first) {
        assertRange(CELLS + "fst ((%s; choose [1; 2]) ||| !x)".formatted(first), "ranges from 1 to 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ignore (uniform 0 1 ||| uniform 0 1)",
                "ignore (() ||| ())",
                "own := uniform 0 1; parfor _ = 1 to 2 do ignore (flip 0.5) done",
                "own := 0; for _ = 1 to 300 do ignore (flip 0.5) done",
                "own := uniform 0 1; y := uniform 0 1; own := !y + uniform 0 1",
                "while flip 0.5 do own := uniform 0 1 done",
                "y := ref 0"
            })
    void aThreadOfEndlessLeftMoversLeavesTheOthersTheirTurn(String body) {
        String text = CELLS + "ignore (fork (while true do %s done)); x := choose [1; 2]; !x".formatted(body);

        assertRange(text, "ranges from 1 to 2");
        assertThat(both(text))
                .allSatisfy(program ->
                        assertThat(program.bounds().exploration().outcome()).isEqualTo(Termination.FAIR));
    }

    @Test
    void outcomesWithOneHashStayApart() {
        Map<Integer, Long> seen = new HashMap<>();
        long second = 0;
        while (seen.putIfAbsent(Rational.of(second).hashCode(), second) == null) {
            second += 1_000_003 + second % 1_009;
        }
        long first = seen.get(Rational.of(second).hashCode());
        String toss = "(if flip (1 / 3) then %d else %d)".formatted(first, second);

        for (String value : List.of("let v = %s in x := 1; v", "let c = ref %s in x := 1; !c")) {
            assertRange(CELLS + "if (%s) = %d then 1 else 0".formatted(value.formatted(toss), first), "is 1/3");
        }
    }

    @Test
    void aReleaseThatChecksAnInvariantCanBeDelayed() {
        assertThat(both(CELLS + """
                let lock = mutex () with invariant (!x = 0) in
                (acquire lock; y := 1; release lock) ||| (if !y = 1 then (x := 1; x := 0)); 0
                """))
                .allSatisfy(program -> assertThat(fault(program).probability()).contains(BigFraction.ONE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            acquire m; acquire m                              # deadlock
            acquire m; tick 1; ignore (flip 0.5); acquire m   # deadlock
            for i = 1 to 5 do x := i done; assert (!x <> 5)   # assertion
            """)
    void aSoloRunEndsAtAFaultAndKeepsItsSteps(String body, String kind) {
        List<Fault> faults =
                both("let ballast = array 300 0\n" + CELLS + "y := choose [0]; " + body + "; ballast.(0)").stream()
                        .map(SideConditionsTest::fault)
                        .toList();

        assertThat(faults.get(0).kind()).isEqualTo(kind);
        assertThat(faults.get(0).trace()).isEqualTo(faults.get(1).trace());
    }

    private static Fault fault(Program program) {
        return (Fault) program.bounds().exploration().outcome();
    }

    @Test
    void anAuditKeepsBothOrdersOfARace() {
        String text = "let x = ref 0 with non-mover\nlet main () = (x := 1) ||| (x := 2); !x";

        assertThat(Program.parse(text).check("reducible").verdict()).isEqualTo(Verdict.HOLDS);
        assertRange(text, "ranges from 1 to 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            let t = fork (!z) in atomic (y := 1; z := 1); join t                   # REFUTED
            let t = fork (atomic (y := 1; z := 1)) in !z + (join t; 0)             # REFUTED
            !z ||| atomic (y := 1; z := 1)                                         # REFUTED
            atomic (y := 1; z := 1) ||| !z                                         # REFUTED
            let t = fork (!w) in atomic (y := 0; y := 1; y := 0); join t           # REFUTED
            let t = fork (!w) in atomic (y := 1; y := 0); join t                   # REFUTED
            let t = fork (ignore (faa n 1) ||| cas n 10 0) in atomic (faa n 10; faa n (-10); ()); join t # HOLDS
            let add () = faa n 1; let c = ref 0 in yield; !c in add () ||| add ()  # HOLDS
            """)
    void anAuditSeesIntoAtomicBlocksAndThroughNames(String body, Verdict verdict) {
        Program program = Program.parse("""
                let y = ref 0 with non-mover
                let z = ref 0 with read both-mover write non-mover
                let w = ref 0 with both-mover if (!y = 0)
                let n = ref 0 with write both-mover if (new = old + 1) non-mover
                let main () =
                """ + body);

        assertThat(program.check("reducible").verdict()).isEqualTo(verdict);
    }
}
