package dev.lodestar.lode.syntax;

import dev.lodestar.source.SourceError;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The mends for habits from other languages, and for text that was pasted from a paper. */
final class CommonMistakes {
    private static final String COMMENTS = "write comments as `(* ... *)`";
    private static final String NO_FLOATS = "every number is an exact fraction, so write the operator without the dot";
    private static final String UPDATE = "write `c := !c + 1`, or `faa c 1` for an atomic step";
    private static final String NO_BLOCKS =
            "; where a file or an import binds `begin` or `end`, both are ordinary names, so group with parentheses";

    /** No program has these outside a comment, and none starts another. */
    static final Map<String, String> SYMBOLS = Map.ofEntries(
            Map.entry("==", "write `=` to compare"),
            Map.entry("!=", "write `<>` for \"not equal\""),
            Map.entry("%", "write `mod` for the remainder"),
            Map.entry("//", COMMENTS + ", and `div` for integer division"),
            Map.entry("/*", COMMENTS),
            Map.entry("#", COMMENTS),
            Map.entry("**", "write `^` for a power"),
            Map.entry(";;", "declarations need no separator"),
            Map.entry("+.", NO_FLOATS),
            Map.entry("-.", NO_FLOATS),
            Map.entry("*.", NO_FLOATS),
            Map.entry("/.", NO_FLOATS),
            Map.entry("++", UPDATE),
            Map.entry("+=", UPDATE),
            Map.entry("-=", UPDATE),
            Map.entry("=>", "write `->` in a `fun` or a `match`, and `not a || b` for an implication"),
            Map.entry(
                    "=?", "write `query name: P(...)` or `E(...)`, which gives both the least and the greatest value"));

    /** Each is some characters, and then what to write for any of them. */
    private static final List<List<String>> CHARACTERS = List.of(
            List.of("−–—‐‑", "-"),
            List.of("≤⩽", "<="),
            List.of("≥⩾", ">="),
            List.of("≠", "<>"),
            List.of("→⟶⇒↦", "->"),
            List.of("←", "<-"),
            List.of("≔", ":="),
            List.of("≜", "="),
            List.of("×·⋅∗", "*"),
            List.of("÷∕", "/"),
            List.of("¬", "not"),
            List.of("∧&", "&&"),
            List.of("∨", "||"),
            List.of("∥‖", "|||"),
            List.of("λ\\", "fun x -> ..."),
            List.of("?", "if c then a else b"),
            List.of("“”„«»", "\""),
            List.of("‘’′", "'"));

    private static final Map<String, String> NAMES = Map.ofEntries(
            Map.entry("cost", "; the total of the ticks is known only to a query, such as `E(cost)`"),
            Map.entry("cost_of", "; a named cost is known only to a query, such as `E(cost_of Messages)`"),
            Map.entry("returns", "; it stands alone, in the query `P(returns)`"),
            Map.entry("faults", "; it stands alone, in the query `P(faults)`"),
            Map.entry("result", "; the value of `main ()` is known only inside `E(...)` and `P(...)`"),
            Map.entry(
                    "old",
                    "; it is known only in a cell's clauses, in `relies` and `guarantees`, and in `ensures` of an atomic function"),
            Map.entry("begin", NO_BLOCKS),
            Map.entry("end", NO_BLOCKS),
            Map.entry("land", "; write `bit_and a b`"),
            Map.entry("lor", "; write `bit_or a b`"),
            Map.entry("lxor", "; write `bit_xor a b`"),
            Map.entry("lsl", "; write `shift_left x n`"),
            Map.entry("lsr", "; write `shift_right x n`"),
            Map.entry("return", "; a function's value is its last expression"),
            Map.entry("null", "; write a constructor such as `None`"),
            Map.entry("elif", "; write `else if`"),
            Map.entry("failwith", "; write `assert false`"),
            Map.entry("random", "; write `flip p` or `uniform a b`"));

