package dev.lodestar.lode.syntax;

import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Expressions, one method a rule, from the loosest form to the tightest. */
final class ExprParser {
    private static final Map<String, Builtin> COMPARISONS = bySpelling(
            Builtin.EQUAL, Builtin.UNEQUAL, Builtin.LESS, Builtin.AT_MOST, Builtin.GREATER, Builtin.AT_LEAST);
    private static final Map<String, Builtin> LISTS = bySpelling(Builtin.CONS, Builtin.APPEND);
    private static final Map<String, Builtin> SUMS = bySpelling(Builtin.ADD, Builtin.SUBTRACT);
    private static final Map<String, Builtin> PRODUCTS =
            bySpelling(Builtin.MULTIPLY, Builtin.DIVIDE, Builtin.DIV, Builtin.MOD);
    private static final Set<String> ARGUMENT_OPENERS = Set.of("(", "[", "{", "!", "true", "false");
    private static final Set<String> SEQUENCE_CLOSERS = Set.of(")", "done");

    private final TokenStream tokens;
    private final PatternParser patterns;
    private final ClauseParser clauses;

    ExprParser(TokenStream tokens) {
        this.tokens = tokens;
        this.patterns = new PatternParser(tokens);
        this.clauses = new ClauseParser(tokens, this::argument);
    }

    /** {@code let ... in e} and {@code e; e}. */
    Expr expression() {
        Token first = tokens.peek();
        int level = tokens.descend();
        List<Definition> steps = new ArrayList<>();
        while (true) {
            if (tokens.at("let")) {
                Token let = tokens.next();
                steps.add(definition());
                tokens.expect("in", let);
                continue;
            }
            Expr last = parallel();
            if (!tokens.accept(";") || tokens.atAny(SEQUENCE_CLOSERS)) {
                tokens.ascendTo(level);
                return steps.isEmpty() ? last : new Expr.Block(steps, last, tokens.since(first));
            }
            steps.add(new Definition.Let(new Pattern.Wildcard(last.span()), last));
        }
    }

    /** What follows {@code let}. */
    Definition definition() {
        if (tokens.accept("rec")) {
            return recursive();
        }
        Token first = tokens.peek();
        Pattern pattern = patterns.pattern();
        Expr value = rightSide(first, pattern instanceof Variable ? patterns.parameters() : List.of());
        return pattern instanceof Variable name && value instanceof Expr.Fun function
                ? new Definition.Functions(false, List.of(name), List.of(function))
                : new Definition.Let(pattern, value);
    }

    private Definition recursive() {
        List<Variable> names = new ArrayList<>();
        List<Expr.Fun> functions = new ArrayList<>();
        do {
            Token first = tokens.peek();
            names.add(patterns.variable());
            if (!(rightSide(first, patterns.parameters()) instanceof Expr.Fun function)) {
                throw new SourceError(first.span(), "`let rec` defines functions, but this has no parameter");
            }
            if (function.body() instanceof Expr.Annotated body && body.isContract()) {
                throw new SourceError(
                        first.span(), "a recursive function takes no contract; put the recursion in an inner function");
            }
            functions.add(function);
        } while (tokens.accept("and"));
        return new Definition.Functions(true, names, functions);
    }

    private Expr rightSide(Token first, List<Pattern> parameters) {
        List<Clause> contract = !parameters.isEmpty() && tokens.accept("with") ? clauses.contract() : List.of();
        tokens.expect("=");
        Expr plain = expression();
        Expr body = contract.isEmpty() ? plain : new Expr.Annotated(plain, contract, true, plain.span());
        return parameters.isEmpty() ? body : new Expr.Fun(parameters, body, tokens.since(first));
    }

    private Expr parallel() {
        Token first = tokens.peek();
        List<Expr> parts = new ArrayList<>();
        do {
            parts.add(store());
        } while (tokens.accept("|||"));
        return parts.size() == 1 ? parts.get(0) : new Expr.Par(parts, tokens.since(first));
    }

    private Expr store() {
        Token first = tokens.peek();
        Expr target = disjunction();
        if (tokens.accept(":=")) {
            return operation(Builtin.STORE, first, target, nested(this::store));
        }
        if (!tokens.at("<-")) {
            return target;
        }
        Token arrow = tokens.next();
        if (target instanceof Expr.Operation element && element.operator() == Builtin.LOAD_AT) {
            List<Expr> place = element.children();
            return operation(Builtin.STORE_AT, first, place.get(0), place.get(1), nested(this::store));
        }
        throw new SourceError(arrow.span(), "`<-` stores into `a.(i)`; write `:=` for a cell, or `< -` to compare");
    }

