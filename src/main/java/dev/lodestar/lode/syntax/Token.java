package dev.lodestar.lode.syntax;

import dev.lodestar.source.Span;

/** One word or symbol. The text of a string is without its quotes. */
public record Token(Kind kind, String text, Span span) {
    public enum Kind {
        NAME,
        CONSTRUCTOR,
        NUMBER,
        STRING,
        /** A reserved word or a symbol. */
        FIXED,
        END
    }

    boolean is(String fixed) {
        return kind == Kind.FIXED && text.equals(fixed);
    }

    String describe() {
        return kind == Kind.END ? "the end of the text" : "`" + span.brief() + "`";
    }
}
