package dev.lodestar.lode.types;

import dev.lodestar.lode.syntax.Expr;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One alternative of a type: a cell, data, or a function, known by where it is made. Numbers and booleans own nothing,
 * and have none. Shapes are compared by identity, and their parts only grow.
 */
final class AbstractValue {
    enum Kind {
        /** A reference, or all cells of an array. Its one part is its content. */
        CELL,
        /** The deterministic hash set, whose inside a typed program cannot see. */
        SET,
        DATA,
        FUNCTION
    }

    /** The part that has a cell's content, a list's elements, a constructor's argument or a function's last argument. */
    static final String INSIDE = "";

    final Kind kind;

    /** For a function: its {@link Expr.Fun}, or the name of a built-in or of a function of the library. */
    final Expr source;

    final CallContext frame;

    /** For a partial application, the function before its last argument. */
    final @Nullable AbstractValue earlier;

    final Map<String, Set<AbstractValue>> parts = new LinkedHashMap<>();

    AbstractValue(Kind kind, Expr source, CallContext frame, @Nullable AbstractValue earlier) {
        this.kind = kind;
        this.source = source;
        this.frame = frame;
        this.earlier = earlier;
    }

    Set<AbstractValue> part(String name) {
        return parts.computeIfAbsent(name, key -> new LinkedHashSet<>());
    }
}