    /** What to write for a function of OCaml's library, where its name without the module would be wrong. */
    private static final Map<String, String> LIBRARY = Map.ofEntries(
            Map.entry("Array.make", "array n v"),
            Map.entry("Array.get", "a.(i)"),
            Map.entry("Array.set", "a.(i) <- v"),
            Map.entry("Array.of_list", "init (length l) (nth l)"),
            Map.entry("Array.copy", "init (length a) (fun i -> a.(i))"),
            Map.entry("Array.map", "init (length a) (fun i -> f a.(i))"),
            Map.entry("Array.iter", "iter f (to_list a)"),
            Map.entry("Array.mem", "mem x (to_list a)"),
            Map.entry("Array.sort", "sort (to_list a)"),
            Map.entry("Array.fold_left", "fold f acc (to_list a)"),
            Map.entry("List.fold_left", "fold"),
            Map.entry("List.init", "map f (range 0 (n - 1))"),
            Map.entry("Random.int", "uniform 0 (n - 1)"),
            Map.entry("Random.bool", "flip (1 / 2)"),
            Map.entry("Atomic.make", "ref v"),
            Map.entry("Atomic.get", "!c"),
            Map.entry("Atomic.set", "c := v"),
            Map.entry("Atomic.exchange", "swap"),
            Map.entry("Atomic.compare_and_set", "cas"),
            Map.entry("Atomic.fetch_and_add", "faa"),
            Map.entry("Mutex.create", "mutex ()"),
            Map.entry("Mutex.lock", "acquire"),
            Map.entry("Mutex.unlock", "release"));

    private static final Set<Builtin> TAKE_NO_TUPLE = EnumSet.of(
            Builtin.UNIFORM,
            Builtin.ARRAY,
            Builtin.CELL,
            Builtin.CAS,
            Builtin.FAA,
            Builtin.SWAP,
            Builtin.INIT,
            Builtin.BIT_AND,
            Builtin.BIT_OR,
            Builtin.BIT_XOR,
            Builtin.SHIFT_LEFT,
            Builtin.SHIFT_RIGHT,
            Builtin.MIN,
            Builtin.MAX,
            Builtin.RANGE,
            Builtin.NTH,
            Builtin.MAP,
            Builtin.FILTER,
            Builtin.FOLD,
            Builtin.ITER);

    private CommonMistakes() {}

    /** Names a character that the language lacks. */
    static String unexpected(int character) {
        String text = Character.toString(character);
        String name = Objects.requireNonNullElse(Character.getName(character), "unassigned");
        String plain = CHARACTERS.stream()
                .filter(row -> row.get(0).contains(text))
                .map(row -> row.get(1))
                .findFirst()
                .orElse(Normalizer.normalize(text, Normalizer.Form.NFKC));
        int type = Character.getType(character);
        String mend = type == Character.FORMAT || type == Character.CONTROL
                ? "; it is invisible, so delete it or type the line again"
                : plain.matches("[!-~][ -~]*") && !plain.equals(text) && !"²³¹".contains(text)
                        ? "; write `" + plain + "`"
                        : Character.isLetter(character) ? "; a name has only ASCII letters" : "";
        return String.format(Locale.ROOT, "unexpected character U+%04X (%s)%s", character, name, mend);
    }

    /** The end of a message about a name that is not bound. */
    static Optional<String> unbound(String name) {
        return Optional.ofNullable(NAMES.get(name));
    }

    /** The end of a message about a token that the parser did not expect. */
    static String misplaced(Token token) {
        return switch (token.kind() == Token.Kind.STRING ? "\"" : token.text()) {
            case "," -> "; a tuple needs parentheses, and a list separates with `;`";
            case "in" ->
                "; a definition at the top of a file takes no `in`, so put this one inside `let main () = ...`";
            case "\"" -> "; there are no strings, so write a constructor such as `Hello`";
            case ":" -> "; there are no type annotations, and a store is `:=`";
            case "mdp", "dtmc", "module", "const" ->
                "; this looks like PRISM: write constants as `param`, and the model as `let main () = ...`";
            default -> "";
        };
    }