    private Expr disjunction() {
        Token first = tokens.peek();
        Expr left = conjunction();
        return tokens.accept("||")
                ? new Expr.If(left, new Expr.Bool(true, left.span()), nested(this::disjunction), tokens.since(first))
                : left;
    }

    private Expr conjunction() {
        Token first = tokens.peek();
        Expr left = leftAssociative(COMPARISONS, this::listOperation);
        return tokens.accept("&&")
                ? new Expr.If(left, nested(this::conjunction), new Expr.Bool(false, left.span()), tokens.since(first))
                : left;
    }

    private Expr listOperation() {
        Token first = tokens.peek();
        Expr left = leftAssociative(SUMS, this::product);
        Builtin operator = acceptOperator(LISTS);
        return operator == null ? left : operation(operator, first, left, nested(this::listOperation));
    }

    private Expr product() {
        return leftAssociative(PRODUCTS, this::negation);
    }

    private Expr negation() {
        Token first = tokens.peek();
        if (tokens.accept("-")) {
            return operation(Builtin.NEGATE, first, nested(this::negation));
        }
        Expr base = operand();
        return tokens.accept("^") ? operation(Builtin.POWER, first, base, nested(this::negation)) : base;
    }

    /** As in OCaml, a form that starts with a keyword may stand wherever an operand may. */
    private Expr operand() {
        Token first = tokens.peek();
        return switch (first.kind() == Token.Kind.FIXED ? first.text() : "") {
            case "let" -> expression();
            case "fun" -> function();
            case "match" -> match();
            case "if" -> conditional();
            case "while" -> whileLoop();
            case "for", "parfor" -> forLoop();
            case "assert" -> operation(Builtin.ASSERT, tokens.next(), argument());
            case "fork" -> control(Expr.Keyword.FORK);
            case "atomic" -> control(Expr.Keyword.ATOMIC);
            case "await" -> control(Expr.Keyword.AWAIT);
            default -> application();
        };
    }

    private Expr function() {
        Token fun = tokens.next();
        List<Pattern> parameters = patterns.parameters();
        if (parameters.isEmpty()) {
            throw tokens.expected("a parameter");
        }
        tokens.expect("->", fun);
        return new Expr.Fun(parameters, expression(), tokens.since(fun));
    }

    private Expr match() {
        Token match = tokens.next();
        Expr subject = expression();
        tokens.expect("with", match);
        tokens.accept("|");
        List<Expr.Case> cases = new ArrayList<>();
        do {
            Pattern pattern = patterns.pattern();
            tokens.expect("->");
            cases.add(new Expr.Case(pattern, expression()));
        } while (tokens.accept("|"));
        return new Expr.Match(subject, cases, tokens.since(match));
    }

    private Expr conditional() {
        Token keyword = tokens.next();
        Expr condition = expression();
        tokens.expect("then", keyword);
        Expr then = nested(this::store);
        Expr otherwise = tokens.accept("else") ? nested(this::store) : new Expr.Unit(keyword.span());
        return new Expr.If(condition, then, otherwise, tokens.since(keyword));
    }

    private Expr whileLoop() {
        Token keyword = tokens.next();
        return new Expr.While(expression(), loopBody(keyword), tokens.since(keyword));
    }

    private Expr forLoop() {
        Token keyword = tokens.next();
        Pattern index = tokens.at("_") ? new Pattern.Wildcard(tokens.next().span()) : patterns.variable();
        tokens.expect("=");
        Expr from = expression();
        tokens.expect("to", keyword);
        Expr to = expression();
        Span header = tokens.since(keyword);
        return new Expr.For(keyword.is("parfor"), index, from, to, loopBody(keyword), header);
    }

    private Expr loopBody(Token keyword) {
        tokens.expect("do", keyword);
        Expr body = expression();
        tokens.expect("done", keyword);
        return body;
    }

    private Expr control(Expr.Keyword keyword) {
        Token first = tokens.next();
        Expr body = argument();
        if (atArgument()) {
            throw new SourceError(
                    tokens.peek().span(),
                    "`" + first.text() + "` takes one argument; write `" + first.text() + " (f x)`");
        }
        return new Expr.Control(keyword, body, tokens.since(first));
    }

    private Expr application() {
        Token first = tokens.peek();
        Expr function = argument();
        if (first.kind() == Token.Kind.CONSTRUCTOR && function instanceof Expr.Construct && atArgument()) {
            function = new Expr.Construct(first.text(), List.of(argument()), tokens.since(first));
        }
        List<Expr> arguments = new ArrayList<>();
        while (atArgument()) {
            arguments.add(argument());
        }
        return clauses.allocation(
                arguments.isEmpty() ? function : new Expr.Apply(function, arguments, tokens.since(first)), first);
    }

