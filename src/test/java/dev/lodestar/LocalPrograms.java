package dev.lodestar;

import java.util.Random;

/** Seeded random programs of one thread, whose work is calls, matches and lists. Some fault, and some spin. */
public final class LocalPrograms {
    private static final String HELPERS = """
            let rec depth n = if n <= 0 then 0 else 1 + depth (n - 1)
            let rec noisy n = if n <= 0 then (tick 1; 0) else n + noisy (n - 1)
            let rec count n total = if n <= 0 then total else count (n - 1) (total + n)
            let rec circle n = circle ((n + 1) mod 3)
            let blend a b c = a - 2 * b + c
            let twice f x = f (f x)
            """;

    private final Random random;
    private int variables;

    private LocalPrograms(long seed) {
        this.random = new Random(seed);
    }

    /** Its only effects are {@code tick}, {@code flip}, {@code choose} and the return, and the first is a tick. */
    public static String of(long seed) {
        LocalPrograms programs = new LocalPrograms(seed);
        return HELPERS + "let main () = tick 1; (%s, %s)".formatted(programs.number(4), programs.list(3));
    }

    private String number(int size) {
        if (size == 0) {
            return variables > 0 && random.nextBoolean() ? "v" + random.nextInt(variables) : "" + random.nextInt(9);
        }
        int less = size - 1;
        String text =
                switch (random.nextInt(20)) {
                    case 0, 1 -> number(less) + pick(" + ", " - ", " * ") + number(less);
                    case 2 -> "if %s then %s else %s".formatted(truth(less), number(less), number(less));
                    case 3 -> "let v%d = %s in %s".formatted(variables, number(less), binding(1, less));
                    case 4 ->
                        "match %s with [] -> %s | v%d :: _ -> %s"
                                .formatted(list(less), number(less), variables, binding(1, less));
                    case 5 -> pick("depth ", "noisy ") + random.nextInt(90);
                    case 6 -> "count %d %s".formatted(random.nextInt(200), number(less));
                    case 7 -> "twice (blend %s %s) %s".formatted(number(less), number(less), number(less));
                    case 8 -> "twice %s %s".formatted(function(less), number(less));
                    case 9 -> pick("sum ", "length ") + list(less);
                    case 10 -> "{ a = %s; b = %s }.%s".formatted(number(less), number(less), pick("a", "b"));
                    case 11 ->
                        "match (if %s then Pair (%s, 1) else None) with None -> 3 | Pair (v%d, v%d) -> %s"
                                .formatted(truth(less), number(less), variables, variables + 1, binding(2, less));
                    case 12 -> "choose (0 :: %s)".formatted(list(less));
                    case 13 -> "tick 2; " + number(less);
                    case 14 -> number(less) + " mod 7";
                    case 15 ->
                        "match (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, %s) with (_, _, _, _, _, _, _, _, _, _, _, _, z) -> z"
                                .formatted(number(less));
                    case 16 ->
                        "fold (fun v%d v%d -> %s) %s %s"
                                .formatted(variables, variables + 1, binding(2, less), number(less), list(less));
                    case 17 ->
                        "iter (fun v%d -> tick (abs %s)) %s; 1".formatted(variables, binding(1, less), list(less));
                    case 18 -> keptClosures(less);
                    default -> random.nextInt(4) == 0 ? risk(less) : number(less);
                };
        return "(" + text + ")";
    }

    /** Closures that outlive their turn of a loop, and a parameter that may fail to match. */
    private String keptClosures(int size) {
        String closures = "map (fun v%d -> fun _ -> %s) %s".formatted(variables, binding(1, size), list(size));
        return "fst (fold (fun (total, %s) f -> (total + f (), total mod 2)) (0, 0) (%s))"
                .formatted(pick("_", "_", "0"), closures);
    }

    private String risk(int size) {
        return pick(
                        "circle %s",
                        "1 / %s", "nth [1; 2] %s", "if %s then 1 else 2", "%s 1", "(%s).a", "match %s with 0 -> 1")
                .formatted(number(size));
    }

    private String truth(int size) {
        return switch (size == 0 ? random.nextInt(2) : random.nextInt(5)) {
            case 0 -> "(" + number(size) + pick(" < ", " = ", " <> ", " >= ") + number(size) + ")";
            case 1 -> "(flip 0.5)";
            case 2 -> "(" + list(size - 1) + " = " + list(size - 1) + ")";
            default -> "(" + truth(size - 1) + pick(" && ", " || ") + truth(size - 1) + ")";
        };
    }

    private String list(int size) {
        return switch (size == 0 ? 0 : random.nextInt(6)) {
            case 0 -> "(range 1 " + random.nextInt(4) + ")";
            case 1 -> "[%s; %s]".formatted(number(size - 1), number(size - 1));
            case 2 -> "(map %s %s)".formatted(function(size - 1), list(size - 1));
            case 3 -> "(filter (fun v%d -> %s < 5) %s)".formatted(variables, binding(1, size - 1), list(size - 1));
            case 4 -> "(" + list(size - 1) + " @ " + list(size - 1) + ")";
            default -> "(" + pick("sort ", "rev ") + list(size - 1) + ")";
        };
    }

    private String function(int size) {
        return "(fun v%d -> %s)".formatted(variables, binding(1, size));
    }

    /** A number that may use so many more variables. */
    private String binding(int more, int size) {
        variables += more;
        String text = number(size);
        variables -= more;
        return text;
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}
