package dev.lodestar.lode.syntax;

import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The left side of a binding or a match case. List patterns are spelt out as {@link Cons} and {@link Nil}. */
public sealed interface Pattern
        permits Variable,
                Pattern.Wildcard,
                Pattern.Literal,
                Pattern.Tuple,
                Pattern.Nil,
                Pattern.Cons,
                Pattern.Construct,
                Pattern.Fields {
    Span span();

    /** The patterns directly inside this one, from left to right. */
    default List<Pattern> items() {
        return List.of();
    }

    /** The variables that it binds, in the same order. */
    default List<Variable> variables() {
        List<Variable> variables = new ArrayList<>();
        for (Pattern item : items()) {
            variables.addAll(item.variables());
        }
        return variables;
    }

    record Wildcard(Span span) implements Pattern {}

    record Literal(Expr.Literal value, Span span) implements Pattern {}

    record Tuple(List<Pattern> items, Span span) implements Pattern {}

    record Nil(Span span) implements Pattern {}

    record Cons(Pattern head, Pattern tail, Span span) implements Pattern {
        @Override
        public List<Pattern> items() {
            return List.of(head, tail);
        }
    }

    record Construct(String name, @Nullable Pattern argument, Span span) implements Pattern {
        @Override
        public List<Pattern> items() {
            return argument == null ? List.of() : List.of(argument);
        }
    }

    /** A record with at least these fields, each with its pattern at the same index. */
    record Fields(List<String> names, List<Pattern> items, Span span) implements Pattern {}
}
