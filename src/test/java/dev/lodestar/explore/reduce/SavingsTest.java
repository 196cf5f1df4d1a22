package dev.lodestar.explore.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Exploration;
import dev.lodestar.Program;
import dev.lodestar.Termination;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reduction that stops applying changes no answer, so only the size of the model shows it. Lower a ceiling when it is beaten. */
class SavingsTest {
    private static void assertAtMost(Program program, long states, long transitions) {
        Exploration exploration = program.bounds("E(cost)").exploration();

        assertThat(exploration.outcome()).isInstanceOf(Termination.class);
        assertThat(exploration.states()).isLessThanOrEqualTo(states);
        assertThat(exploration.statistics().transitions()).isLessThanOrEqualTo(transitions);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            faa_counter     # 76 # 109
            cas_counter     # 382 # 1086
            skip_list       # 715 # 1373
            shared_coin     # 84 # 146
            lock_coupling   # 29 # 38
            spin_counter    # 13 # 19
            lock_free_stack # 42 # 63
            """)
    void aShippedProgramStaysSmall(String name, long states, long transitions) {
        assertAtMost(Program.load(Path.of("programs", name + ".lode")), states, transitions);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            parfor _ = 1 to 4 do x := !x + uniform 0 1 + uniform 0 1 done                    # 347 # 834
            parfor i = 1 to 4 do let c = ref (ref i) in x := !x + 1; x := !(!c) done         # 2615 # 7139
            parfor _ = 1 to 3 do acquire m; x := !x + uniform 0 1; x := !x + 1; release m done # 10 # 15
            acquire m; let t = fork (!x ||| (acquire m; !x)) in x := 1; x := 2; release m; join t # 22 # 22
            for _ = 1 to 3 do ignore (fork (while true do () done)) done; x := choose [0; 1] # 4 # 6
            let a = array 20000 0 in for i = 0 to 19999 do a.(i) <- i done                   # 3 # 2
            """)
    void eachRuleStillSaves(String body, long states, long transitions) {
        assertAtMost(Program.parse("let main () = let x = ref 0 in let m = mutex () in " + body), states, transitions);
    }
}
