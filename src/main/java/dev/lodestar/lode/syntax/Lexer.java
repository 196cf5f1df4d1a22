package dev.lodestar.lode.syntax;

import dev.lodestar.source.Source;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Splits a source into tokens. */
public final class Lexer {
    private static final int MAX_DIGITS = 10_000;
    private static final int MAX_TOKENS = 1_000_000;

    static final Set<String> RESERVED = Set.of(
            "and", "assert", "atomic", "await", "by", "claim", "div", "do", "done", "else", "false", "for", "fork",
            "fun", "if", "import", "in", "let", "match", "mod", "param", "parfor", "query", "rec", "refines", "then",
            "to", "true", "while", "with", "_");

    /** Longest first, so that the first match is the right one. */
    private static final List<String> SYMBOLS = List.of(
            "|||", "||", "|>", "&&", "->", "<-", ":=", "::", "<>", "<=", ">=", "(", ")", "[", "]", "{", "}", ",", ";",
            ":", "|", "=", "<", ">", "@", "+", "-", "*", "/", "^", ".", "!");

    private final Source source;
    private final String text;
    private int at;

    private Lexer(Source source) {
        this.source = source;
        this.text = source.text();
    }

    public static List<Token> tokens(Source source) {
        Lexer lexer = new Lexer(source);
        List<Token> tokens = new ArrayList<>();
        int end = 0;
        while (lexer.skipBlanks()) {
            if (tokens.size() == MAX_TOKENS) {
                throw lexer.error(lexer.at, 1, "the file has more than " + MAX_TOKENS + " words and symbols");
            }
            tokens.add(lexer.token());
            end = lexer.at;
        }
        tokens.add(new Token(Token.Kind.END, "", new Span(source, end, end)));
        return tokens;
    }

    /** Whether a token follows. */
    private boolean skipBlanks() {
        while (at < text.length()) {
            if (Character.isWhitespace(peek(0)) || Character.isSpaceChar(peek(0)) || isLeftByAnEditor(peek(0))) {
                at++;
            } else if (text.startsWith("(*", at)) {
                skipComment();
            } else {
                return true;
            }
        }
        return false;
    }

    private void skipComment() {
        int start = at;
        int depth = 0;
        do {
            if (at >= text.length()) {
                throw error(start, 2, "this comment is never closed with `*)`");
            }
            int change = text.startsWith("(*", at) ? 1 : text.startsWith("*)", at) ? -1 : 0;
            depth += change;
            at += change == 0 ? 1 : 2;
        } while (depth > 0);
    }

    private Token token() {
        char first = peek(0);
        if (isDigit(first)) {
            return number();
        }
        if (isLetter(first)) {
            return word();
        }
        return first == '"' ? string() : symbol();
    }

    private Token number() {
        int start = at;
        skipDigits();
        if (peek(0) == '.' && isDigit(peek(1))) {
            at++;
            skipDigits();
        }
        if (isLetter(peek(0))) {
            throw error(start, at + 1 - start, "a number cannot run into a letter; write `2 * n`, or `10 ^ 6`");
        }
        if (at - start > MAX_DIGITS) {
            throw error(start, 1, "this number has more than " + MAX_DIGITS + " digits");
        }
        return token(Token.Kind.NUMBER, text.substring(start, at).replace("_", ""), start);
    }

    private void skipDigits() {
        while (isDigit(peek(0)) || peek(0) == '_') {
            at++;
        }
    }

    private Token word() {
        int start = at;
        while (isLetter(peek(0)) || isDigit(peek(0)) || peek(0) == '\'') {
            at++;
        }
        String word = text.substring(start, at);
        Token.Kind kind = RESERVED.contains(word)
                ? Token.Kind.FIXED
                : Character.isUpperCase(word.charAt(0)) ? Token.Kind.CONSTRUCTOR : Token.Kind.NAME;
        return token(kind, word, start);
    }

    private Token string() {
        int start = at;
        int close = text.indexOf('"', start + 1);
        if (close < 0 || close > source.endOf(source.lineOf(start))) {
            throw error(start, 1, "this path is never closed with `\"`");
        }
        at = close + 1;
        return token(Token.Kind.STRING, text.substring(start + 1, close), start);
    }

    private Token symbol() {
        int start = at;
        for (Map.Entry<String, String> foreign : CommonMistakes.SYMBOLS.entrySet()) {
            String symbol = foreign.getKey();
            if (text.startsWith(symbol, start)) {
                throw error(start, symbol.length(), "there is no `" + symbol + "`; " + foreign.getValue());
            }
        }
        for (String symbol : SYMBOLS) {
            if (text.startsWith(symbol, start)) {
                at += symbol.length();
                return token(Token.Kind.FIXED, symbol, start);
            }
        }
        throw error(start, 1, CommonMistakes.unexpected(text.codePointAt(start)));
    }

    private Token token(Token.Kind kind, String value, int start) {
        return new Token(kind, value, new Span(source, start, at));
    }

    private SourceError error(int start, int length, String cause) {
        return new SourceError(new Span(source, start, start + length), cause);
    }

    private char peek(int ahead) {
        return at + ahead < text.length() ? text.charAt(at + ahead) : '\0';
    }

    /** The byte-order mark of a file that was appended to another, or the end-of-file mark of DOS. */
    private static boolean isLeftByAnEditor(char c) {
        return c == '\uFEFF' || c == '\u001A';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    }
}
