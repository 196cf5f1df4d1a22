package dev.lodestar.lode.types;

import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.Span;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What inference has found so far. Everything here only grows, so going round until nothing does must end. */
final class InferredFacts {
    /** What a new frame or shape costs, in the units of {@link #spend}. */
    private static final int NEW_OBJECT = 20;

    static final class Refusal extends RuntimeException {
        final transient Typing.Outside outside;

        Refusal(String construct, Span span) {
            super(null, null, false, false);
            this.outside = new Typing.Outside(construct, span);
        }
    }

    record Branch(Expr body, CallContext frame) {}

    /** Threads that run side by side, by the frame of the first. A {@code parfor} has its body twice. */
    final Map<CallContext, List<Branch>> forks = new LinkedHashMap<>();

    /** For each set, the frame in which its hash function is called. */
    final Set<CallContext> hashes = new LinkedHashSet<>();

    boolean hasGrown;
    int round;

    // Expressions are records, so they are keyed by identity, and not by their whole trees.
    private final IdentityHashMap<Expr, Map<List<?>, AbstractValue>> shapes = new IdentityHashMap<>();
    private final IdentityHashMap<Expr, Map<List<?>, CallContext>> frames = new IdentityHashMap<>();
    private final Span main;
    private final Budget budget;
    private long workLeft;

    InferredFacts(long work, Span main, Budget budget) {
        this.workLeft = work;
        this.main = main;
        this.budget = budget;
    }

    /** Chains of calls can be exponentially many. The work is counted, and not timed, so that verdicts repeat. */
    void spend(int work) {
        budget.check();
        workLeft -= work + 1;
        if (workLeft < 0) {
            throw new Refusal("a program with this many chains of calls", main);
        }
    }

    AbstractValue shape(AbstractValue.Kind kind, Expr source, CallContext frame) {
        return shapes.computeIfAbsent(source, key -> new HashMap<>())
                .computeIfAbsent(List.of(kind, frame), key -> new AbstractValue(kind, source, frame, null));
    }

    AbstractValue partial(AbstractValue function, Expr call, CallContext frame) {
        spend(NEW_OBJECT);
        return shapes.computeIfAbsent(call, key -> new HashMap<>())
                .computeIfAbsent(
                        List.of(function, frame),
                        key -> new AbstractValue(
                                AbstractValue.Kind.FUNCTION, function.source, function.frame, function));
    }

    CallContext frame(Expr body, CallContext outer, List<Span> calls) {
        return frames.computeIfAbsent(body, key -> new HashMap<>()).computeIfAbsent(List.of(outer, calls), key -> {
            spend(NEW_OBJECT);
            return new CallContext(outer, calls);
        });
    }

    void flow(Collection<AbstractValue> from, Set<AbstractValue> to) {
        spend(from.size());
        hasGrown |= to.addAll(List.copyOf(from));
    }

    void need(CallContext frame, AbstractValue cell, Permission permission, Span span) {
        hasGrown |= frame.needs.putIfAbsent(new CallContext.Need(cell, permission), span) == null;
    }

    void impure(CallContext frame, @Nullable Span span) {
        if (frame.impurity == null && span != null) {
            frame.impurity = span;
            hasGrown = true;
        }
    }

    /** The caller needs what the callee does. */
    void inherit(CallContext caller, CallContext callee) {
        spend(callee.needs.size());
        new LinkedHashMap<>(callee.needs).forEach((need, span) -> need(caller, need.cell(), need.permission(), span));
        impure(caller, callee.impurity);
    }

    /** One part of all the shapes of a kind. */
    static Set<AbstractValue> part(Set<AbstractValue> type, AbstractValue.Kind kind, String name) {
        Set<AbstractValue> found = new LinkedHashSet<>();
        type.stream()
                .filter(shape -> shape.kind == kind)
                .forEach(shape -> found.addAll(shape.parts.getOrDefault(name, Set.of())));
        return found;
    }
}
