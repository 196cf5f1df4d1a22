package dev.lodestar.lode.syntax;

import dev.lodestar.Scheduling;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import dev.lodestar.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Files, queries and claims, one method a rule. */
public final class Parser {
    private final Source source;
    private final TokenStream tokens;
    private final ExprParser expressions;

    /** {@code visible} gives the definitions that the source sees beside its own; see {@link ContextualWords}. */
    public Parser(Source source, Supplier<List<Definition>> visible) {
        this.source = source;
        this.tokens =
                new TokenStream(ContextualWords.tokens(source, names -> Definition.bindsAny(visible.get(), names)));
        this.expressions = new ExprParser(tokens);
    }

    public List<Declaration> file() {
        List<Declaration> declarations = new ArrayList<>();
        while (!tokens.at(Token.Kind.END)) {
            declarations.add(declaration());
        }
        return declarations;
    }

    /** A source that is one expression. */
    public Expr loneExpression() {
        return whole(expressions.expression());
    }

    /** A source that is one query, named or not. */
    public Named<Query> loneQuery() {
        return whole(optionallyNamed(this::query));
    }

    /** A source that is one claim, named or not. The paths in it are relative to {@code file}. */
    public Named<Claim> loneClaim(Source file) {
        return whole(optionallyNamed(() -> claim(file)));
    }

    private Declaration declaration() {
        if (tokens.accept("import")) {
            Token path = tokens.expect(Token.Kind.STRING, "a path in double quotes");
            return new Declaration.Import(path.text(), source.sibling(path.text(), path.span()), path.span());
        }
        if (tokens.accept("param")) {
            Variable name = new PatternParser(tokens).variable();
            tokens.expect("=");
            return new Declaration.Define(new Definition.Param(name, expressions.expression()));
        }
        if (tokens.accept("let")) {
            return new Declaration.Define(expressions.definition());
        }
        if (tokens.accept("query")) {
            return new Declaration.Ask(named(this::query));
        }
        if (tokens.accept("claim")) {
            return new Declaration.State(named(() -> claim(source)));
        }
        throw tokens.expected("`let`, `param`, `import`, `query` or `claim`");
    }

    private Query query() {
        Token kind = tokens.peek();
        if (!tokens.peek().isName("quantile")
                && !(tokens.at(Token.Kind.CONSTRUCTOR) && List.of("E", "P").contains(kind.text()))) {
            throw tokens.expected("`E(...)`, `P(...)` or `quantile(...)`");
        }
        tokens.next();
        Token open = tokens.peek();
        tokens.expect("(");
        Expr body = expressions.expression();
        if (kind.text().equals("quantile")) {
            if (!tokens.accept(",")) {
                throw tokens.expected("`,` and a probability, as in `quantile(cost, 0.99)`");
            }
            Expr level = expressions.expression();
            tokens.expect(")", open);
            return new Query.Quantile(QueryExpr.of(body), level, tokens.since(kind));
        }
        QueryExpr condition = tokens.accept("|") ? QueryExpr.of(expressions.expression()) : null;
        tokens.expect(")", open);
        Span span = tokens.since(kind);
        boolean isProbability = kind.text().equals("P");
        return !isProbability
                        && condition == null
                        && body instanceof Expr.Name name
                        && name.text().equals("cost")
                ? new Query.Cost(span)
                : new Query.Expectation(isProbability, QueryExpr.of(body), condition, span);
    }

    private Claim claim(Source file) {
        Token first = tokens.peek();
        if (tokens.accept("refines")) {
            return refines(first, file);
        }
        if (tokens.at(Token.Kind.CONSTRUCTOR) || tokens.peek().isName("quantile")) {
            return comparison(first);
        }
        int level = tokens.descend();
        Claim claim;
        if (tokens.accept("(")) {
            claim = claim(file);
            tokens.expect(")", first);
        } else if (tokens.expect(Token.Kind.NAME, "a claim").text().equals("not")) {
            claim = new Claim.Not(claim(file), tokens.since(first));
        } else {
            claim = property(first);
        }
        tokens.ascendTo(level);
        return claim;
    }

    private Claim comparison(Token first) {
        Query query = query();
        Builtin operator = expressions.acceptComparison();
        if (operator == null) {
            throw tokens.expected("`=`, `<`, `<=`, `>` or `>=`");
        }
        return new Claim.Comparison(query, operator, expressions.expression(), tokens.since(first));
    }

    private Claim refines(Token first, Source file) {
        Token path = tokens.expect(Token.Kind.STRING, "the model's path in double quotes");
        List<Named<Expr>> params = tokens.at("{") ? expressions.fields(tokens.next()) : List.of();
        Expr relation = tokens.accept("by") ? expressions.expression() : null;
        return new Claim.Refines(
                file.sibling(path.text(), path.span()), path.span(), params, relation, tokens.since(first));
    }

    private static Claim property(Token word) {
        if (word.text().equals("under")) {
            throw new SourceError(
                    word.span(), "`under` stands first in a claim, as in `under oblivious not E(result) = 4`");
        }
        List<String> words = new ArrayList<>(List.of("refines"));
        for (Claim.Kind kind : Claim.Kind.values()) {
            if (kind.word().equals(word.text())) {
                return new Claim.Property(kind, word.span());
            }
            words.add(kind.word());
        }
        throw new SourceError(
                word.span(), "unknown claim `" + word.text() + "`" + Spelling.suggestion(word.text(), words));
    }

    private <T> Named<T> named(Supplier<T> rule) {
        Token name = tokens.at(Token.Kind.CONSTRUCTOR) && tokens.peek(1).is(":")
                ? tokens.next()
                : tokens.expect(Token.Kind.NAME, "a name, as in `mean: E(result)`");
        tokens.expect(":");
        Scheduling under = under();
        return new Named<>(name.text(), name.span(), rule.get(), under);
    }

    private <T> Named<T> optionallyNamed(Supplier<T> rule) {
        if (tokens.peek(1).is(":")) {
            return named(rule);
        }
        Token first = tokens.peek();
        Scheduling under = under();
        T item = rule.get();
        Span span = tokens.since(first);
        return new Named<>(span.text(), span, item, under);
    }

    /** The prefix {@code under oblivious} and its kin, if there is one. */
    private @Nullable Scheduling under() {
        if (!tokens.acceptName("under")) {
            return null;
        }
        String names = Stream.of(Scheduling.values()).map(Spelling::of).collect(Collectors.joining(", "));
        Token first = tokens.expect(Token.Kind.NAME, "a scheduler (" + names + ")");
        String word = first.text()
                + (tokens.accept("-")
                        ? "-" + tokens.expect(Token.Kind.NAME, "`robin`").text()
                        : "");
        return Stream.of(Scheduling.values())
                .filter(each -> Spelling.of(each).equals(word))
                .findAny()
                .orElseThrow(() ->
                        new SourceError(tokens.since(first), "unknown scheduler `" + word + "`; there are " + names));
    }

    private <T> T whole(T parsed) {
        tokens.expect(Token.Kind.END, "nothing more");
        return parsed;
    }
}
