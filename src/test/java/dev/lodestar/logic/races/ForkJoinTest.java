package dev.lodestar.logic.races;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Fault;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForkJoinTest {
    private static final String PRELUDE = """
            import "std/priority"
            import "std/det_set"
            import "std/par.lode"
            let rec diverge () = diverge ()
            let top x = x
            let make () = ref 0
            let main () = let (x, y, cells) = (make (), make (), array 2 0) in
            """;

    private static Program program(String body) {
        return Program.parse(PRELUDE + body);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            well_typed ==> HOLDS ==> x := 1 ||| y := uniform 0 1
            well_typed ==> HOLDS ==> x := 1; ignore (!x ||| !x); x := 2
            well_typed ==> HOLDS ==> let incr c = c := !c + 1 in incr x ||| incr y
            well_typed ==> HOLDS ==> parfor i = 0 to 1 do let own = make () in own := cells.(i) done
            well_typed ==> HOLDS ==> par_for 1 9 (fun i -> let own = array 1 i in own.(0) <- 1; priority_write x own.(0)); !x ||| !x
            well_typed ==> HOLDS ==> let unused () = choose [1] in 0
            well_typed ==> REFUTED ==> x := 1 ||| !x
            well_typed ==> REFUTED ==> faa x 1 ||| faa x 1
            well_typed ==> REFUTED ==> priority_write x 1 ||| priority_read x
            well_typed ==> REFUTED ==> parfor i = 0 to 1 do cells.(i) <- 1 done
            well_typed ==> REFUTED ==> let z = if flip 0.5 then x else y in z := 1 ||| !y
            well_typed ==> REFUTED ==> let box = ref y in box := x; !box := 1 ||| !x
            well_typed ==> REFUTED ==> let write = cas x 0 in write 1 ||| !x
            well_typed ==> REFUTED ==> let last = fold (fun _ c -> c) y (rev [x] @ []) in last := 1 ||| !x
            well_typed ==> REFUTED ==> match Some { it = map top [x] } with Some r -> nth r.it 0 := 1 ||| !x
            well_typed ==> REFUTED ==> let priority_write r n = r := n in priority_write x 1 ||| priority_write x 2
            well_typed ==> UNKNOWN ==> choose [0; 1] ||| uniform 0 1
            well_typed ==> UNKNOWN ==> fork 1
            well_typed ==> UNKNOWN ==> det_set (fun n -> uniform 0 n) 2
            well_typed ==> UNKNOWN ==> (det_set top 2).slots
            well_typed ==> UNKNOWN ==> det_add { slots = cells; hash = top } 1
            deterministic ==> HOLDS ==> ignore (faa x (uniform 0 1) ||| faa x 2); !x
            deterministic ==> REFUTED ==> choose [0; 1] ||| uniform 0 1
            deterministic ==> REFUTED ==> if choose [true; false] then 1 else 2 * uniform 0 1
            deterministic ==> REFUTED ==> assert (flip 0.5)
            schedule_independent_safety ==> HOLDS ==> assert (flip 0.5) ||| x := 1
            schedule_independent_safety ==> HOLDS ==> diverge () ||| assert false
            schedule_independent_safety ==> REFUTED ==> fork (assert (flip 0.5))
            schedule_independent_safety ==> REFUTED ==> x := 1 ||| assert (flip (1 / (2 + !x)))
            race_free ==> HOLDS ==> x := 1; ignore (!x ||| !x); x := 2
            race_free ==> HOLDS ==> let t = fork (x := 1) in y := 1 ||| (join t; !x)
            race_free ==> HOLDS ==> while flip 0.5 do join (fork (x := 1)) done
            race_free ==> HOLDS ==> assert false
            race_free ==> REFUTED ==> let t = fork (x := 1) in !x ||| join t
            race_free ==> REFUTED ==> let m = mutex () in parfor _ = 1 to 2 do acquire m; release m done
            race_free ==> REFUTED ==> await (!x = 1) ||| x := 1
            race_free ==> REFUTED ==> cas x 5 6 ||| !x
            race_free ==> REFUTED ==> atomic (x := 1) ||| atomic !x
            disentangled ==> HOLDS ==> (x := 1; x := None; x := []; x := top; x := abs) ||| !x
            disentangled ==> HOLDS ==> let old = [(1, 2)] in (x := old; x := nth old 0) ||| !x
            disentangled ==> HOLDS ==> ignore (x := (1, 2) ||| x := ref 0); !x
            disentangled ==> HOLDS ==> let rec f a b = x := f in f 1 2 ||| !x
            disentangled ==> HOLDS ==> let t = fork (x := Some 1) in 0 ||| (join t; !x)
            disentangled ==> HOLDS ==> (x := 1; if [1] <> [1] then x := ref 0) ||| !x
            disentangled ==> REFUTED ==> x := (1, 2) ||| !x
            disentangled ==> REFUTED ==> x := [1] ||| cas x 7 8
            disentangled ==> REFUTED ==> x := (fun () -> 1) ||| !x
            disentangled ==> REFUTED ==> x := max 1 ||| !x
            disentangled ==> REFUTED ==> (let rec f () = x := f in f ()) ||| !x
            disentangled ==> REFUTED ==> x := (1 ||| 2) ||| !x
            disentangled ==> REFUTED ==> x := cell (array 1 0) 0 ||| await (!x <> 0)
            disentangled ==> REFUTED ==> ignore (fork !x); x := range 1 2
            """)
    void aClaimHasItsVerdict(String claim, Verdict verdict, String body) {
        assertThat(program(body).check(claim).verdict()).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '"', textBlock = """
            dumas ==> faa total 42 ==> total := 42 ==> independent ==> P(fault) ranges from 0 to 1
            priority_writes ==> best (uniform 1 4) ==> best (priority_read best + 1) ==> typed ==> cannot share `best`
            priority_writes ==> priority_write best (uniform 1 4) ==> best := uniform 1 4 ==> same ==> P(result =
            det_dedup ==> det_add set items.(i) ==> det_add set (length (det_elements set)) ==> typed ==> cannot share `set`
            scratchpad ==> shared.(0) <- blank; ==> (); ==> untangled ==> allocates `Some (if old = blank then 1 else 2)`
            lazy_lookup ==> if x <> None then ==> if !found = None then ==> untangled ==> reads it by `!found`
            hash_dedup ==> hash_add set (nth items i) ==> hash_add set (nth keys i, ()) ==> untangled ==> std/hash_set.lode:7
            lazy_dedup ==> (owners.(i) = task || ==> (true || ==> untangled ==> reads it by `slots.(i)`
            """)
    void aBrokenTwinIsRefuted(String name, String right, String wrong, String claim, String evidence)
            throws IOException {
        String text = Files.readString(Path.of("programs", name + ".lode"))
                .replace("import \"hash", "import \"programs/hash");
        Decision decision =
                Program.parse(text.replace(right, wrong)).check(claim).claim(claim);

        assertThat(decision.verdict()).isEqualTo(Verdict.REFUTED);
        assertThat(decision.evidence().describe()).contains(evidence);
    }

    @Test
    void aRefutationNamesBothThreadsAndBothPlaces() {
        Checks checks = program("ignore (\n!x |||\nx := Some 1)").check("race_free", "disentangled", "well_typed");

        assertThat(checks.claim("race_free").evidence())
                .isInstanceOfSatisfying(
                        Evidence.Conflict.class,
                        race -> assertThat(List.of(race.first(), race.second()))
                                .extracting(step ->
                                        step.thread() + "@" + step.place().line())
                                .containsExactlyInAnyOrder("1@9", "2@10"));
        assertThat(checks.claim("disentangled").evidence().describe())
                .startsWith("thread 2 allocates `Some 1` (<program>:10:6) and thread 1 reads it by `!x`");
        assertThat(checks.claim("well_typed").evidence().describe())
                .contains("`x`", "reads it at `!x` (<program>:9:1)", "<program>:10:1");
        assertThat(program("choose [1]")
                        .check("well_typed")
                        .claims()
                        .get(0)
                        .evidence()
                        .describe())
                .startsWith("`choose` (<program>:8:1)");
    }

    @Test
    void anOrderThatCanDivergeDoesNotSpeakForAll() {
        for (String body : List.of(
                "diverge () ||| assert false",
                "assert false ||| diverge ()",
                "assert false ||| (if flip 0.5 then diverge ())")) {
            assertThat(program(body).bounds().exploration().outcome())
                    .isInstanceOfSatisfying(
                            Fault.class,
                            fault -> assertThat(fault.probability()).contains(BigFraction.ONE));
        }
    }

    @Test
    void aTypedProgramIsSafeThroughOneOrder() {
        Program dedup = Program.load(Path.of("programs/det_dedup.lode"))
                .withParam("n", 200)
                .with(Options.defaults().withMaxStates(2000));

        assertThat(dedup.check("safe").verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(dedup.check("safe").exploration().isSequential()).isTrue();
        assertThat(dedup.check("typed").exploration().states()).isZero();
    }

    /** The type of the deterministic set rests on this, for tables that wrap round and fill up. */
    @ParameterizedTest
    @ValueSource(strings = {"[2; 5; 8]", "[5; 2; 5]", "[1; 4; 2]", "[0; 8; 5]"})
    void theDeterministicSetIsDeterministic(String numbers) {
        String body = "let set = det_set top 3 in parfor i = 0 to 2 do det_add set (nth " + numbers
                + " i) done; map (fun i -> set.slots.(i)) [0; 1; 2]";

        assertThat(program(body).check("deterministic").verdict()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aProgramThatIsTooHardToTypeIsExploredInFull() {
        Program recursive = program("""
                let rec f n = if n > 0 then ref (sum (map (fun c -> !c) [f 0; f 0; f 0; f 0; f 0; f 0; f 0; f 0])) else ref 1 in
                fst (!(f 1) ||| 0)
                """);
        Program curried = program("""
                let r = ref (fun a b c d e f g h i j k l -> a) in
                r := !r 1; r := !r 2; r := !r 3; r := !r 4; r := !r 5; r := !r 6; fst (8 ||| 0)
                """);

        for (Program program : List.of(recursive, curried)) {
            assertThat(program.range("E(result)")).hasToString("E(result) is 8");
            assertThat(program.bounds().exploration().isSequential()).isFalse();
        }
    }

    @Test
    void anUnknownLibraryFileIsAMistake() {
        assertThatThrownBy(() -> Program.parse("import \"std/lock\""))
                .hasMessageContainingAll("<program>:1:8", "std/spin_lock", "./std/lock");
    }
}
