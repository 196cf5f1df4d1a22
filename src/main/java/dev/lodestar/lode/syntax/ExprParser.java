package dev.lodestar.lode.syntax;

import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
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
    private static final Set<String> ARGUMENT_OPENERS = Set.of("(", "[", "{", "begin", "!", "true", "false");
    private static final Set<String> SEQUENCE_CLOSERS = Set.of(")", "done", "end");

    /** The variable that holds the left side of a {@code |>}. No program can spell it. */
    static final String PIPED = "(piped)";

    private final TokenStream tokens;
    private final PatternParser patterns;
    private final ClauseParser clauses;
    private final BracketParser brackets;

    ExprParser(TokenStream tokens) {
        this.tokens = tokens;
        this.patterns = new PatternParser(tokens);
        this.clauses = new ClauseParser(tokens, this::argument);
        this.brackets = new BracketParser(tokens, this);
    }

    /** {@code let ... in e} and {@code e; e}. */
    Expr expression() {
        return nested(this::sequence);
    }

    /** The same, where a bracket has been counted as the level. */
    Expr sequence() {
        Token first = tokens.peek();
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

    Expr parallel() {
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
        Expr left = comparison();
        return tokens.accept("&&")
                ? new Expr.If(left, nested(this::conjunction), new Expr.Bool(false, left.span()), tokens.since(first))
                : left;
    }

    /** As in OCaml, {@code |>} binds as tightly as the comparisons do. */
    private Expr comparison() {
        Token first = tokens.peek();
        Expr left = listOperation();
        int level = tokens.level();
        while (tokens.at("|>") || tokens.atAny(COMPARISONS.keySet())) {
            Builtin operator = COMPARISONS.get(tokens.next().text());
            tokens.descend();
            Expr right = listOperation();
            left = operator == null ? piped(left, right, tokens.since(first)) : operation(operator, first, left, right);
        }
        tokens.ascendTo(level);
        return left;
    }

    /** The value comes first, since evaluation is from left to right. */
    private static Expr piped(Expr value, Expr function, Span span) {
        Expr name = new Expr.Name(PIPED, value.span());
        Expr call;
        if (function instanceof Expr.Construct constructor
                && constructor.children().isEmpty()) {
            call = new Expr.Construct(constructor.name(), List.of(name), span);
        } else if (function instanceof Expr.Apply partial) {
            List<Expr> arguments = new ArrayList<>(partial.arguments());
            arguments.add(name);
            call = new Expr.Apply(partial.function(), arguments, span);
        } else {
            call = new Expr.Apply(function, List.of(name), span);
        }
        return new Expr.Block(List.of(new Definition.Let(new Variable(PIPED, value.span()), value)), call, span);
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
            case "atomic" -> tokens.peek(1).is("when") ? guarded() : control(Expr.Keyword.ATOMIC);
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
            Expr guard = tokens.accept("when") ? expression() : null;
            tokens.expect("->");
            cases.add(new Expr.Case(pattern, guard, expression()));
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
        return new Expr.While(expression(), doBlock(keyword), tokens.since(keyword));
    }

    private Expr forLoop() {
        Token keyword = tokens.next();
        Pattern index = tokens.at("_") ? new Pattern.Wildcard(tokens.next().span()) : patterns.variable();
        tokens.expect("=");
        Expr from = expression();
        boolean countsDown = tokens.at("downto");
        if (countsDown && keyword.is("parfor")) {
            throw new SourceError(tokens.peek().span(), "the threads of a `parfor` have no order; count up, with `to`");
        }
        tokens.expect(countsDown ? "downto" : "to", keyword);
        Expr to = expression();
        Span header = tokens.since(keyword);
        return new Expr.For(keyword.is("parfor"), countsDown, index, from, to, doBlock(keyword), header);
    }

    private Expr guarded() {
        Token keyword = tokens.next();
        tokens.next();
        Expr condition = expression();
        Span header = tokens.since(keyword);
        return new Expr.Guarded(condition, doBlock(keyword), header);
    }

    private Expr doBlock(Token keyword) {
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

    Expr application() {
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
        int level = tokens.level();
        Expr owner = atom();
        while (tokens.accept(".")) {
            tokens.descend();
            if (tokens.at("(")) {
                Token open = tokens.next();
                Expr index = tokens.inBrackets(this::sequence);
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
                    case "(" -> tokens.inBrackets(() -> brackets.parenthesised(first));
                    case "begin" -> tokens.inBrackets(() -> brackets.block(first));
                    case "[" -> tokens.inBrackets(() -> brackets.list(first));
                    case "{" -> tokens.inBrackets(() -> brackets.braced(first));
                    default -> new Expr.Bool(first.is("true"), first.span());
                };
        };
    }

    /** What follows the opening brace of a model's params. */
    List<Named<Expr>> fields(Token open) {
        return brackets.fields(open);
    }

    /** The operator of a claim's comparison, if one is next. */
    @Nullable
    Builtin acceptComparison() {
        return tokens.at("<>") ? null : acceptOperator(COMPARISONS);
    }

    private Expr leftAssociative(Map<String, Builtin> operators, Supplier<Expr> tighter) {
        Token first = tokens.peek();
        Expr left = tighter.get();
        int level = tokens.level();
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
