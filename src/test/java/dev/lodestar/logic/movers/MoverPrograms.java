package dev.lodestar.logic.movers;

import java.util.Random;

/**
 * Seeded random programs with mover clauses. Most are reducible; the others lack a yield or a lock, or have a false
 * clause. They spin, tick, deadlock, fault, and leave daemons behind, which is what fusing could lose.
 */
final class MoverPrograms {
    private final Random random;
    private int stretchesLeft = 5;

    private MoverPrograms(Random random) {
        this.random = random;
    }

    /** Its result is a pair of small integers. */
    static String of(long seed) {
        return new MoverPrograms(new Random(seed)).program();
    }

    private String program() {
        String cells = """
                let m = mutex ()
                let n = mutex ()
                let x = ref 0 with both-mover if (holds m)
                let y = ref 0 with both-mover if (holds n)
                let w = ref 0 with write non-mover if (holds m) read both-mover if (holds m) read non-mover
                let racy = ref 0 with %s
                let total = ref 0 with write both-mover read non-mover
                let l = ref Free with
                  write right-mover if (old = Free && new = tid) write left-mover if (old = tid && new = Free)
                let z = ref 0 with both-mover if (!l = tid)
                """.formatted(rarely() ? pick("both-mover", "left-mover", "right-mover") : "non-mover");
        String threads =
                switch (random.nextInt(5)) {
                    case 0, 1 -> "(let (a, b) = %s ||| %s in a + 3 * b)".formatted(thread(), thread());
                    case 2 -> "(parfor _ = 1 to 2 do ignore %s done; 0)".formatted(thread());
                    case 3 -> "(let t = fork %s in let b = %s in b + 3 * join t)".formatted(thread(), thread());
                    default -> "(ignore (fork %s); %s)".formatted(thread(), thread());
                };
        String last = pick("(acquire m; !x + 3 * !w)", "!racy", "(acquire n; !y)", "unstable z + 3 * unstable total");
        return cells + "let main () = let outcome = " + threads + " in yield; (outcome, " + last + ")\n";
    }

    private String thread() {
        StringBuilder text = new StringBuilder("(let v = " + random.nextInt(2) + " in\n");
        for (int count = 1 + random.nextInt(3); count > 0 && stretchesLeft-- > 0; count--) {
            text.append("let v = (").append(stretch()).append(") mod 3 in ").append(rarely() ? "\n" : "yield;\n");
        }
        return text.append("v)").toString();
    }

    /** An integer expression. */
    private String stretch() {
        return switch (random.nextInt(14)) {
            case 0, 1, 2 -> locked("acquire m", "x", pick("racy", "w"), "release m");
            case 3 -> locked("acquire n", "y", "racy", "release n");
            case 4, 5 ->
                locked(
                        "while not (cas l Free tid) do %s done".formatted(pick("()", "tick 1")),
                        "z",
                        "racy",
                        "l := Free");
            case 6 ->
                locked(
                        pick("acquire m; acquire n", "acquire n; acquire m"),
                        pick("x", "y"),
                        "racy",
                        "release m; release n");
            case 7 -> "if cas l Free tid then (z := !z + 1; l := Free; 1) else " + pick("2", "!racy", "(racy := 2; 0)");
            case 8 -> "let seen = unstable %s in racy := seen; seen".formatted(pick("x", "z", "racy"));
            case 9 ->
                pick(
                        "!w",
                        "!racy",
                        "uniform 0 1",
                        "choose [0; 1]",
                        "faa racy 1",
                        "swap racy 1",
                        "weighted [(1, 0); (2, 1)]",
                        rarely() ? "!x" : "v");
            case 10 ->
                pick(
                                "tick 1",
                                "ignore (faa total 1); ignore (faa total v)",
                                "racy := v",
                                "while flip 0.5 do tick 1 done")
                        + "; v";
            case 11 ->
                pick(
                                "await (!racy > 0)",
                                "atomic when !racy > 0 do racy := !racy - 1 done",
                                "while unstable racy = 0 do tick 1 done",
                                "assert (!racy < 2)")
                        + "; v";
            case 12 ->
                pick(
                                "atomic (let c = %s in racy := !racy + c; c)",
                                "atomic when !racy < 3 || !w = 0 do let c = %s in racy := !racy + c; c done")
                        .formatted(pick("uniform 0 1", "choose [0; 1]"));
            default -> "acquire m; x := 2; yield; x := v; release m; v";
        };
    }

    /** Right-movers, a commit and left-movers, under a lock. */
    private String locked(String lock, String own, String shared, String unlock) {
        String before =
                pick("v", "!" + own, "choose [0; 1]", "(%s := 2; v)".formatted(own), "(tick 1; !%s)".formatted(own));
        String commit = pick(
                "a",
                "uniform 0 1",
                "!" + shared,
                "(%s := a; 1)".formatted(shared),
                "(if cas %s a 1 then 1 else 0)".formatted(shared));
        String after = pick("b", "!%s + b".formatted(own), "uniform 0 1 + a", rarely() ? "!racy" : "a");
        return "%s; let a = %s in let b = %s in %s := (%s) mod 3; %s; a + b"
                .formatted(lock, before, commit, own, after, unlock);
    }

    private boolean rarely() {
        return random.nextInt(12) == 0;
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}
