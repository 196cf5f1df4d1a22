package dev.lodestar.lode;

import dev.lodestar.lode.syntax.Lexer;
import dev.lodestar.lode.syntax.Token;
import dev.lodestar.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Splits a source into lines of classified pieces. */
public final class Highlighter {
    /** The kind is {@code keyword}, {@code number}, {@code string}, {@code constructor}, {@code comment} or {@code plain}. */
    public record Piece(String kind, String text) {}

    private final List<List<Piece>> lines = new ArrayList<>(List.of(new ArrayList<>()));

    private Highlighter() {}

    public static List<List<Piece>> lines(Source source) {
        Highlighter highlighter = new Highlighter();
        String text = source.text().stripTrailing();
        int at = 0;
        for (Token token : Lexer.tokens(source)) {
            boolean isEnd = token.kind() == Token.Kind.END;
            String gap = text.substring(at, isEnd ? text.length() : token.span().start());
            highlighter.add(gap.isBlank() ? "plain" : "comment", gap);
            at = token.span().end();
            highlighter.add(kind(token), text.substring(token.span().start(), at));
        }
        return highlighter.lines;
    }

    private static String kind(Token token) {
        return switch (token.kind()) {
            case NUMBER, STRING, CONSTRUCTOR -> token.kind().name().toLowerCase(Locale.ROOT);
            case FIXED -> Character.isLetter(token.text().charAt(0)) ? "keyword" : "plain";
            case NAME, END -> "plain";
        };
    }

    private void add(String kind, String text) {
        String[] parts = text.replace("\r", "").split("\n", -1);
        for (int index = 0; index < parts.length; index++) {
            if (index > 0) {
                lines.add(new ArrayList<>());
            }
            List<Piece> line = lines.get(lines.size() - 1);
            if (!line.isEmpty() && line.get(line.size() - 1).kind().equals(kind)) {
                line.add(new Piece(kind, line.remove(line.size() - 1).text() + parts[index]));
            } else if (!parts[index].isEmpty()) {
                line.add(new Piece(kind, parts[index]));
            }
        }
    }
}