    /**
     * Looks at an expression whose names are resolved. Types are checked only at run time, so a slip that will fault there
     * just leaves its mend with the source. One that would silently do nothing is an error.
     */
    static void inspect(Expr expr) {
        if (expr instanceof Expr.Apply call
                && call.function() instanceof Expr.Name name
                && name.binder() instanceof Builtin builtin) {
            inspect(call, builtin);
        } else if (expr instanceof Expr.Apply call) {
            inspectIndexing(call);
        } else if (expr instanceof Expr.Field field) {
            if (field.owner() instanceof Expr.Operation load && load.operator() == Builtin.LOAD) {
                String mended = "!(" + load.children().get(0).span().brief() + "." + field.name() + ")";
                load.span().advise("`!` binds tighter than `.`; write `" + mended + "`");
            } else if (field.owner() instanceof Expr.Construct module) {
                boolean isBuiltin = Stream.of(Builtin.values())
                        .anyMatch(builtin ->
                                builtin.isFunction() && builtin.spelling().equals(field.name()));
                String mend = LIBRARY.getOrDefault(module.name() + "." + field.name(), isBuiltin ? field.name() : "");
                field.span().advise("there are no modules" + (mend.isEmpty() ? "" : "; write `" + mend + "`"));
            }
        } else if (expr instanceof Expr.Operation operation) {
            Expr first = operation.children().get(0);
            if (operation.operator() == Builtin.DIVIDE && first instanceof Expr.Apply call && isFlip(call.function())) {
                operation
                        .span()
                        .advise(fraction(
                                call.arguments().get(0), operation.children().get(1)));
            } else if (operation.operator() == Builtin.LOAD_AT
                    && first instanceof Expr.Operation load
                    && load.operator() == Builtin.LOAD) {
                load.span().advise("`a.(i)` reads the element, and needs no `!`");
            } else if (operation.operator() == Builtin.STORE
                    && first instanceof Expr.Operation load
                    && load.operator() == Builtin.LOAD_AT) {
                operation.span().advise("write `" + load.span().brief() + " <- ...` to store into the array");
            }
        }
    }

    private static void inspect(Expr.Apply call, Builtin builtin) {
        List<Expr> arguments = call.arguments();
        List<Expr> parts =
                arguments.size() == 1 && arguments.get(0) instanceof Expr.Tuple tuple ? tuple.children() : arguments;
        if (builtin == Builtin.FLIP && parts.size() == 2) {
            call.span().advise(fraction(parts.get(0), parts.get(1)));
        } else if ((builtin == Builtin.CAS || builtin == Builtin.FAA || builtin == Builtin.SWAP)
                && arguments.get(0) instanceof Expr.Operation load
                && (load.operator() == Builtin.LOAD || load.operator() == Builtin.LOAD_AT)) {
            String cell = load.children().stream().map(CommonMistakes::argument).collect(Collectors.joining(" "));
            call.span()
                    .advise("`" + load.span().brief() + "` is the content, and `" + builtin.spelling()
                            + "` needs the cell; write `"
                            + (load.operator() == Builtin.LOAD ? cell : "(cell " + cell + ")") + "`");
        } else if (TAKE_NO_TUPLE.contains(builtin) && arguments.size() == 1 && parts.size() == builtin.arity()) {
            String mended = parts.stream()
                    .map(CommonMistakes::argument)
                    .collect(Collectors.joining(" ", builtin.spelling() + " ", ""));
            throw new SourceError(
                    call.span(), "`" + builtin.spelling() + "` takes its arguments one by one; write `" + mended + "`");
        }
    }

    /** {@code a[0]} applies {@code a} to a list. */
    private static void inspectIndexing(Expr.Apply call) {
        if (call.arguments().get(0) instanceof Expr.ListOf list
                && list.children().size() == 1) {
            String owner = call.function().span().brief();
            Expr index = list.children().get(0);
            call.span()
                    .advise("write `" + owner + ".(" + index.span().brief() + ")` for an element of an array, or `nth "
                            + owner + " " + argument(index) + "` for one of a list");
        }
    }

    private static boolean isFlip(Expr function) {
        return function instanceof Expr.Name name && name.binder() == Builtin.FLIP;
    }

    private static String fraction(Expr numerator, Expr denominator) {
        return "`flip` takes one probability; write `flip (" + argument(numerator) + " / " + argument(denominator)
                + ")`";
    }

    private static String argument(Expr expr) {
        String text = expr.span().brief();
        return expr instanceof Expr.Literal || expr instanceof Expr.Name ? text : "(" + text + ")";
    }
}
