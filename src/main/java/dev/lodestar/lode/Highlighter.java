package dev.lodestar.lode;

import dev.lodestar.lode.syntax.ContextualWords;
import dev.lodestar.lode.syntax.Lexer;
import dev.lodestar.lode.syntax.Token;
import dev.lodestar.source.LargeStack;
import dev.lodestar.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Splits a source into lines of classified pieces. */
public final class Highlighter {
    /** The kind is {@code keyword}, {@code number}, {@code string}, {@code constructor}, {@code comment} or {@code plain}. */
    public record Piece(String kind, String text) {}

    private final List<List<Piece>> lines = new ArrayList<>(List.of(new ArrayList<>()));

    /** Neighbours of one kind make one piece, which may be as long as a file. */
    private final StringBuilder open = new StringBuilder();

    private String openKind = "plain";

    private Highlighter() {}

    public static List<List<Piece>> lines(Source source) {
        Highlighter highlighter = new Highlighter();
        String text = source.text().stripTrailing();
        int at = 0;
        List<Token> tokens = LargeStack.run(() -> ContextualWords.tokens(source, names -> importsOwnFile(source)));
        for (int index = 0; index < tokens.size(); index++) {
            Token token = tokens.get(index);
            boolean isEnd = token.kind() == Token.Kind.END;
            String gap = text.substring(at, isEnd ? text.length() : token.span().start());
            highlighter.add(gap.isBlank() ? "plain" : "comment", gap);
            at = token.span().end();
            highlighter.add(
                    isUnder(tokens, index) ? "keyword" : kind(token),
                    text.substring(token.span().start(), at));
        }
        highlighter.endPiece();
        return highlighter.lines;
    }

    /** Such a file is not at hand, and may define any name. */
    private static boolean importsOwnFile(Source source) {
        return Loader.importPaths(Lexer.tokens(source)).stream()
                .anyMatch(path -> !path.text().startsWith(StandardLibrary.PREFIX));
    }

    /** A colon stands only after the name of a query or a claim. */
    private static boolean isUnder(List<Token> tokens, int index) {
        return index > 0 && tokens.get(index - 1).is(":") && tokens.get(index).isName("under");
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
                endPiece();
                lines.add(new ArrayList<>());
            }
            if (!parts[index].isEmpty() && !kind.equals(openKind)) {
                endPiece();
                openKind = kind;
            }
            open.append(parts[index]);
        }
    }

    private void endPiece() {
        if (!open.isEmpty()) {
            lines.get(lines.size() - 1).add(new Piece(openKind, open.toString()));
            open.setLength(0);
        }
    }
}
