package dev.lodestar.lode.syntax;

import dev.lodestar.source.Span;
import java.util.Set;

/** One word or symbol. The text of a string is without its quotes. */
public record Token(Kind kind, String text, Span span) {
    public enum Kind {
        NAME,
        CONSTRUCTOR,
        NUMBER,
        STRING,
        /** A keyword or a symbol. */
        FIXED,
        END
    }

    public boolean is(String fixed) {
        return kind == Kind.FIXED && text.equals(fixed);
    }

    boolean isAny(Set<String> fixed) {
        return kind == Kind.FIXED && fixed.contains(text);
    }

    public boolean isName(String name) {
        return kind == Kind.NAME && text.equals(name);
    }

    String describe() {
        return kind == Kind.END ? "the end of the text" : "`" + span.brief() + "`";
    }
}
