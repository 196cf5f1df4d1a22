package dev.lodestar.logic.invariants;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.BrokenPrograms;
import dev.lodestar.Fault;
import dev.lodestar.Program;
import dev.lodestar.Sampling;
import dev.lodestar.Termination;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteelCoreTest {
    private static Fault fault(String text) {
        return (Fault) Program.parse(text).bounds("E(0)").exploration().outcome();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            local_counter # atomic (count :=        # (count :=                 # invariant    # (count := !count + 1
            local_counter # '  counter.next () - 1' # counter.at_least 9; 0     # monotonicity # witness count
            local_counter # v >= n                  # v <= n + 1                # monotonicity # recall seen
            local_counter # count := !count + 1     # count := 1 - !count       # monotonicity # count := 1 - !count
            lock_coupling # node key None           # node 0 None               # invariant    # Some (node 0 None); release
            lock_coupling # node 0 None             # node 9 (Some (node 1 None)) # invariant  # let lock = mutex ()
            two_party     # send c (x + 1);         # ();                       # protocol     # send c more
            two_party     # if more then sender c   # send c 0                  # protocol     # '  send c 0'
            two_party     # else max best y         # else receive c            # protocol     # else receive c
            """)
    void aBrokenTwinFaultsAtTheRightLine(String name, String piece, String replacement, String kind, String line) {
        String text = BrokenPrograms.of(name, piece, replacement);
        Fault fault = fault(text);
        assertThat(fault.kind()).as(fault.describe()).isEqualTo(kind);
        assertThat(BrokenPrograms.line(text, fault.place())).contains(line);
    }

    @Test
    void aBreachShowsTheWholeHistoryOfItsChannel() {
        String text = """
                import "std/channel"
                let small = DoWhile (Msg ((fun n -> n < 4), fun _ -> Ret true), Ret ())
                let main () =
                  let (c, other) = (channel small, channel small) in
                  (for n = 1 to 4 do send c n; send other 0 done) ||| (while true do receive c; receive other done)
                """;
        String message = "the protocol does not allow the message 4 here; the channel's history is [1; 2; 3]";
        assertThat(fault(text).message()).isEqualTo(message);
        assertThat(Program.parse(text)
                        .run(Sampling.defaults())
                        .stop()
                        .orElseThrow()
                        .describe())
                .endsWith(message);
    }

    @Test
    void aSenderWaitsForItsReceiver() {
        assertThat(fault(
                                "import \"std/channel\" let main () = send (channel (Msg ((fun _ -> true), fun _ -> Ret ()))) 1")
                        .kind())
                .isEqualTo("deadlock");
    }

    @Test
    void anInvariantFollowsTheCellsThatItReads() {
        String text = """
                let main () =
                  let (a, b) = (ref 1, ref 1) in
                  let current = ref a in
                  invariant (!(!current) > 0);
                  b := 0; b := 1;
                  current := b;
                  a := 0;
                  if flip (1 / 4) then b := 0
                """;
        assertThat(fault(text).place().line()).isEqualTo(8);
        assertThat(fault(text).probability()).contains(BigFraction.ONE_QUARTER);
    }

    @Test
    void anInvariantGoesWithItsCells() {
        String text = "let main () = while flip 0.5 do let c = ref 0 in invariant (!c < 2); c := 1 done; 1";
        assertThat(Program.parse(text).range("E(result)").isConstant()).isTrue();
    }

    @Test
    void anInvariantIsCheckedWhenATossEndsAnAtomicBlock() {
        String text = "let c = ref 0 let _ = invariant (!c = 0) let main () = atomic (c := 1; flip 0.5)";
        assertThat(fault(text).kind()).isEqualTo("invariant");
        assertThat(Program.parse(text)
                        .sample(Sampling.defaults().withRuns(3), "E(0)")
                        .faulted())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            invariant (c := 1; true)                 # may only read
            invariant (!c)                           # is 0, and no boolean
            invariant (while !c = 0 do () done; true) # never ends
            invariant (tid = !c)                     # no thread to speak of
            recall c                                 # what `witness` gives
            """)
    void aConditionWithoutAValueIsAFault(String statement, String message) {
        assertThat(fault("let main () = let c = ref 0 in " + statement).message())
                .contains(message);
    }

    @Test
    void forkAndJoinFromLocksGiveTheBodysValue() {
        Program program = Program.parse(
                "import \"std/fork_join\" let main () = fork_with (fun () -> uniform 1 2) (fun t -> join_with t + join_with t)");
        assertThat(program.range("E(result)")).hasToString("E(result) is 3");
        assertThat(program.bounds().exploration().outcome()).isEqualTo(Termination.FAIR);
    }
}
