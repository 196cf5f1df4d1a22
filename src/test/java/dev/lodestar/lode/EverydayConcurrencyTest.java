package dev.lodestar.lode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduling;
import dev.lodestar.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code swap}, {@code init}, {@code to_list}, the weighted tosses and {@code atomic when}, among other threads. */
class EverydayConcurrencyTest {
    private static final String SEMAPHORE = """
            let main () =
              let (free, count) = (ref 1, ref 0) in
              parfor _ = 1 to 2 do %s; count := !count + 1; free := 1 done;
              !count
            """;
    private static final String GUARDED = SEMAPHORE.formatted("atomic when !free > 0 do free := !free - 1 done");

    private static List<Program> both(String text) {
        Program program = Program.parse(text);
        return List.of(program, program.with(Options.defaults().withReductions(false)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            let (a, b) = swap x 1 ||| swap x 1 in a + b ==> is 1
            snd (ignore (swap x 1) ||| !x) ==> ranges from 0 to 1
            (ignore (swap x 1) ||| ignore (swap x 2)); !x ==> ranges from 1 to 2
            let box = ref x in snd ((swap box (ref 0) := 1) ||| !x) ==> ranges from 0 to 1
            let box = ref (ref 0) in snd ((ignore (swap box x); !box := 1) ||| !x) ==> ranges from 0 to 1
            snd ((let a = init 1 (fun _ -> x) in a.(0) := 1) ||| !x) ==> ranges from 0 to 1
            let a = array 1 x in snd ((nth (to_list a) 0 := 1) ||| !x) ==> ranges from 0 to 1
            let a = array 2 0 in snd ((a.(0) <- 1; a.(1) <- 1) ||| (if to_list a = [0; 1] then 1 else 0)) ==> ranges from 0 to 1
            let a = array 2 0 in snd ((a.(0) <- 1; a.(1) <- 1) ||| (if atomic (to_list a) = [0; 1] then 1 else 0)) ==> is 0
            snd ((weighted [(1, x); (3, ref 0)] := 1) ||| !x) ==> ranges from 0 to 1/4
            snd ((nth (shuffle [ref 0; x]) 0 := 1) ||| !x) ==> ranges from 0 to 1/2
            let r = { a = 0; c = x } in snd (({ r with a = 1 }.c := 1) ||| !x) ==> ranges from 0 to 1
            let r = { c = 0 } in snd ((let { c } = { r with c = x } in c := 1) ||| !x) ==> ranges from 0 to 1
            snd ((x := 1) ||| (match 0 with _ when !x = 1 -> 1 | _ -> 0)) ==> ranges from 0 to 1
            snd ((x := 1; x := 2) ||| atomic when !x > 0 do !x done) ==> ranges from 1 to 2
            snd (atomic when true do x := 1; x := choose [0; 2] done ||| !x mod 2) ==> is 0
            ignore (fork (atomic when !x = 0 do x := !x + 5 done)); x := 1; !x ==> is 1
            """)
    void reductionsKeepEveryInterleaving(String body, String range) {
        for (Program program : both("let main () = let x = ref 0 in " + body)) {
            assertThat(program.range("E(result)")).hasToString("E(result) " + range);
        }
    }

    @Test
    void nothingComesBetweenTheTestAndTheBody() {
        for (Scheduling scheduling : Scheduling.values()) {
            for (Program program : both(GUARDED)) {
                assertThat(program.under(scheduling).check("E(result) = 2").verdict())
                        .isEqualTo(Verdict.HOLDS);
            }
            assertThat(Program.parse(SEMAPHORE.formatted("await (!free > 0); atomic (free := !free - 1)"))
                            .under(scheduling)
                            .check("E(result) = 2")
                            .verdict())
                    .isEqualTo(Verdict.REFUTED);
        }
    }

    /** With a second turn for the store, a sequence could tell the two sides of the coin apart by their length. */
    @ParameterizedTest
    @CsvSource({"ignore (swap x 1), 1/2", "atomic when !x >= 0 do x := !x + 1 done, 1/2", "x := !x + 1, 1"})
    void itTakesOneTurn(String write, String greatest) {
        String text = """
                let main () =
                  let x = ref 0 in
                  let (coin, seen) = (let c = flip 0.5 in (if c then x := 1 else %s); c) ||| !x in
                  coin = (seen = 1)
                """.formatted(write);
        for (Program program : both(text)) {
            assertThat(program.under(Scheduling.OBLIVIOUS).range("P(result)").max())
                    .hasToString(greatest);
        }
    }

    @Test
    void drawnRunsAgreeAndShowWhatWasDrawn() {
        for (Sampling.Policy policy : Sampling.Policy.values()) {
            Sampling sampling = Sampling.defaults().withPolicy(policy).withRuns(200);
            assertThat(Program.parse(GUARDED).sample(sampling).queries().get(0).mean())
                    .isEqualTo(2);
        }
        assertThat(Program.parse("let main () = weighted [(1, 10); (0, 99); (3, 20)] + nth (shuffle (range 1 12)) 11")
                        .sample(Sampling.defaults().withRuns(4000))
                        .queries()
                        .get(0)
                        .mean())
                .isBetween(23.6, 24.4);
        assertThat(Program.parse("let main () = let x = ref A in atomic when !x = A do swap x (weighted [(1, B)]) done")
                        .run(Sampling.defaults())
                        .steps())
                .extracting(step ->
                        step.text() + step.value().map(value -> ": " + value).orElse(""))
                .containsExactly("atomic when !x = A", "weighted [(1, B)]: B", "swap x B: A", "return: A");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            swap x 1 ||| swap y 1 ==> well_typed ==> HOLDS
            swap x 1 ||| !x ==> well_typed ==> REFUTED
            let box = ref x in (swap box y := 1) ||| !x ==> well_typed ==> REFUTED
            let box = ref 0 in ignore (swap box x); (!box := 1) ||| !x ==> well_typed ==> REFUTED
            let a = init 2 abs in to_list a ||| to_list a ==> well_typed ==> HOLDS
            let a = init 2 abs in to_list a ||| (a.(0) <- 1) ==> well_typed ==> REFUTED
            let a = init 1 (fun _ -> x) in (nth (to_list a) 0 := 1) ||| !x ==> well_typed ==> REFUTED
            init 1 (fun _ -> x := 1) ||| !x ==> well_typed ==> REFUTED
            (weighted [(1, x)] := 1) ||| !y ==> well_typed ==> HOLDS
            (weighted [(1, x); (1, y)] := 1) ||| !y ==> well_typed ==> REFUTED
            (nth (shuffle [x; y]) 0 := 1) ||| !y ==> well_typed ==> REFUTED
            (x |> fun c -> c := 1) ||| !x ==> well_typed ==> REFUTED
            (match x with c when !c = 0 -> 1 | _ -> 2) ||| (x := 1) ==> well_typed ==> REFUTED
            let { a } = { a = x; b = y } in (a := 1) ||| !x ==> well_typed ==> REFUTED
            let r = { { a = x; b = y } with a = ref 0 } in (r.a := 1) ||| !x ==> well_typed ==> HOLDS
            let r = { { a = x; b = y } with a = ref 0 } in (r.b := 1) ||| !y ==> well_typed ==> REFUTED
            let r = { { a = x } with a = y } in (r.a := 1) ||| !y ==> well_typed ==> REFUTED
            let { slots } = det_set abs 1 in (slots.(0) <- 1) ||| slots.(0) ==> well_typed ==> UNKNOWN
            let { slots } = { det_set abs 1 with hash = abs } in (slots.(0) <- 1) ||| slots.(0) ==> well_typed ==> UNKNOWN
            let s = det_set (fun _ -> weighted [(1, 0); (1, 1)]) 2 in det_add s 1 ||| det_add s 2 ==> well_typed ==> UNKNOWN
            let s = det_set (fun _ -> nth (shuffle [0; 1]) 0) 2 in det_add s 1 ||| det_add s 2 ==> well_typed ==> UNKNOWN
            atomic when true do x := 1 done ||| !y ==> well_typed ==> UNKNOWN
            swap x 1 ||| swap y 1 ==> race_free ==> HOLDS
            swap x 1 ||| !x ==> race_free ==> REFUTED
            let a = init 2 abs in to_list a ||| (a.(1) <- 1) ==> race_free ==> REFUTED
            atomic when !x = 0 do y := 1 done ||| !x ==> race_free ==> HOLDS
            atomic when !x >= 0 do () done ||| (x := 1) ==> race_free ==> REFUTED
            atomic when true do y := 1 done ||| !y ==> race_free ==> REFUTED
            swap x 1 ||| swap x 2 ==> disentangled ==> HOLDS
            (x := Some 1) ||| swap x 2 ==> disentangled ==> REFUTED
            (x := init 1 abs) ||| !x ==> disentangled ==> REFUTED
            let a = array 1 0 in (x := to_list a) ||| !x ==> disentangled ==> REFUTED
            let l = [1; 2] in (x := shuffle l) ||| !x ==> disentangled ==> REFUTED
            let l = [(1, Some 1)] in (x := weighted l) ||| !x ==> disentangled ==> HOLDS
            let r = { a = 1 } in (x := { r with a = 2 }) ||| !x ==> disentangled ==> REFUTED
            invariant (!x < 2); swap x 1 ||| swap x 0 ==> safe ==> HOLDS
            invariant (!x < 2); swap x 2 ||| swap x 0 ==> safe ==> REFUTED
            let m = ref 0 with monotonic (old <= new) in swap m 1 ||| swap m 2 ==> safe ==> REFUTED
            invariant (!x = !y && !x < 2); parfor _ = 1 to 2 do fork (atomic when !x = 0 do x := !x + 1; y := !x done) done ==> safe ==> HOLDS
            invariant (!x = !y); atomic when !x = 0 do x := 1 done ==> safe ==> REFUTED
            (x := 1) ||| atomic when !x = 0 do () done ==> safe ==> REFUTED
            swap x 1 ||| swap x 2 ==> reducible ==> REFUTED
            swap n 1 ||| swap n 2 ==> reducible ==> HOLDS
            (swap n 1; swap n 2) ||| !n ==> reducible ==> REFUTED
            (swap n 1; weighted [(1, 0); (1, 1)]) ||| !n ==> reducible ==> HOLDS
            (weighted [(1, 0); (1, 1)]; swap n 1) ||| !n ==> reducible ==> REFUTED
            atomic when !n > 0 do n := 2; n := 3 done ||| (n := 1) ==> reducible ==> HOLDS
            (atomic when true do () done; n := 2) ||| (n := 1) ==> reducible ==> REFUTED
            (n := 2; atomic when true do () done) ||| (n := 1) ==> reducible ==> REFUTED
            atomic when !x > 0 do () done ||| (x := 1) ==> reducible ==> REFUTED
            let w = ref 0 with write non-mover in atomic when !w = 0 do () done ||| !n ==> reducible ==> REFUTED
            """)
    void aClaimHasItsVerdict(String body, String claim, Verdict verdict) {
        String text = "import \"std/det_set\"\nlet main () = let (x, y) = (ref 0, ref 0) in "
                + (claim.equals("reducible") ? "let n = ref 0 with non-mover in " : "") + body;
        for (Program program : both(text)) {
            assertThat(program.check(claim).verdict()).isEqualTo(verdict);
        }
    }
}
