package dev.lodestar.explore.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Bounds;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Termination;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** The rules that rest on a forecast, against the plain path. {@code -Dprograms=20000} makes a long run. */
class ForecastTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 1500);
    private static final Options PLAIN =
            Options.defaults().withReductions(false).withMaxStates(40_000);
    private static final String[] QUERIES = Stream.concat(
                    Stream.of(RandomPrograms.queries()),
                    Stream.of("P(returns)", "P(faults)", "P(cost = 0 && fst result > 0)"))
            .toArray(String[]::new);

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(1, PROGRAMS);
    }

    @Property(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void reducedAndPlainAnswersAreEqual(@ForAll("seeds") long seed) {
        String text = MessagePrograms.of(seed * 0x9E3779B97F4A7C15L);
        Bounds plain = plain(text);
        Assume.that(!plain.queries().isEmpty());
        Bounds reduced = compare(text, plain);

        for (Reduction rule : List.of(Reduction.FORECAST, Reduction.WAIT, Reduction.OVERTAKEN)) {
            Statistics.label(rule.name())
                    .collect(reduced.exploration().statistics().reductions().get(rule.description()) > 0)
                    .coverage(seen -> seen.check(true).percentage(share -> share > 10));
        }
        Statistics.label("has bounds")
                .collect(reduced.queries().size() == QUERIES.length)
                .coverage(seen -> seen.check(true).percentage(share -> share > 50));
    }

    private static Bounds plain(String text) {
        return Program.parse(text).with(PLAIN).bounds(QUERIES);
    }

    private static Bounds compare(String text, Bounds plain) {
        Bounds reduced = Program.parse(text).bounds(QUERIES);

        assertThat(reduced.queries()).as(text).isEqualTo(plain.queries());
        if (plain.exploration().outcome() instanceof Termination ending) {
            assertThat(reduced.exploration().outcome()).as(text).isEqualTo(ending);
        }
        return reduced;
    }

    /** In each, the first thread's access or wait has a rival that a careless forecast would miss. So the scheduler matters. */
    @Example
    void eachSideConditionHasAProgramThatNeedsIt() {
        Map<String, String> programs = Map.ofEntries(
                Map.entry("an index that is read from memory", "a.(0) ||| (a.(!x) <- 1; 0)"),
                Map.entry("either way of a coin", "a.(0) ||| (a.(if flip 0.5 then 1 else 0) <- 1; 0)"),
                Map.entry("a cell that comes through memory", "a.(0) ||| (slot := cell a 0; 0) ||| (!slot := 1; 0)"),
                Map.entry(
                        "a function that comes through memory",
                        "a.(0) ||| (job := (fun () -> a.(0) <- 1); 0) ||| (!job (); 0)"),
                Map.entry("a thread that is yet to start", "a.(0) ||| (x := 1; join (fork (a.(0) <- 1)); 0) ||| !x"),
                Map.entry(
                        "a write late in a long loop",
                        "a.(0) ||| (for i = 1 to 90 do x := i mod 2; a.(if i = 80 then 0 else 1) <- 1 done; 0) ||| !x"),
                Map.entry(
                        "a write after much computing",
                        "a.(0) ||| (x := 1; let rec deep n = if n > 0 then 0 * deep (n - 1) else 0 in a.(deep 2000) <- 1; 0) ||| !x"),
                Map.entry("a write in the caller", "a.(0) ||| (let f () = x := 1; 0 in a.(f ()) <- 1; 0) ||| !x"),
                Map.entry(
                        "a wait that another cell can open",
                        "a.(0) ||| (await (a.(0) = 1 || !x = 1); a.(0) <- 1; 0) ||| (x := 1; 0)"),
                Map.entry(
                        "a wait that another addition can open",
                        "(ignore (faa x 2); 0) ||| (ignore (faa x 1); 0) ||| (await (!x = 1); 0)"),
                Map.entry(
                        "a wait that can become false",
                        "(ignore (fork (await (!x = 0); a.(0) <- 1)); x := 1; await (a.(0) = 1); 0) ||| 0"),
                Map.entry("the second cell of a wait", "(await (a.(1) = 0 && !x = 0); 0) ||| (x := 1; 0)"),
                Map.entry(
                        "a store lowers the cell",
                        "(x := 1; if cas x 0 2 then 1 else 0) ||| (await (!x = 1); x := 0; 0)"),
                Map.entry(
                        "a store at a computed index does",
                        "(a.(1) <- 1; if cas (cell a 1) 0 2 then 1 else 0) ||| (await (a.(1) = 1); let clear i = a.(i) <- 0 in clear 1; 0)"),
                Map.entry("an addition does", "(x := 1; if cas x 0 2 then 1 else 0) ||| (await (!x > 0); faa x (-1))"),
                Map.entry(
                        "a sum does",
                        "(x := 1; if cas x 0 2 then 1 else 0) ||| (await (!x > 0); x := !x + (0 - 1); 0)"),
                Map.entry(
                        "a cas that can still succeed does",
                        "(x := 1; if cas x 0 2 then 1 else 0) ||| (await (!x > 0); ignore (cas x 1 0); 0)"),
                Map.entry(
                        "a value from another cell does",
                        "(x := 1; if cas x 0 2 then 1 else 0) ||| (await (!x > 0); x := a.(0) + 0; 0)"),
                Map.entry(
                        "a store through memory does",
                        "(slot := x; x := 1; if cas x 0 2 then 1 else 0) ||| (await (!x > 0); !slot := 0; 0)"),
                Map.entry(
                        "a cas that expects more may yet succeed", "(if cas x 1 2 then 1 else 0) ||| (x := !x + 1; 0)"),
                Map.entry(
                        "a write before the lock",
                        "(acquire m; let seen = a.(0) in release m; seen) ||| (x := 1; a.(0) <- 1; acquire m; release m; 0) ||| !x"),
                Map.entry(
                        "another lock",
                        "(acquire m; a.(0) <- 1; a.(0) <- 0; release m; 0) ||| (acquire n; assert (a.(0) = 0); release n; 0)"),
                Map.entry(
                        "a lock that is released first",
                        "(acquire m; a.(0) <- 1; release m; a.(0) <- 0; 0) ||| (acquire m; assert (a.(0) = 0); release m; 0)"),
                Map.entry("a true wait is a read", "(x := 1; 0) ||| (a.(1) <- 1; await (!x = 0); 0) ||| a.(1)"));

        programs.forEach((condition, threads) -> {
            String text = """
                let main () = let a = array 2 0 in let x = ref 0 in let slot = ref (ref 0) in let job = ref (fun () -> ()) in
                let m = mutex () in let n = mutex () in
                match %s with (first, _) -> (first, 0) | (first, _, _) -> (first, 0)
                """.formatted(threads);
            Bounds bounds = compare(text, plain(text));
            assertThat(bounds.queries()).as(condition).anyMatch(range -> !range.isConstant());
        });
    }

    @Example
    void theStudiesNeedFewStates() {
        Map.of(
                        "scale/disjoint_elements",
                        4,
                        "studies/leader_async",
                        400,
                        "studies/cryptographers",
                        40,
                        "studies/token_ring",
                        1025)
                .forEach((name, most) -> assertThat(Program.load(Path.of("src/test/resources/cases", name + ".lode"))
                                .bounds()
                                .exploration()
                                .states())
                        .as(name)
                        .isLessThanOrEqualTo(most));
    }

    @Example
    void aLongLoopIsForecastToo() {
        Program program = Program.parse(
                "let main () = let a = array 2 0 in parfor k = 0 to 1 do for i = 1 to 900 do a.(k) <- i done done; a.(0)");

        assertThat(program.bounds().exploration().states()).isLessThan(10);
    }

    @Example
    void aCriticalSectionIsOneTransitionHoweverLong() {
        IntToLongFunction states = length ->
                Program.parse("""
            let main () = let m = mutex () in let x = ref 0 in let y = ref 0 in
            parfor i = 1 to 3 do y := i; acquire m; for _ = 1 to %d do x := !x + 1 done; release m done; !x + !y
            """.formatted(length)).bounds().exploration().states();

        assertThat(states.applyAsLong(2)).isEqualTo(states.applyAsLong(1));
    }
}
