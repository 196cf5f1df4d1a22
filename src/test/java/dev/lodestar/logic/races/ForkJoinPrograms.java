package dev.lodestar.logic.races;

import java.util.Random;

/** Seeded random fork-join programs. Their threads share references, boxes and sets, directly or through aliases. */
final class ForkJoinPrograms {
    private final Random random;
    private final boolean mayFork;
    private int forksLeft = 2;

    private ForkJoinPrograms(long seed, boolean mayFork) {
        this.random = new Random(seed);
        this.mayFork = mayFork;
    }

    /** With {@code fork} and {@code join} if asked, which are outside the typed fragment. */
    static String of(long seed, boolean mayFork) {
        ForkJoinPrograms generator = new ForkJoinPrograms(seed, mayFork);
        return """
                import "std/priority"
                import "std/det_set"
                let make v = ref v
                let apply f x = f x
                let rec repeat n f = if n > 0 then (f (); repeat (n - 1) f)
                let main () =
                  let (a, b) = (make 0, make 0) in
                  let (old, pair, cells) = (Some 1, { left = a; right = b }, array 2 0) in
                  let (box, alias, set) = (ref None, ref a, det_set (fun x -> x) 2) in
                  let bump () = a := !a + 1 in
                  let outcome = %s in
                  outcome + 3 * !a + 7 * !b + cells.(0) + (det_elements (det_add set 0; set)).(0)
                """.formatted(generator.parallel());
    }

    private String parallel() {
        forksLeft--;
        return switch (random.nextInt(mayFork ? 6 : 4)) {
            case 0 -> "(parfor _ = 1 to 2 do ignore %s done; 0)".formatted(thread());
            case 4 -> "(let t = fork %s in let v = %s in v + join t + %s)".formatted(thread(), thread(), step());
            case 5 -> "(let t = fork %s in snd (%s ||| (ignore (join t); %s)))".formatted(thread(), thread(), step());
            default -> "(let (x, y) = %s ||| %s in x + 2 * y)".formatted(thread(), thread());
        };
    }

    private String thread() {
        return random.nextBoolean() ? "(" + step() + ")" : "(let first = %s in first + %s)".formatted(step(), step());
    }

    private String step() {
        String cell = pick(
                "a",
                "b",
                "pair.left",
                "pair.right",
                "!alias",
                "(cell cells 0)",
                "(make 1)",
                pick(
                        "{ pair with left = b }.left",
                        "{ pair with left = b }.right",
                        "(match pair with { left } -> left)",
                        "(init 1 (fun _ -> a)).(0)",
                        "(weighted [(1, a); (1, b)])",
                        "(nth (shuffle [a; b]) 0)"));
        return "("
                + switch (random.nextInt(forksLeft > 0 ? 14 : 13)) {
                    case 0, 1 ->
                        pick("!(%s)", "!(%s)", "match 0 with _ when !(%s) = 0 -> 1 | _ -> sum (to_list cells)")
                                .formatted(cell);
                    case 2 -> pick("%s := %s; 0", "swap (%s) (%s)").formatted(cell, pick("1", "uniform 1 2"));
                    case 3 -> "priority_write (%s) (uniform 1 2); 0".formatted(cell);
                    case 4 -> "assert (!(%s) <> %s); 0".formatted(cell, pick("1", "uniform 0 2"));
                    case 5, 6 ->
                        "box := %s; 0"
                                .formatted(pick(
                                        "old",
                                        "Some 2",
                                        "Some (ref 0)",
                                        "[1]",
                                        "init 1 abs",
                                        "{ pair with left = b }"));
                    case 7, 8 ->
                        pick(
                                "if !box = None then 0 else 1",
                                "if cas box None (Some 3) then 1 else 0",
                                "if swap box (Some 4) = None then 1 else 0");
                    case 9 ->
                        pick("apply bump ()", "repeat 1 bump", "iter (fun c -> c := 2) [b]", "alias := b") + "; 0";
                    case 10 -> pick("det_add set 2; 0", "det_add set 0; 0", "length (det_elements set)");
                    case 11 -> "let own = make 0 in apply (fun c -> c := uniform 0 1) own; !own";
                    case 12 -> pick("tick 1; 0", "uniform 0 1");
                    default -> parallel();
                }
                + ")";
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}
