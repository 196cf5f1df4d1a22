package dev.lodestar.lode.syntax;

import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** The parsers' shared position in a token list. */
final class TokenStream {
    /** Walks over syntax recurse. So many levels fit in a {@link dev.lodestar.source.LargeStack}. */
    static final int MAX_DEPTH = 5_000;

    private final List<Token> tokens;
    private int at;
    private int depth;

    /** They are counted apart from the depth, or {@code 1 + (...)} would be two levels. */
    private int brackets;

    TokenStream(List<Token> tokens) {
        this.tokens = tokens;
    }

    /** How many tokens have been taken. */
    int position() {
        return at;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(at + ahead, tokens.size() - 1));
    }

    Token next() {
        Token token = peek();
        at++;
        return token;
    }

    boolean at(String fixed) {
        return peek().is(fixed);
    }

    boolean at(Token.Kind kind) {
        return peek().kind() == kind;
    }

    boolean atAny(Set<String> fixed) {
        return peek().isAny(fixed);
    }

    boolean accept(String fixed) {
        boolean found = at(fixed);
        if (found) {
            at++;
        }
        return found;
    }

    /** The same for a word that is not reserved. */
    boolean acceptName(String name) {
        boolean found = peek().isName(name);
        at += found ? 1 : 0;
        return found;
    }

    void expect(String fixed) {
        if (!accept(fixed)) {
            throw expected("`" + fixed + "`");
        }
    }

    /** Expects the word that belongs to an earlier {@code opener}, and says where that stands. */
    void expect(String fixed, Token opener) {
        if (!accept(fixed)) {
            throw expected("`" + fixed + "` for the `" + opener.text() + "` on line "
                    + opener.span().line());
        }
    }

    Token expect(Token.Kind kind, String what) {
        if (!at(kind)) {
            throw expected(what);
        }
        return next();
    }

    SourceError expected(String what) {
        return new SourceError(
                peek().span(), "expected " + what + ", found " + peek().describe() + CommonMistakes.misplaced(peek()));
    }

    /** From {@code first} to the last token taken. */
    Span since(Token first) {
        return first.span().to(peek(-1).span());
    }

    /** Goes one level deeper in the tree, and gives the level to {@link #ascendTo} afterwards. */
    int descend() {
        if (depth > MAX_DEPTH) { // The outermost level is not nested in anything.
            throw tooDeep(peek());
        }
        return depth++;
    }

    int level() {
        return depth;
    }

    /** Parses what stands between a bracket, which has just been taken, and its partner. */
    <T> T inBrackets(Supplier<T> rule) {
        if (++brackets > MAX_DEPTH) {
            throw tooDeep(peek(-1));
        }
        T parsed = rule.get();
        brackets--;
        return parsed;
    }

    private static SourceError tooDeep(Token place) {
        return new SourceError(place.span(), "this is nested more than " + MAX_DEPTH + " levels deep");
    }

    void ascendTo(int level) {
        depth = level;
    }
}
