package dev.lodestar;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Seeded random concurrent programs with finitely many states. They toss, choose, lock, spin, fork, tick and publish
 * cells; a few can fault, deadlock or diverge.
 */
public final class RandomPrograms {
    /** The hashes stand for arbitrary functions of the result, which is how distributions are told apart. */
    public static String[] queries() {
        return new String[] {
            "E(fst result + snd result)",
            "E((fst result * 7 + snd result * 13) mod 5 - 2)",
            "P((fst result * 5 + snd result * 3) mod 7 < 3)",
            "E(cost)"
        };
    }

    private final Random random;
    private final boolean isRisky;
    private int variables;

    /** How many more threads and statements the program may get, so that its plain model stays small. */
    private int threadsLeft = 3;

    private int statementsLeft;

    private RandomPrograms(Random random, int size, boolean mayFail) {
        this.random = random;
        this.statementsLeft = size;
        this.isRisky = mayFail && random.nextInt(3) == 0;
    }

    /** Its result is a pair of small integers. */
    public static String of(long seed) {
        return new RandomPrograms(new Random(seed), 11, true).program();
    }

    /** A smaller one, which aims at no fault or divergence. */
    public static String tame(long seed) {
        return new RandomPrograms(new Random(seed), 5, false).program();
    }

    /** The same program, with so many more cells that a thread on its own sprints. */
    public static String ballasted(String program) {
        return "let ballast = array 300 0\n" + program.replace("\n(outcome, ", "\n(outcome + ballast.(0), ");
    }

    private String program() {
        String cells = """
                let x = ref 0 in let y = ref 0 in let total = ref 0 in let fixed = ref 1 in
                let slot = ref (ref 0) in let m = mutex () in let n = mutex () in let busy = ref false in
                """;
        String helpers = """
                let rec diverge () = diverge ()
                let add cell amount = ignore (faa cell amount)
                let peek cell = !cell
                let rec bump cell = let old = !cell in if old < 2 && not (cas cell old (old + 1)) then bump cell
                """;
        String prelude =
                random.nextInt(4) == 0 ? cells.replace(" in", "") + "let main () =\n" : "let main () =\n" + cells;
        List<String> scope = List.of();
        String last = pick("!x + 3 * !y", "!x + 3 * !total", "!(!slot) + 3 * !y", "0");
        return helpers + prelude + "let outcome = " + threads(scope, 2) + " in\n(outcome, " + last + ")\n";
    }

    /** An integer expression that starts threads. */
    private String threads(List<String> scope, int depth) {
        int kind = random.nextInt(6);
        threadsLeft -= kind < 4 ? 2 : 1;
        String a = fresh();
        String b = fresh();
        return switch (kind) {
            case 0, 1 ->
                "(let (%s, %s) = %s ||| %s in %s + 3 * %s)"
                        .formatted(a, b, block(scope, depth), block(scope, depth), a, b);
            case 2 ->
                "(parfor _ = 1 to %d do ignore %s done; 0)"
                        .formatted(depth == 2 && random.nextInt(3) == 0 ? halved(3) : 2, block(scope, depth));
            case 3 -> "(parfor %s = 0 to 1 do add total %s done; 0)".formatted(a, block(with(scope, a), depth));
            case 4 ->
                "(let %s = fork %s in let %s = %s in %s + 3 * join %s)"
                        .formatted(a, block(scope, depth), b, block(scope, depth), b, a);
            default -> "(ignore (fork %s); %s)".formatted(block(scope, depth), block(scope, depth));
        };
    }

    private int halved(int threads) {
        statementsLeft /= 3;
        threadsLeft = 0;
        return threads;
    }

    /** Some statements, and then an integer. */
    private String block(List<String> outer, int depth) {
        List<String> scope = outer;
        StringBuilder text = new StringBuilder("(");
        for (int count = 1 + random.nextInt(3); count > 0 && statementsLeft > 0; count--) {
            statementsLeft--;
            if (random.nextInt(5) < 2) {
                String name = fresh();
                text.append("let ")
                        .append(name)
                        .append(" = ")
                        .append(value(scope, depth))
                        .append(" in ");
                scope = with(scope, name);
            } else {
                text.append('(').append(statement(scope, depth)).append("); ");
            }
        }
        return text.append(random.nextBoolean() ? value(scope, 0) : operand(scope))
                .append(")\n")
                .toString();
    }