    private boolean atArgument() {
        return tokens.at(Token.Kind.NAME)
                || tokens.at(Token.Kind.CONSTRUCTOR)
                || tokens.at(Token.Kind.NUMBER)
                || tokens.atAny(ARGUMENT_OPENERS);
    }

    /** {@code r.field} and {@code a.(i)}. */
    private Expr argument() {
        Token first = tokens.peek();
        int level = tokens.descend();
        Expr owner = atom();
        while (tokens.accept(".")) {
            tokens.descend();
            if (tokens.at("(")) {
                Token open = tokens.next();
                Expr index = expression();
                tokens.expect(")", open);
                owner = operation(Builtin.LOAD_AT, first, owner, index);
            } else {
                String field = tokens.expect(Token.Kind.NAME, "a field name or `(` after `.`")
                        .text();
                owner = new Expr.Field(owner, field, tokens.since(first));
            }
        }
        tokens.ascendTo(level);
        return owner;
    }

    private Expr atom() {
        if (!atArgument()) {
            throw tokens.expected("an expression");
        }
        Token first = tokens.next();
        return switch (first.kind()) {
            case NAME -> new Expr.Name(first.text(), first.span());
            case CONSTRUCTOR -> new Expr.Construct(first.text(), List.of(), first.span());
            case NUMBER -> new Expr.Numeral(new BigDecimal(first.text()), first.span());
            default ->
                switch (first.text()) {
                    case "!" -> operation(Builtin.LOAD, first, nested(this::atom));
                    case "(" -> parenthesised(first);
                    case "[" -> list(first);
                    case "{" -> recordOf(first);
                    default -> new Expr.Bool(first.is("true"), first.span());
                };
        };
    }

    private Expr parenthesised(Token open) {
        if (tokens.accept(")")) {
            return new Expr.Unit(tokens.since(open));
        }
        List<Expr> items = new ArrayList<>();
        do {
            items.add(expression());
        } while (tokens.accept(","));
        tokens.expect(")", open);
        return items.size() == 1 ? items.get(0) : new Expr.Tuple(items, tokens.since(open));
    }

    private Expr list(Token open) {
        List<Expr> items = new ArrayList<>();
        while (!tokens.at("]")) {
            items.add(parallel());
            if (!tokens.accept(";")) {
                break;
            }
        }
        tokens.expect("]", open);
        return new Expr.ListOf(items, tokens.since(open));
    }

    private Expr recordOf(Token open) {
        List<String> names = new ArrayList<>();
        List<Expr> values = new ArrayList<>();
        for (Named<Expr> field : fields(open)) {
            names.add(field.name());
            values.add(field.item());
        }
        return new Expr.RecordOf(names, values, tokens.since(open));
    }

    /** What follows the opening brace of a record, or of a model's params. */
    List<Named<Expr>> fields(Token open) {
        Map<String, Named<Expr>> fields = new LinkedHashMap<>();
        while (!tokens.at("}")) {
            Token name = tokens.expect(Token.Kind.NAME, "a name");
            tokens.expect("=");
            if (fields.put(name.text(), new Named<>(name.text(), name.span(), parallel())) != null) {
                throw new SourceError(name.span(), "`" + name.text() + "` is given twice");
            }
            if (!tokens.accept(";")) {
                break;
            }
        }
        tokens.expect("}", open);
        return List.copyOf(fields.values());
    }

    /** The operator of a claim's comparison, if one is next. */
    @Nullable
    Builtin acceptComparison() {
        return tokens.at("<>") ? null : acceptOperator(COMPARISONS);
    }

    private Expr leftAssociative(Map<String, Builtin> operators, Supplier<Expr> tighter) {
        Token first = tokens.peek();
        Expr left = tighter.get();
        int level = tokens.descend();
        for (Builtin operator = acceptOperator(operators); operator != null; operator = acceptOperator(operators)) {
            tokens.descend();
            left = operation(operator, first, left, tighter.get());
        }
        tokens.ascendTo(level);
        return left;
    }

    private @Nullable Builtin acceptOperator(Map<String, Builtin> operators) {
        return tokens.atAny(operators.keySet()) ? operators.get(tokens.next().text()) : null;
    }

    private Expr nested(Supplier<Expr> rule) {
        int level = tokens.descend();
        Expr parsed = rule.get();
        tokens.ascendTo(level);
        return parsed;
    }

    private Expr operation(Builtin operator, Token first, Expr... operands) {
        return new Expr.Operation(operator, List.of(operands), tokens.since(first));
    }

    private static Map<String, Builtin> bySpelling(Builtin... operators) {
        Map<String, Builtin> table = new HashMap<>();
        for (Builtin operator : operators) {
            table.put(operator.spelling(), operator);
        }
        return table;
    }
}
