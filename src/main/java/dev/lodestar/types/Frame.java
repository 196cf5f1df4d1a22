package dev.lodestar.types;

import dev.lodestar.lang.Span;
import dev.lodestar.lang.Variable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A function or a thread body, typed once for each chain of calls that leads to it. */
final class Frame {
    /** Its methods are written out, because the generated ones are linked at first use, which slows every start. */
    record Need(Shape cell, Permission permission) {
        @Override
        public boolean equals(@Nullable Object object) {
            return object instanceof Need other && cell.equals(other.cell) && permission == other.permission;
        }

        @Override
        public int hashCode() {
            return cell.hashCode() + permission.ordinal();
        }
    }

    /** The frame in which its text stands. */
    final @Nullable Frame outer;

    /** The call sites on the way here. A site that comes again is cut back to its first time, so recursion ends. */
    final List<Span> calls;

    final Map<Variable, Set<Shape>> variables = new LinkedHashMap<>();
    final Set<Shape> result = new LinkedHashSet<>();

    /** What it and its callees need, with a place that needs it. */
    final Map<Need, Span> needs = new LinkedHashMap<>();

    /** Where it or a callee tosses or ticks, if anywhere. */
    @Nullable
    Span impurity;

    /** The last round of inference that went through its body. */
    int round;

    Frame(@Nullable Frame outer, List<Span> calls) {
        this.outer = outer;
        this.calls = calls;
    }

    /** Null if the variable is bound neither here nor further out. */
    @Nullable
    Set<Shape> find(Variable variable) {
        Set<Shape> type = null;
        for (Frame frame = this; type == null && frame != null; frame = frame.outer) {
            type = frame.variables.get(variable);
        }
        return type;
    }

    List<Span> callsThrough(Span site) {
        int seen = calls.indexOf(site);
        return seen >= 0
                ? calls.subList(0, seen + 1)
                : Stream.concat(calls.stream(), Stream.of(site)).toList();
    }
}