    private String value(List<String> scope, int depth) {
        return switch (random.nextInt(depth > 0 ? 15 : 13)) {
            case 0, 1, 2 -> "!" + cell();
            case 3 -> pick("uniform 0 1", "weighted [(1, 0); (0, 2); (2, 1)]", "nth (shuffle [0; 1]) 0");
            case 4 -> "(if flip (1 / (2 + %s)) then %s else 0)".formatted(operand(scope), pick("1", "uniform 1 2"));
            case 5 -> "choose [0; 1]";
            case 6 -> pick("faa %s 1", "swap %s 1").formatted(cell());
            case 7 -> "(if cas %s %s 2 then 1 else 0)".formatted(cell(), operand(scope));
            case 8 -> pick("!(!slot)", "peek x", "!(swap slot y)", "!fixed", "peek total");
            case 9 ->
                "(if %s = !%s then 1 else 0)".formatted(pick("uniform 0 1", "choose [0; 1]", operand(scope)), cell());
            case 10 ->
                "(let own = ref %s in own := !own + 1; %s; !own)"
                        .formatted(operand(scope), pick("()", "slot := own", "slot := own; own := 0"));
            case 11 -> "(let seen = !slot in seen := %s; !seen)".formatted(operand(scope));
            case 12 -> {
                String inner = pick("1", "uniform 0 1", "choose [0; 1]", "choose [0; 1]");
                yield pick(
                                "atomic (let c = %s in x := !y + c; c)",
                                "(atomic when !x < 2 || !y < 9 do let c = %s in x := !y + c; c done)",
                                "(let c = atomic (x := 2; %s) in x := c; c)")
                        .formatted(inner);
            }
            default -> threadsLeft > 0 ? threads(scope, depth - 1) : block(scope, depth - 1);
        };
    }

    private String statement(List<String> scope, int depth) {
        String inner = depth > 0 && random.nextBoolean() ? "ignore " + block(scope, depth - 1) : store(scope);
        if (isRisky && random.nextInt(4) == 0) {
            return risk(scope, inner);
        }
        return switch (random.nextInt(14)) {
            case 0, 1, 2 -> inner;
            case 3, 4 ->
                "acquire m; %s; release m".formatted(inner.contains("acquire") && !isRisky ? store(scope) : inner);
            case 5 ->
                "while not (cas busy false true) do %s done; %s; busy := false"
                        .formatted(pick("()", "tick 1"), store(scope));
            case 6 -> "tick " + pick("1", operand(scope));
            case 7 -> pick("add total ", "ignore (faa total 1); add y ") + operand(scope);
            case 8 -> "bump " + cell();
            case 9 ->
                "while flip (1 / 2) do %s done".formatted(pick("()", "tick 1", "slot := ref 1", "x := uniform 0 1"));
            case 10 -> "if %s = 1 then (%s)".formatted(value(scope, 0), inner);
            case 11 -> "acquire m; x := !x + 1; %s; release m".formatted(pick("()", "y := !x", "ignore (flip 0.5)"));
            case 12 -> "acquire n; %s; release n".formatted(store(scope));
            default -> "if %s = 1 then tick 2 else %s".formatted(operand(scope), store(scope));
        };
    }

    private String risk(List<String> scope, String inner) {
        return switch (random.nextInt(9)) {
            case 0 -> "assert (%s <> 1)".formatted(value(scope, 0));
            case 1, 2 -> "if %s = 1 then diverge ()".formatted(value(scope, 0));
            case 3 -> "while !%s = 0 do %s done".formatted(cell(), pick("()", "tick 1", "ignore (flip 0.5)"));
            case 4 ->
                pick("await (!%s %s 0)", "atomic when !%s %s 0 do x := 1 - min 1 !x done")
                        .formatted(cell(), pick("=", ">"));
            case 5 -> "acquire n; acquire m; %s; release m; release n".formatted(inner);
            case 6 -> "acquire m; acquire n; release m; %s; release n".formatted(inner);
            case 7 -> "let l = choose [m; n] in acquire l; " + pick("release l", "()");
            default -> "while !y = 0 do acquire m; release m; ignore (uniform 0 1) done";
        };
    }

    private String store(List<String> scope) {
        return cell() + " := " + operand(scope);
    }

    private String cell() {
        return pick("x", "x", "y");
    }

    private String operand(List<String> scope) {
        return scope.isEmpty() || random.nextInt(3) == 0
                ? pick("0", "1", "1", "2")
                : scope.get(random.nextInt(scope.size()));
    }

    private String fresh() {
        return "v" + variables++;
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }

    private static List<String> with(List<String> scope, String name) {
        return Stream.concat(scope.stream(), Stream.of(name)).toList();
    }
}
