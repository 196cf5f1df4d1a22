package dev.lodestar.lode.syntax;

import dev.lodestar.source.Span;
import java.util.List;

/** One binding of a name. It is compared by identity, so shadowing is settled once names are resolved. */
public final class Variable implements Binder, Pattern {
    private final String name;
    private final Span span;

    public Variable(String name, Span span) {
        this.name = name;
        this.span = span;
    }

    public String name() {
        return name;
    }

    @Override
    public Span span() {
        return span;
    }

    @Override
    public List<Variable> variables() {
        return List.of(this);
    }
}
