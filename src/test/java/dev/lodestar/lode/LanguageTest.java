package dev.lodestar.lode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Fault;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.ProgramException;
import dev.lodestar.Termination;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs with their expected results, faults and errors. Each runs with and without reductions. */
class LanguageTest {
    private static List<Program> both(String text) {
        Program program =
                Program.parse(text.replace("\\n", "\n")).with(Options.defaults().withMaxStates(100_000));
        return List.of(
                program, program.with(Options.defaults().withMaxStates(100_000).withReductions(false)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            1 + 2 * 3 - 4 / 8 ==> 13 / 2
            (2 ^ 3 ^ 2, -2 ^ 2, 2 ^ (-1), 0 ^ 0, (-1) ^ (10 ^ 30 + 1)) ==> (512, -4, 0.5, 1, -1)
            (-7 div 2, -7 mod 2, 7 div (-2), 7 mod (-2)) ==> (-4, 1, -4, -1)
            (min 1 2, max 1 2, abs (-3), not true, fst (1, 2), snd (1, 2)) ==> (1, 2, 3, false, 1, 2)
            1 :: [2] @ [3; 2 + 2] ==> range 1 4
            (range 2 1, rev [1; 2], sum [1; 2], sort [3; 1; 2], nth [5; 6] 1, mem 2 [1; 2]) ==> ([], [2; 1], 3, [1; 2; 3], 6, true)
            (map (max 2) [1; 3], filter (fun x -> x > 1) [1; 2; 3], fold (fun a x -> 10 * a + x) 0 [1; 2]) ==> ([2; 3], [2; 3], 12)
            map (map abs) [[-1]; []] ==> [[1]; []]
            { a = 1; b = 2 } = { b = 2; a = 1 } && { a = 1 } <> { b = 1 } && { b = 5; a = 1 }.b = 5 ==> true
            (1 = true, () = [], None = Some 1, Some 1 = Some 1, (1, 2) = (1, 2, 3), abs = 1) ==> (false, false, false, true, false, false)
            let c = ref 0 in (c = c, c = ref 0, array 0 1 = array 0 2, array 1 0 = array 1 0) ==> (true, false, true, false)
            match [1; 2; 3] with [] -> 0 | [_] -> 1 | a :: b :: _ -> a + b ==> 3
            match Some (-1, true) with None -> 0 | Some (1, _) -> 1 | Some (-1, false) -> 2 | Some (x, true) -> x ==> -1
            let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1) in even 1_000_001 ==> false
            let k = 3 in let rec f n = if n = 0 then k else g (n - 1) and g n = f n + k in f 2 ==> 9
            let x = 1 in let f () = x in let x = 2 in (f (), x) ==> (1, 2)
            let add a b c = a + 10 * b + 100 * c in let f = add 1 in let g = f 2 in (g 3, f 4 5) ==> (321, 541)
            let log = ref [] in let say x = log := x :: !log; x in let f _ = say 2; fun _ -> say 4 in ignore (f (say 1) (say 3)); !log ==> [4; 3; 2; 1]
            let fs = ref [] in for i = 1 to 3 do fs := (fun () -> i) :: !fs done; map (fun f -> f ()) !fs ==> [3; 2; 1]
            let a = array 3 1 in a.(1) <- 5; ignore (faa (cell a 2) 2); (a.(0), a.(1), a.(2), length a) ==> (1, 5, 3, 3)
            let c = ref [1] in (cas c [2] [3], cas c [1] [4], !c) ==> (false, true, [4])
            1 ||| (2 ||| 3) ||| () ==> (1, (2, 3), ())
            let t = fork (1, 2) in (join t, join t, t = t) ==> ((1, 2), (1, 2), true)
            parfor _ = 1 to 0 do assert false done; atomic (atomic 1 + 1) ==> 2
            (flip 1, flip 0, uniform 3 3, choose [7]) ==> (true, false, 3, 7)
            let sum = fun x -> x in sum 5 ==> 5
            let rec depth n = if n = 0 then 0 else 1 + depth (n - 1) in depth 100_000 ==> 100_000
            let cells = map ref (range 1 20_000) in length cells + !(nth cells 7) ==> 20_008
            let rec twice n x = if n = 0 then x else twice (n - 1) (x, x) in let c = ref 0 in twice 80 c = twice 80 c ==> true
            """)
    void anExpressionHasItsValue(String expression, String value) {
        for (Program program : both("let main () = " + expression)) {
            assertThat(program.range("P(result = (" + value + "))").min().exact())
                    .contains(BigFraction.ONE);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            assert (1 = 2) ==> assertion
            1 + true ==> type
            if 1 then 2 else 3 ==> type
            [1] < [2] ==> type
            (1, abs) = (1, abs) ==> type
            1 2 ==> type
            1 :: 2 ==> type
            0.5 div 1 ==> type
            { a = 1 }.b ==> type
            map abs 3 ==> type
            !(mutex ()) ==> type
            faa (ref ()) 1 ==> type
            cas (ref abs) abs 1 ==> type
            for _ = 0.5 to 1 do () done ==> type
            let unused = 1 / 0 in 1 ==> division
            0 ^ (-1) ==> division
            let (a, b) = (1, 2, 3) in a ==> match
            let f (a, b) c = a in ignore (f 1) ==> match
            (array 2 0).(2) ==> range
            nth [1] (-1) ==> range
            uniform 2 1 ==> range
            choose [] ==> range
            tick (-1) ==> range
            release (mutex ()) ==> misuse
            let m = mutex () in acquire m; join (fork (release m)) ==> misuse
            atomic (fork ()) ==> misuse
            await (flip 0.5) ==> misuse
            await false ==> deadlock
            let m = mutex () in acquire m; acquire m ==> deadlock
            let m = mutex () in join (fork (acquire m)); acquire m ==> deadlock
            """)
    void anExpressionFaults(String expression, String kind) {
        for (Program program : both("let main () = " + expression)) {
            assertThat(program.bounds().exploration().outcome()).isInstanceOfSatisfying(Fault.class, fault -> {
                assertThat(fault.kind()).isEqualTo(kind);
                assertThat(fault.probability()).contains(BigFraction.ONE);
            });
        }
    }

    /** Each of these has finitely many states only up to renaming, garbage and dead variables. */
    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            while true do ignore (ref 0) done ==> NEVER
            let rec f a b = f b (ref 0) in f (ref 0) (ref 1) ==> NEVER
            let rec f n = f ((n + 1) mod 1000) in f 0 ==> NEVER
            await (let x = ref false in while not !x do () done; true) ==> NEVER
            await (let rec test () = !(ref true) && test () in test ()) ==> NEVER
            let k _ x = x in let rec f g = if flip 0.5 then g 1 else f (k g) in f abs ==> ALWAYS
            while flip 0.5 do acquire (mutex ()) done ==> ALWAYS
            while flip 0.5 do join (fork (ref 0)) done ==> ALWAYS
            while flip 0.5 do 1 ||| 2 done ==> ALWAYS
            let rec f dead = if flip 0.5 then f (ref 0, 1) in f 0 ==> ALWAYS
            ignore (fork (while true do () done)) ==> FAIR
            """)
    void aLoopThatComesBackIsFinite(String expression, Termination termination) {
        for (Program program : both("let main () = (" + expression + "); 0")) {
            assertThat(program.bounds().exploration().outcome()).isEqualTo(termination);
        }
    }

    @Test
    void otherThreadsRunBetweenAChoiceThatEndsAnAtomicBlockAndTheNextStep() {
        for (Program program :
                both("let main () = let x = ref 0 in snd ((atomic (x := 1; choose [1; 2]); x := 0) ||| !x)")) {
            assertThat(program.range("E(result)")).hasToString("E(result) ranges from 0 to 1");
        }
    }

    @Test
    void definitionsRunBeforeMainAndKeepTheirCells() {
        String text = """
                let scratch = let c = ref 0 in for i = 1 to 4 do c := !c + i done; tick 2; !c
                let (left, right) = (ref scratch, ref 0)
                let lock = mutex ()
                let () = acquire lock
                let main () = release lock; if flip (1 / !left) then left else if flip 0.5 then right else ref 0
                """;
        for (Program program : both(text)) {
            assertThat(program.bounds("P(result = left)", "P(result = right)", "P(result = ref 0)", "E(cost)")
                            .queries())
                    .extracting(range -> range.max().toString())
                    .containsExactly("1/10", "9/20", "0", "2");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '"', textBlock = """
            let main () = let counter = 1 in\\n  countr + 1 ==> <program>:2:3 ==> `counter`
            let main () = (1 + ==> <program>:1: ==> expected
            let main () = 1 (* open ==> <program>:1:17 ==> comment
            let x = flip 0.5\\nlet main () = x ==> <program>:1:9 ==> cannot toss
            let x = 1 / 0\\nlet main () = x ==> <program>:1:9 ==> division by zero
            let rec f () = f ()\\nlet x = f ()\\nlet main () = x ==> <program>:1: ==> never ends
            let main () = true ==> <query>:1:3 ==> when the result is true
            let f () = 1 ==> <program> ==> no `main`
            """)
    void aMistakeNamesItsPlaceAndCause(String text, String place, String cause) {
        assertThatThrownBy(() -> both(text).get(0).bounds())
                .isInstanceOf(ProgramException.class)
                .hasMessageContainingAll(place, cause);
    }

    @Test
    void anErrorQuotesItsLineWithACaret() {
        assertThatThrownBy(() -> Program.parse("let main () = lenght []"))
                .hasMessageEndingWith("1 | let main () = lenght []\n  |               ^^^^^^")
                .hasMessageContaining("`length`");
    }
}
