package dev.lodestar.lode.types;

import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.source.Span;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A function or a thread body, typed once for each chain of calls that leads to it. */
final class CallContext {
    /** Its methods are written out, because the generated ones are linked at first use, which slows every start. */
    record Need(AbstractValue cell, Permission permission) {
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
    final @Nullable CallContext outer;

    /** The call sites on the way here. A site that comes again is cut back to its first time, so recursion ends. */
    final List<Span> calls;

    final Map<Variable, Set<AbstractValue>> variables = new LinkedHashMap<>();
    final Set<AbstractValue> result = new LinkedHashSet<>();

    /** What it and its callees need, with a place that needs it. */
    final Map<Need, Span> needs = new LinkedHashMap<>();

    /** Where it or a callee tosses or ticks, if anywhere. */
    @Nullable
    Span impurity;

    /** The last round of inference that went through its body. */
    int round;

    CallContext(@Nullable CallContext outer, List<Span> calls) {
        this.outer = outer;
        this.calls = calls;
    }

    /** Null if the variable is bound neither here nor further out. */
    @Nullable
    Set<AbstractValue> find(Variable variable) {
        Set<AbstractValue> type = null;
        for (CallContext frame = this; type == null && frame != null; frame = frame.outer) {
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
