package dev.lodestar.explore.reduce;

import java.util.Random;

/** Seeded random programs whose threads share an array by index, wait for its cells, and pass cells and functions through memory. */
final class MessagePrograms {
    private final Random random;
    private int statementsLeft = 7;
    private boolean mayFork = true;

    private MessagePrograms(long seed) {
        this.random = new Random(seed);
    }

    /** Its result is a pair of small integers. */
    static String of(long seed) {
        return new MessagePrograms(seed).program();
    }

    private String program() {
        String cells = """
                let a = array 3 0 in let b = array 3 0 in let m = mutex () in
                let slot = ref (ref 0) in let job = ref (fun () -> ()) in
                let send k v = await (a.(k) = 0); a.(k) <- v in
                let receive k = await (a.(k) > 0); let v = a.(k) in a.(k) <- 0; v in
                """;
        String threads =
                switch (random.nextInt(6)) {
                    case 0 -> "parfor i = 0 to 1 do %s done".formatted(body("i", 3));
                    case 1 -> "parfor i = 0 to 2 do %s done".formatted(body("i", 2));
                    case 2 -> "ignore (%s ||| %s ||| %s)".formatted(body("0", 2), body("1", 2), body("2", 2));
                    case 3 -> "for i = 1 to 2 do ignore (fork %s) done; %s".formatted(body("i", 2), body("0", 3));
                    case 4 ->
                        "ignore (fork %s); ignore (%s ||| %s)".formatted(body("2", 3), body("0", 2), body("1", 2));
                    default -> "ignore (%s ||| %s)".formatted(body("0", 4), body("1", 3));
                };
        String last =
                pick("(b.(0) + 3 * b.(1), a.(0) + b.(2))", "(a.(0) + 3 * a.(1), b.(0))", "(b.(0), b.(1) + 3 * !c)");
        // The counter may be an element, which is then written by an index that is no constant.
        cells += random.nextBoolean()
                ? "let c = ref 0 in let set v = c := v in\n"
                : "let cs = array 3 0 in let c = cell cs 2 in let set_at k v = cs.(k) <- v in let set v = set_at 2 v in\n";
        return (random.nextInt(4) == 0
                        ? cells.replace(" in\n", "\n").replace(" in let ", " let ") + "let main () =\n"
                        : "let main () =\n" + cells)
                + "(" + threads + ");\n" + last + "\n";
    }

    private String body(String self, int most) {
        StringBuilder text = new StringBuilder("(let me = " + self + " in ");
        for (int count = 1 + random.nextInt(most); count > 0 && statementsLeft-- > 0; count--) {
            text.append('(').append(statement()).append("); ");
        }
        return text.append("())\n").toString();
    }

    private String statement() {
        return switch (random.nextInt(30)) {
            case 26, 27, 28, 29 -> pick("set 2; b.(me) <- (if cas c 0 1 then 1 else 0)", "set 0");
            case 0, 1, 2 -> "a.(%s) <- %s".formatted(index(), value());
            case 3, 4, 5 -> "b.(me) <- " + value();
            case 6 -> "send %s %s".formatted(index(), pick("1", "2", "(uniform 1 2)"));
            case 7 ->
                "a.(me) <- 1; "
                        + pick(
                                "b.(me) <- receive ((me + 1) mod 2)",
                                "await (a.((me + 1) mod 2) > 0)",
                                "b.(me) <- receive me");
            case 8, 9 -> "await (%s); %s".formatted(test(), simple());
            case 10 -> "atomic when %s do %s done".formatted(test(), simple());
            case 11 -> "if %s = 1 then (%s) else (%s)".formatted(value(), simple(), pick("()", simple()));
            case 12 ->
                pick("slot := cell a " + index(), "!slot := 2", "job := (fun () -> " + simple() + ")", "!job ()");
            case 13 -> "ignore (faa (cell a %s) 1)".formatted(index());
            case 14, 23, 24 -> "acquire m; %s; %s; release m".formatted(simple(), simple());
            case 15 ->
                pick(
                                "while flip (1 / 2) do %s done",
                                "for _ = 1 to 2 do %s done", "atomic (%s)", "while a.(me) = 2 do %s done")
                        .formatted(simple());
            case 16 -> spawn();
            case 17, 18, 19, 20, 21 ->
                "let k = !c in b.(me) <- (if cas c k (%s) then 1 else k)"
                        .formatted(pick("k + 1", "k + 1", "1 + k", "k + uniform 0 1", "k - 1"));
            case 22 ->
                pick(
                        "set 0",
                        "set 0",
                        "set 2",
                        "c := !c + 1",
                        "ignore (faa c 1)",
                        "ignore (faa c (-1))",
                        "slot := c",
                        "ignore (swap c a.(me))");
            default -> "let own = ref 0 in own := %s; %s; b.(me) <- !own".formatted(value(), pick("()", "slot := own"));
        };
    }

    private String spawn() {
        String form = mayFork ? pick("ignore (fork (%s))", "join (fork (%s))", "parfor me = 0 to 1 do %s done") : "%s";
        mayFork = false;
        return form.formatted(simple());
    }

    /** It neither waits nor starts a thread, and keeps every cell small. */
    private String simple() {
        return pick("a.(%s) <- 0", "a.(%s) <- 1", "a.(%s) <- 2", "b.(me) <- a.(%s)", "tick (min 1 a.(%s))")
                .formatted(index());
    }

    private String test() {
        return pick(
                        "a.(%1$s) = 0",
                        "a.(%1$s) = 0",
                        "a.(%1$s) < 2",
                        "a.(%1$s) <> 1",
                        "a.(%1$s) > 0",
                        "a.(%1$s) = 0 || a.(%2$s) = 1",
                        "a.(%1$s) < 2 && b.(%2$s) < 2",
                        "2 / (2 - a.(%1$s)) > 0",
                        "!(!slot) < 2")
                .formatted(index(), index());
    }

    private String value() {
        return switch (random.nextInt(10)) {
            case 0, 1, 2, 3 -> "a.(%s)".formatted(index());
            case 4 -> "uniform 0 1";
            case 5 -> pick("choose [0; 1]", "!(!slot)", "(if flip (1 / 3) then 1 else a.(me))");
            case 6 ->
                pick("swap (cell a %s) 2", "(if cas (cell a %s) 0 1 then 1 else 0)", "faa (cell a %s) 1")
                        .formatted(index());
            default -> pick("1", "2");
        };
    }

    private String index() {
        return random.nextInt(12) == 0
                ? pick("(uniform 0 1)", "(b.(0) mod 3)", "(if flip 0.5 then me else 2)")
                : pick("me", "me", "me", "((me + 1) mod 3)", "((me + 1) mod 2)", "0");
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}
