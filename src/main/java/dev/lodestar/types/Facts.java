package dev.lodestar.types;

import dev.lodestar.lang.Expr;
import dev.lodestar.lang.Span;
import dev.lodestar.mdp.Budget;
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
final class Facts {
    /** What a new frame or shape costs, in the units of {@link #spend}. */
    private static final int NEW_OBJECT = 20;

    static final class Refusal extends RuntimeException {
        final transient Typing.Outside outside;

        Refusal(String construct, Span span) {
            super(null, null, false, false);
            this.outside = new Typing.Outside(construct, span);
        }
    }

    record Branch(Expr body, Frame frame) {}

    /** Threads that run side by side, by the frame of the first. A {@code parfor} has its body twice. */
    final Map<Frame, List<Branch>> forks = new LinkedHashMap<>();

    /** For each set, the frame in which its hash function is called. */
    final Set<Frame> hashes = new LinkedHashSet<>();

    boolean hasGrown;
    int round;

    // Expressions are records, so they are keyed by identity, and not by their whole trees.
    private final IdentityHashMap<Expr, Map<List<?>, Shape>> shapes = new IdentityHashMap<>();
    private final IdentityHashMap<Expr, Map<List<?>, Frame>> frames = new IdentityHashMap<>();
    private final Span main;
    private final Budget budget;
    private long workLeft;

    Facts(long work, Span main, Budget budget) {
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

    Shape shape(Shape.Kind kind, Expr source, Frame frame) {
        return shapes.computeIfAbsent(source, key -> new HashMap<>())
                .computeIfAbsent(List.of(kind, frame), key -> new Shape(kind, source, frame, null));
    }

    Shape partial(Shape function, Expr call, Frame frame) {
        spend(NEW_OBJECT);
        return shapes.computeIfAbsent(call, key -> new HashMap<>())
                .computeIfAbsent(
                        List.of(function, frame),
                        key -> new Shape(Shape.Kind.FUNCTION, function.source, function.frame, function));
    }

    Frame frame(Expr body, Frame outer, List<Span> calls) {
        return frames.computeIfAbsent(body, key -> new HashMap<>()).computeIfAbsent(List.of(outer, calls), key -> {
            spend(NEW_OBJECT);
            return new Frame(outer, calls);
        });
    }

    void flow(Collection<Shape> from, Set<Shape> to) {
        spend(from.size());
        hasGrown |= to.addAll(List.copyOf(from));
    }

    void need(Frame frame, Shape cell, Permission permission, Span span) {
        hasGrown |= frame.needs.putIfAbsent(new Frame.Need(cell, permission), span) == null;
    }

    void impure(Frame frame, @Nullable Span span) {
        if (frame.impurity == null && span != null) {
            frame.impurity = span;
            hasGrown = true;
        }
    }

    /** The caller needs what the callee does. */
    void inherit(Frame caller, Frame callee) {
        spend(callee.needs.size());
        new LinkedHashMap<>(callee.needs).forEach((need, span) -> need(caller, need.cell(), need.permission(), span));
        impure(caller, callee.impurity);
    }

    /** One part of all the shapes of a kind. */
    static Set<Shape> part(Set<Shape> type, Shape.Kind kind, String name) {
        Set<Shape> found = new LinkedHashSet<>();
        type.stream()
                .filter(shape -> shape.kind == kind)
                .forEach(shape -> found.addAll(shape.parts.getOrDefault(name, Set.of())));
        return found;
    }
}
