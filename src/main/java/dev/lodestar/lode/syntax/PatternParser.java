package dev.lodestar.lode.syntax;

import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Patterns, one method a rule. */
record PatternParser(TokenStream tokens) {
    private static final Set<String> OPENERS = Set.of("_", "(", "[", "{", "true", "false");
    private static final Set<String> FOLLOWERS = Set.of("->", "::", "=", ",", ";", ")", "]", "}");

    Pattern pattern() {
        int level = tokens.descend();
        Token first = tokens.peek();
        Pattern pattern = constructed();
        if (tokens.accept("::")) {
            pattern = new Pattern.Cons(pattern, pattern(), tokens.since(first));
        }
        tokens.ascendTo(level);
        return pattern;
    }

    /** A function's parameters; there may be none. */
    List<Pattern> parameters() {
        List<Pattern> parameters = new ArrayList<>();
        int level = tokens.descend();
        while (atAtom()) {
            parameters.add(atom());
            tokens.descend();
        }
        tokens.ascendTo(level);
        return parameters;
    }

    Variable variable() {
        Token name = tokens.expect(Token.Kind.NAME, "a name");
        return new Variable(name.text(), name.span());
    }

    private Pattern constructed() {
        if (!tokens.at(Token.Kind.CONSTRUCTOR)) {
            return atom();
        }
        Token name = tokens.next();
        return new Pattern.Construct(name.text(), atAtom() && !atGuard() ? atom() : null, tokens.since(name));
    }

    /** In {@code Some when -> e} the word is a variable, and in {@code None when c -> e} it is none. */
    private boolean atGuard() {
        return tokens.peek().isName("when") && !tokens.peek(1).isAny(FOLLOWERS);
    }

    private boolean atAtom() {
        return tokens.at(Token.Kind.NAME)
                || tokens.at(Token.Kind.CONSTRUCTOR)
                || tokens.at(Token.Kind.NUMBER)
                || tokens.atAny(OPENERS)
                || (tokens.at("-") && tokens.peek(1).kind() == Token.Kind.NUMBER);
    }

    private Pattern atom() {
        if (!atAtom()) {
            throw tokens.expected("a pattern");
        }
        Token first = tokens.next();
        Span span = first.span();
        return switch (first.kind()) {
            case NAME -> new Variable(first.text(), span);
            case CONSTRUCTOR -> new Pattern.Construct(first.text(), null, span);
            case NUMBER -> literal(new Expr.Numeral(new BigDecimal(first.text()), span));
            default ->
                switch (first.text()) {
                    case "_" -> new Pattern.Wildcard(span);
                    case "-" ->
                        literal(new Expr.Numeral(new BigDecimal(tokens.next().text()).negate(), tokens.since(first)));
                    case "(" -> parenthesised(first);
                    case "[" -> list(first);
                    case "{" -> fields(first);
                    default -> literal(new Expr.Bool(first.is("true"), span));
                };
        };
    }

    private Pattern parenthesised(Token open) {
        if (tokens.accept(")")) {
            return literal(new Expr.Unit(tokens.since(open)));
        }
        List<Pattern> items = new ArrayList<>();
        do {
            items.add(pattern());
        } while (tokens.accept(","));
        tokens.expect(")", open);
        return items.size() == 1 ? items.get(0) : new Pattern.Tuple(items, tokens.since(open));
    }

    private Pattern list(Token open) {
        List<Pattern> items = new ArrayList<>();
        int level = tokens.descend();
        while (!tokens.at("]") && (items.isEmpty() || tokens.accept(";"))) {
            items.add(pattern());
            tokens.descend();
        }
        tokens.ascendTo(level);
        tokens.expect("]", open);
        Span span = tokens.since(open);
        Pattern list = new Pattern.Nil(span);
        for (int i = items.size() - 1; i >= 0; i--) {
            list = new Pattern.Cons(items.get(i), list, span);
        }
        return list;
    }

    /** A field on its own binds its name. As in OCaml, a last {@code _} may stand for the fields that are left out. */
    private Pattern fields(Token open) {
        Map<String, Pattern> fields = new LinkedHashMap<>();
        do {
            Token name = tokens.expect(Token.Kind.NAME, "a field name");
            Pattern item = tokens.accept("=") ? pattern() : new Variable(name.text(), name.span());
            if (fields.put(name.text(), item) != null) {
                throw new SourceError(name.span(), "`" + name.text() + "` is given twice");
            }
        } while (tokens.accept(";") && !tokens.accept("_") && !tokens.at("}"));
        tokens.expect("}", open);
        return new Pattern.Fields(List.copyOf(fields.keySet()), List.copyOf(fields.values()), tokens.since(open));
    }

    private static Pattern literal(Expr.Literal value) {
        return new Pattern.Literal(value, value.span());
    }
}
