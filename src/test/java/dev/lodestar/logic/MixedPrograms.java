package dev.lodestar.logic;

import java.util.Random;
import java.util.StringJoiner;

/**
 * Seeded random programs in which the features meet: mover clauses, contracts, invariants, preorders, witnesses, daemons and
 * functions as params. One seed gives twins that differ in how a check is written.
 */
final class MixedPrograms {
    /** How contracts and guards are written. */
    enum Form {
        ANNOTATED,
        /** A contract is an assertion in its function. */
        ASSERTED,
        /** The invariant is an assertion after each write of its cell, in one step with it. */
        GUARD_ASSERTED
    }

    private final Random random;
    private final Form form;
    private int statementsLeft = 5;

    private MixedPrograms(long seed, Form form) {
        this.random = new Random(seed);
        this.form = form;
    }

    /** Its result is a small integer. It has the param {@code step}, a function of a cell. */
    static String of(long seed, Form form) {
        return new MixedPrograms(seed, form).program();
    }

    /** A value for that param. */
    static String step(long seed) {
        return "fun r -> ("
                + new MixedPrograms(~seed, Form.ANNOTATED)
                        .pick(
                                "r := !r + 1",
                                "ignore (faa r 1)",
                                "ignore (swap r 1)",
                                "atomic when !r < 2 do r := !r + 1 done",
                                "if faa r 1 = 0 then await (!r > 0)",
                                "r := choose [0; 1]",
                                "if flip 0.5 then r := 1 else tick !r",
                                "ignore (fork (r := 2))",
                                "ignore (r := 1 ||| r := 2)",
                                "if tid = tid then r := 1",
                                "let own = ref 0 with monotonic (old <= new) in own := !r; r := !own + 1",
                                "invariant (!r < 9); r := !r + 1")
                + ")";
    }

    /** A well-typed program, unless its param is replaced by a {@link #step}. */
    static String typed(long seed) {
        MixedPrograms maker = new MixedPrograms(seed, Form.ANNOTATED);
        return "param step = fun r -> ()\nlet main () = let r = ref 0 in ignore (%s); !r\n"
                .formatted(maker.pick(
                        "step r ||| step r",
                        "parfor _ = 1 to 2 do step r done",
                        "step r ||| !r",
                        "(step r; step r) ||| ignore (flip 0.5)"));
    }

    private String program() {
        String limit = "!y <= " + pick("0", "1", "1", "2", "2");
        boolean isGuarded = random.nextBoolean();
        String write = isGuarded && form == Form.GUARD_ASSERTED ? "atomic (y := v; assert (" + limit + "))" : "y := v";
        String cells = """
            param step = fun r -> ()
            let m = mutex ()
            let x = ref 0 with both-mover if (holds m)
            let y = ref 0 with non-mover
            let rising = ref 0 with non-mover %s
            let bare = ref 0
            let put v = %s
            """.formatted(pick("", "monotonic (old <= new)"), write);
        String functions = contract("get ()", "true", "result <= " + pick("0", "1", "2"), "!y")
                + contract("expect v", "v <= " + pick("0", "1", "2"), "true", "v")
                + contract(
                        "add ()",
                        "true",
                        "result <= " + pick("1", "2", "5"),
                        "acquire m; let r = !x + 1 in x := r; release m; r");
        String threads = pick(
                        "ignore (%s ||| %s)",
                        "ignore (fork %s); ignore %s",
                        "ignore (fork %s); ignore %s",
                        "let t = fork %s in ignore %s; ignore (join t)")
                .formatted(thread(), thread());
        return cells + functions + "let main () =\n"
                + (isGuarded && form != Form.GUARD_ASSERTED ? "invariant (" + limit + ");\n" : "")
                + threads + ";\n" + pick("0", "0", "yield; !y", "yield; !rising") + "\n";
    }

    private String contract(String head, String requires, String ensures, String body) {
        return form == Form.ASSERTED
                ? "let %s = assert (%s); let result = (%s) in assert (%s); result\n"
                        .formatted(head, requires, body, ensures)
                : "let %s with atomic requires (%s) ensures (%s) = %s\n".formatted(head, requires, ensures, body);
    }

    private String thread() {
        StringJoiner text = new StringJoiner("; yield; ", "(", ")").setEmptyValue("()");
        for (int count = 1 + random.nextInt(3); count > 0 && statementsLeft-- > 0; count--) {
            text.add(pick(
                    "put 1",
                    "put 2",
                    "put (uniform 0 1)",
                    "ignore (get ())",
                    "ignore (get ())",
                    "ignore (expect !y)",
                    "ignore (add ())",
                    "rising := " + pick("1", "2"),
                    "step y",
                    "bare := 1",
                    "await (!y > 0); yield; bare := 2",
                    "tick 1",
                    "(let w = witness rising (fun n -> n >= " + pick("0", "!y", "!y - 1")
                            + ") in yield; ignore (recall w))"));
        }
        return text.toString();
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}
