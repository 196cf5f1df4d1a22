package dev.lodestar.lode.types;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.source.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The affine rule: at each fork, what two threads can both reach must split between them. What a thread allocates for
 * itself is out of the others' reach, unless it is handed over through a cell, and that cell would not split.
 */
final class SharingRule {
    private SharingRule() {}

    static Typing check(InferredFacts facts) {
        for (CallContext hash : facts.hashes) {
            Span effect = hash.needs.values().stream().findFirst().orElse(hash.impurity);
            if (effect != null) {
                return new Typing.Outside("a hash function with an effect", effect);
            }
        }
        for (List<InferredFacts.Branch> fork : facts.forks.values()) {
            List<Map<AbstractValue, Variable>> reach =
                    fork.stream().map(SharingRule::reach).toList();
            reach.forEach(shapes -> facts.spend(shapes.size() * fork.size()));
            for (int first = 0; first < fork.size(); first++) {
                for (int second = first + 1; second < fork.size(); second++) {
                    Typing clash = clash(
                            fork.get(first).frame(),
                            reach.get(first),
                            fork.get(second).frame(),
                            reach.get(second));
                    if (clash != null) {
                        return clash;
                    }
                }
            }
        }
        return new Typing.Typed(!facts.forks.isEmpty());
    }

    private static @Nullable Typing clash(
            CallContext one,
            Map<AbstractValue, Variable> oneReach,
            CallContext two,
            Map<AbstractValue, Variable> twoReach) {
        Typing sameUse = null;
        for (Map.Entry<CallContext.Need, Span> need : one.needs.entrySet()) {
            Variable variable = oneReach.get(need.getKey().cell());
            for (Permission other : Permission.values()) {
                Span span = two.needs.get(new CallContext.Need(need.getKey().cell(), other));
                if (variable != null
                        && twoReach.containsKey(need.getKey().cell())
                        && span != null
                        && !other.splitsWith(need.getKey().permission())) {
                    Typing clash = new Typing.IllTyped(
                            variable.name(), need.getValue(), need.getKey().permission().verb, span, other.verb);
                    if (!span.equals(need.getValue())) {
                        return clash;
                    }
                    sameUse = clash;
                }
            }
        }
        return sameUse;
    }

    /** What a thread can reach from its free variables, each with the last variable on the way to it. */
    private static Map<AbstractValue, Variable> reach(InferredFacts.Branch branch) {
        Map<AbstractValue, Variable> found = new LinkedHashMap<>();
        Deque<AbstractValue> pending = new ArrayDeque<>();
        BiConsumer<Set<AbstractValue>, Variable> visit = (type, variable) -> type.stream()
                .filter(shape -> found.putIfAbsent(shape, variable) == null)
                .forEach(pending::add);
        freeVariables(branch.body(), requireNonNull(branch.frame().outer), visit);
        while (!pending.isEmpty()) {
            AbstractValue shape = pending.remove();
            Variable variable = requireNonNull(found.get(shape));
            shape.parts.values().forEach(part -> visit.accept(part, variable));
            if (shape.earlier != null) {
                visit.accept(Set.of(shape.earlier), variable);
            } else if (shape.source instanceof Expr.Fun && shape.kind == AbstractValue.Kind.FUNCTION) {
                freeVariables(shape.source, shape.frame, visit);
            }
        }
        return found;
    }

    private static void freeVariables(Expr root, CallContext frame, BiConsumer<Set<AbstractValue>, Variable> visit) {
        for (Variable variable : Expr.variables(List.of(root), Clause.Kind::isGuard)) {
            Set<AbstractValue> type = frame.find(variable);
            if (type != null) {
                visit.accept(type, variable);
            }
        }
    }
}
