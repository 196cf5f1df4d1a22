package dev.lodestar.machine.value;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The head of a piece of data. */
public final class Tag implements Head {
    public enum Kind {
        UNIT,
        FALSE,
        TRUE,
        NIL,
        CONS,
        TUPLE,
        ARRAY,
        RECORD,
        CONSTRUCTOR,
        /** An {@link AnnotatedContent}, which no program sees. */
        ANNOTATED
    }

    public static final Tag ANNOTATED = of(Kind.ANNOTATED);
    public static final Tag CONS = of(Kind.CONS);
    public static final Tag TUPLE = of(Kind.TUPLE);
    public static final Tag ARRAY = of(Kind.ARRAY);

    private final Kind kind;
    private final List<String> names;

    /** The names in one interned string, so that equal tags are compared at a glance. */
    private final String key;

    /** Every compound value starts its own hash from this. */
    private final int hash;

    public Tag(Kind kind, List<String> names) {
        this.kind = kind;
        this.names = names;
        this.key = String.join("\0", names).intern();
        this.hash = 31 * names.hashCode() + kind.ordinal();
    }

    static Tag of(Kind kind) {
        return new Tag(kind, List.of());
    }

    public static Tag constructor(String name) {
        return new Tag(Kind.CONSTRUCTOR, List.of(name));
    }

    public Kind kind() {
        return kind;
    }

    /** A constructor's name, or a record's fields in alphabetical order. */
    public List<String> names() {
        return names;
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return this == object
                || (object instanceof Tag other && hash == other.hash && kind == other.kind && key.equals(other.key));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
