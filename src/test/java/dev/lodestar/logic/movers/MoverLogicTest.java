package dev.lodestar.logic.movers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.BrokenPrograms;
import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Program;
import dev.lodestar.ProgramException;
import dev.lodestar.Range;
import dev.lodestar.Verdict;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MoverLogicTest {
    private static final String CELLS = """
            let m = mutex ()
            let x = ref 0 with both-mover if (holds m)
            let racy = ref 0 with non-mover
            """;

    private static Evidence.Irreducible refuted(String text) {
        Decision decision = Program.parse(text).check("reducible").claims().get(0);
        assertThat(decision.verdict()).as(text).isEqualTo(Verdict.REFUTED);
        return (Evidence.Irreducible) decision.evidence();
    }

    private static String twice(String body) {
        return CELLS + "let work () = " + body + "\nlet main () = parfor _ = 1 to 2 do work () done; 0";
    }

    private static String effects(Evidence.Irreducible evidence) {
        return evidence.stretch().stream().map(Evidence.Moved::effect).collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            even_client     # acquire m;           # ();                    # access     # let r = !x + n in     # E
            even_client     # yield;               # ();                    # stretch    # let u = add 2 in      # RBBBLR
            even_client     # '  add 2;'           # '  add 1;'             # guarantees # guarantees (even !x)  # RBBBLY
            even_client     # x := r;              # x := r + 2;            # ensures    # ensures (!x = old !x  # RBBBL
            even_client     # let x = ref 0        # let x = ref 1          # requires   # requires (even !x)    # Y
            even_client     # x := -1;             # yield;                 # atomicity  # yield;                # RBY
            positive_client # relies (!x >= 0)     # relies (!x <= old !x + 2) # relies  # relies (!x <= old     # RBBBLY
            spin_counter    # write right-mover    # write both-mover       # validity   # write both-mover if   # B
            spin_counter    # atomic right-mover   # atomic left-mover      # atomicity  # while not (cas l Free # R
            spin_counter    # '  spin_lock ();'    # ();                    # access     # let r = !x + n in     # E
            lock_free_stack # ref [] with non-mover # ref [] with right-mover # validity # let top = ref []      # RR
            lock_free_stack # let t = unstable top # let t = !top           # stretch    # (cas top t (v :: t))  # NN
            lock_free_stack # cas top t tail       # (top := tail; true)    # ensures    # ensures (old !top = r # RN
            lock_free_queue # while not (cas       # flip 0.5; while not (cas # stretch  # flip 0.5; while       # LN
            """)
    void aBrokenTwinIsRefutedAtTheRightLine(
            String name, String piece, String replacement, String kind, String line, String effects) {
        String text = BrokenPrograms.of(name, piece, replacement);
        Evidence.Irreducible evidence = refuted(text);
        assertThat(evidence.kind()).as(evidence.describe()).isEqualTo(kind);
        assertThat(BrokenPrograms.line(text, evidence.place())).contains(line);
        assertThat(effects(evidence)).isEqualTo(effects);
    }

    @Test
    void aYieldWhereTheRefutationSaysMendsIt() {
        String text = twice("acquire m; x := 1; release m; racy := 1");
        int column = refuted(text).yieldBefore().orElseThrow().column();
        int at = text.indexOf("let work") + column - 1;
        assertThat(Program.parse(text.substring(0, at) + "yield; " + text.substring(at))
                        .check("reducible")
                        .verdict())
                .isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aTossBeforeARacyReadIsNotAtomic() {
        String text = CELLS + """
                let guess () with atomic =
                  let coin = uniform 0 1 in
                  coin = !racy
                let main () = fst (guess () ||| racy := 1)
                """;
        Evidence.Irreducible evidence = refuted(text);
        assertThat(evidence.place().line()).isEqualTo(6);
        assertThat(effects(evidence)).isEqualTo("LN");
        assertThat(evidence.message()).contains("could not then be `atomic`");
        assertThat(Program.parse(text).range("P(result)").max().exact()).contains(BigFraction.ONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            racy := 1; while true do () done                       # divergence
            racy := 1; while true do ignore (flip 0.5) done        # divergence
            acquire m; racy := 1; while !x = 0 do () done          # divergence
            racy := 1; await (false)                               # stretch
            acquire m; racy := 1; acquire m                        # stretch
            racy := 1; choose [0; 1]                               # stretch
            racy := 1; atomic (racy := 2)                          # stretch
            atomic (x := 1)                                        # access
            await (!x = 0)                                         # access
            atomic (yield)                                         # atomicity
            """)
    void aStretchCannotBlockOrDivergeAfterItsCommit(String body, String kind) {
        assertThat(refuted(twice(body)).kind()).isEqualTo(kind);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "racy := 1; while flip 0.5 do tick 1 done",
                "while true do () done",
                "acquire m; acquire m",
                "let c = choose [0; 1] in racy := c; flip 0.5",
                "let own = ref 0 in racy := 1; own := 1; !own",
                "atomic (racy := !racy + uniform 0 1; racy := !racy + 1)",
                "racy := 1; join (fork (racy := 2)); racy := 3",
                "let a = array 2 0 with both-mover if (index = 0) non-mover in (a.(0) <- 1; a.(1) <- 1) ||| a.(1)"
            })
    void theseAreReducible(String body) {
        assertThat(Program.parse(twice(body)).check("reducible").verdict()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aCellWithoutAClauseMustBeFreeOfRaces() {
        assertThat(refuted("let main () = let c = ref 0 in (c := 1) ||| !c").message())
                .contains("has no mover clause");
    }

    @Test
    void aStepMustNotChangeTheEffectOfAnother() {
        String text = """
                let phase = ref 0 with non-mover
                let z = ref 0 with read both-mover if (!phase = 1) non-mover
                let main () = (phase := 1) ||| !z
                """;
        assertThat(refuted(text).message()).contains("becomes a both-mover through `phase := 1`");
    }

    @Test
    void anAccessThatAnotherStepForbidsIsReportedAsSuch() {
        String text = """
                let y = ref 0 with non-mover
                let w = ref 0 with both-mover if (!y = 0)
                let main () = (y := 1) ||| !w
                """;
        assertThat(refuted(text).kind()).isEqualTo("access");
    }

    @Test
    void anUnstableReadSeesWhatAStretchHides() {
        String text = BrokenPrograms.of(
                "even_client",
                "  !x\n",
                "  !x\nlet peek () with atomic ensures (even result) = unstable x\nlet main () = client () ||| peek ()\n");
        assertThat(refuted(text).message()).contains("for the result -1");
    }

    @Test
    void contractsSeeAdditionsAndMutexesAsTheyWere() {
        String text = """
                let m = mutex ()
                let total = ref 0 with write both-mover
                let add () with atomic ensures (!total = old !total + 3) = faa total 1; faa total 2; ()
                let lock () with atomic right-mover ensures (holds m && not (old (holds m))) = acquire m
                let main () = parfor _ = 1 to 2 do add (); lock (); add (); release m done; !total
                """;
        assertThat(Program.parse(text).check("reducible", "E(result) = 12").verdict())
                .isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aFalseClauseChangesNoBound() {
        Range range = Program.parse(
                        "let main () = let c = ref 0 with both-mover in parfor _ = 1 to 2 do c := !c + 1 done; !c")
                .range("E(result)");
        assertThat(range).hasToString("E(result) ranges from 1 to 2");
    }

    @Test
    void theWordsOfAnnotationsAreOrdinaryNames() {
        String text = """
                let f requires (yield, tid) = match ref requires with read -> !read + yield + tid
                let main () = let invariant = 4 in match f 1 (2, 3) with monotonic -> monotonic + invariant
                """;
        assertThat(Program.parse(text).range("E(result)")).hasToString("E(result) is 10");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            let c = ref 0 with both_mover                  # expected `both-mover`
            let c = ref 0 with both-mover if holds m       # a condition in parentheses
            let c = mutex () with both-mover               # the one clause that a mutex takes
            let c = abs 0 with non-mover                   # only `ref v`
            let f () with atomic relies (true) = 0         # takes no `relies`
            let rec f () with atomic = f ()                # takes no contract
            let f () with ensures (old 1 = 1) = 0          # `ensures` of an atomic function
            let f () with pure = 0                         # expected `atomic`
            let f () = yield ()                            # takes no argument
            let f = invariant                              # is no value
            let f = breach                                 # unbound name
            """)
    void aMistakenAnnotationIsNamed(String text, String message) {
        assertThatThrownBy(() -> Program.parse(text))
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining(message);
    }
}
