package dev.lodestar.lode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.ProgramException;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-ins and the syntax for arrays, records, bits and weighted tosses, each with and without reductions. */
class EverydayTest {
    private static List<Program> both(String expression) {
        Program program = Program.parse("let main () = " + expression);
        return List.of(program, program.with(Options.defaults().withReductions(false)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            to_list (init 3 (fun i -> i * i)) ==> [0; 1; 4]
            (init 0 (fun _ -> assert false) = array 0 0, to_list (array 0 0)) ==> (true, [])
            let c = ref 5 in to_list (init 3 (fun i -> faa c 1 + 10 * i)) ==> [5; 16; 27]
            let a = init 2 ref in a.(0) := 7; map (fun c -> !c) (to_list a) ==> [7; 1]
            map (fun f -> f ()) (to_list (init 2 (fun i () -> i))) ==> [0; 1]
            map to_list (map (init 2) [abs; max 1]) ==> [[0; 1]; [1; 1]]
            sum (to_list (init 1000 abs)) ==> 499_500
            let c = ref [1] in (swap c None, !c) ==> ([1], None)
            (weighted [(0, 1); (0.5, 2)], shuffle [], shuffle [3; 3], sort (shuffle [3; 1; 3])) ==> (2, [], [3; 3], [1; 3; 3])
            (bit_and 6 3, bit_or 6 3, bit_xor 6 3, bit_and (-1) 5, bit_xor (-1) 5) ==> (2, 7, 5, 5, -6)
            (shift_left 3 70, shift_left (-1) 2, shift_left 0 (10 ^ 30)) ==> (3 * 2 ^ 70, -4, 0)
            (shift_right 7 1, shift_right (-7) 1, shift_right 7 (10 ^ 30), shift_right (-7) (10 ^ 30)) ==> (3, -4, 0, -1)
            let (init, swap, shuffle) = (1, 2, 3) in init + swap + shuffle ==> 6
            let c = ref 0 in if false then begin c := 1; c := 2; end else begin end; 2 * begin !c + 1 end ==> 2
            max begin let x = 1 in begin x end end 0 ==> 1
            range 1 4 |> filter (fun x -> x > 1) |> sum |> Some ==> Some 9
            (1 + 2 |> max 0 = 3, 1 = 2 |> not, 1 |> max (2 |> abs), 1 |> fun x -> x + 1) ==> (true, true, 2, 2)
            let c = ref 0 in faa c 1 |> (fun a b -> (a, b)) (faa c 1) ==> (1, 0)
            let l = ref [] in for i = 3 downto 1 do l := i :: !l done; for _ = 0 downto 1 do l := [] done; !l ==> [1; 2; 3]
            map (fun v -> match v with Some x when x > 1 -> x | Some _ -> 0 | None when false -> 8 | _ -> 9) [Some 2; Some 1; None] ==> [2; 0; 9]
            let c = ref 0 in match 1 with 2 when faa c 9 = 0 -> 0 | _ when faa c 1 = 1 -> 0 | _ -> !c ==> 1
            match ref 1 with left when !left = 1 -> 2 | _ -> 3 ==> 2
            let { a = (x, _); b } = { c = 0; b = 2; a = (1, 9) } in let f { c; _ } = c in (x, b, f { c = 3 }) ==> (1, 2, 3)
            map (fun r -> match r with { a = 1 } -> 1 | { b } -> b | _ -> 0) [{ a = 1 }; { a = 2; b = 5 }; { a = 2 }; 7] ==> [1; 5; 0; 0]
            let r = { left = 1; b = 2; c = 3 } in ({ r with left = r.b; b = r.left }, r.b) ==> ({ left = 2; b = 1; c = 3 }, 2)
            let c = ref { a = 1; b = 2 } in { { !c with a = 3 } with b = 4 } ==> { a = 3; b = 4 }
            atomic when true do atomic 1 + 1 done ==> 2
            """)
    void anExpressionHasItsValue(String expression, String value) {
        for (Program program : both(expression)) {
            assertThat(program.range("P(result = (" + value + "))").min().exact())
                    .contains(BigFraction.ONE);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            weighted [(1, 10); (3, 20)] ==> E(result) ==> 35/2
            weighted [(1/2, A); (1, B); (0, C); (1/2, A)] ==> P(result = A) ==> 1/2
            (weighted [(1, abs); (3, max 0)]) (-4) ==> E(result) ==> 1
            shuffle [1; 2; 3; 4] ==> P(result = [3; 1; 4; 2]) ==> 1/24
            shuffle [0; 1; 0; 1; 1] ==> P(result = [1; 0; 1; 1; 0]) ==> 1/10
            let (a, b) = (ref 0, ref 0) in nth (shuffle [a; b; b]) 2 := 1; !a ==> E(result) ==> 1/3
            to_list (init 2 (fun _ -> flip 0.5)) ==> P(result = [true; false]) ==> 1/4
            """)
    void aTossHasItsDistribution(String expression, String query, String value) {
        for (Program program : both(expression)) {
            assertThat(program.range(query)).hasToString(query + " is " + value);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '§', textBlock = """
            init (-1) abs ==> range ==> length -1
            init 0.5 abs ==> type ==> an integer
            init 1 2 ==> type ==> a function
            to_list [1] ==> type ==> an array
            swap 1 2 ==> type ==> a cell
            weighted [] ==> range ==> not zero
            weighted [(0, 1)] ==> range ==> not zero
            weighted [(2, 1); (-1, 2)] ==> range ==> -1 is negative
            weighted [1] ==> type ==> a pair
            ignore (weighted [(A, 1)]) ==> type ==> a number
            bit_and 0.5 1 ==> type ==> an integer
            shift_left 0 (-1) ==> range ==> -1 places
            shift_right 1 (-1) ==> range ==> -1 places
            match 1 with _ when 1 -> 2 ==> type ==> a boolean
            match 1 with _ when false -> 2 ==> match ==> no pattern
            let { b } = { a = 1 } in b ==> match ==> no pattern
            ignore { { a = 1 } with b = 2 } ==> type ==> the field `b`
            atomic when false do () done ==> deadlock ==> waits at `atomic when false`
            atomic when 1 do () done ==> type ==> a boolean
            atomic when flip 0.5 do () done ==> misuse ==> the test of `atomic when` may only read
            await (swap (ref true) true) ==> misuse ==> may only read
            atomic when true do await true done ==> misuse ==> cannot wait
            atomic (atomic when true do () done) ==> misuse ==> cannot wait
            atomic (await true; 1) ==> misuse ==> write `atomic when c do e done`
            fold max 0 (array 2 0) ==> type ==> `to_list a`
            shuffle (array 2 0) ==> type ==> `to_list a`
            let a = array 1 0 in cas a.(0) 0 1 ==> type ==> write `(cell a 0)`
            let c = ref 0 in swap !c 1 ==> type ==> write `c`
            let a = array 1 0 in a.(0) := 1 ==> type ==> write `a.(0) <- ...`
            let a = array 1 0 in a[0] ==> type ==> write `a.(0)`
            let b = true in !b ==> type ==> `not` negates
            Array.init 2 abs ==> type ==> write `init`
            Array.make 2 0 ==> type ==> write `array n v`
            List.init 2 abs ==> type ==> write `map f (range 0 (n - 1))`
            """)
    void aFaultNamesItsCause(String expression, String kind, String cause) {
        for (Program program : both(expression)) {
            assertThat(program.bounds().exploration().outcome()).isInstanceOfSatisfying(Fault.class, fault -> {
                assertThat(fault.kind()).isEqualTo(kind);
                assertThat(fault.message()).contains(cause);
            });
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '§', textBlock = """
            begin 1 ==> expected `end` for the `begin`
            parfor i = 2 downto 1 do () done ==> count up
            let { a; a } = 1 in 2 ==> given twice
            { abs with } ==> a field name
            { a: 1 } ==> expected `=` or `with`
            true |> invariant ==> write `invariant (...)`
            init 2 abs with both-mover ==> take such clauses
            swap(ref 1, 2) ==> write `swap (ref 1) 2`
            """)
    void aMistakeIsAnError(String expression, String cause) {
        assertThatThrownBy(() -> both(expression))
                .isInstanceOf(ProgramException.class)
                .hasMessageContainingAll("<program>:1:", cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"P(mem 1 result)", "P(mem 1 (to_list result))", "E(result.(0))"})
    void aQueryCannotReadAnArray(String query) {
        assertThatThrownBy(() -> Program.parse("let main () = array 1 1").bounds(query))
                .hasMessageContaining("let `main` return `to_list a`");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "shift_left 1 (10 ^ 30)",
                "shift_left 3 262_143",
                "init (10 ^ 12) abs",
                "weighted (map (fun i -> (1, i)) (range 0 100_000))"
            })
    void aSizeIsLimited(String expression) {
        assertThat(both(expression).get(0).bounds().exploration().outcome())
                .isInstanceOfSatisfying(
                        Limit.class, limit -> assertThat(limit.kind()).isEqualTo(Limit.Kind.SIZE));
    }

    @Test
    void aDefinitionMayFillAnArrayButNotToss() {
        assertThat(Program.parse("let a = init 3 abs\nlet s = swap (cell a 2) 5\nlet main () = s + sum (to_list a)")
                        .range("E(result)"))
                .hasToString("E(result) is 8");
        assertThatThrownBy(() ->
                        Program.parse("let l = shuffle [1; 2]\nlet main () = 0").bounds())
                .hasMessageContaining("cannot toss");
    }
}
