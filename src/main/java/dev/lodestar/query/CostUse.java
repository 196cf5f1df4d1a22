package dev.lodestar.query;

import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Binder;
import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.QueryExpr;
import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.SourceError;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How an expression of a query depends on the costs, as far as its text shows. */
final class CostUse {
    private static final Set<Builtin> COMPARISONS =
            Set.of(Builtin.EQUAL, Builtin.UNEQUAL, Builtin.LESS, Builtin.AT_MOST, Builtin.GREATER, Builtin.AT_LEAST);

    private final QueryExpr whole;
    private final Instance instance;
    private final Budget budget;
    private final Set<Variable> globals = new HashSet<>();

    /** The subexpressions that have a cost in them. */
    private final Set<Expr> paying = Collections.newSetFromMap(new IdentityHashMap<>());

    CostUse(QueryExpr whole, Instance instance, Budget budget) {
        this.budget = budget;
        this.whole = whole;
        this.instance = instance;
        instance.script().definitions().forEach(definition -> globals.addAll(definition.variables()));
        List<Expr> all = Expr.within(List.of(whole.body()), kind -> true);
        for (int index = all.size() - 1; index >= 0; index--) { // Each comes after the one around it.
            Expr expr = all.get(index);
            if (whole.costNamedBy(expr) != null
                    || expr.children().stream().anyMatch(paying::contains)
                    || (expr instanceof Expr.Annotated
                            && !whole.part(expr).costs().isEmpty())) {
                paying.add(expr);
            }
        }
    }

    /** If it is a weighted sum of costs plus a function of the result, the weights; and else null. */
    @Nullable
    Costs weights() {
        return weights(whole.body());
    }

    boolean usesResult() {
        return variables(whole.body()).contains(whole.result());
    }

    private @Nullable Costs weights(Expr expr) {
        String name = whole.costNamedBy(expr);
        if (name != null || !paying.contains(expr)) {
            return name == null ? Costs.NONE : Costs.of(name, Rational.ONE);
        }
        if (!(expr instanceof Expr.Operation operation)) {
            return null;
        }
        Expr first = operation.children().get(0);
        Expr last = operation.children().get(operation.children().size() - 1);
        Rational minus = Rational.ONE.negate();
        return switch (operation.operator()) {
            case ADD -> sum(weights(first), weights(last));
            case SUBTRACT -> sum(weights(first), times(last, minus));
            case NEGATE -> times(first, minus);
            case MULTIPLY -> isConstant(first) ? times(last, constant(first)) : times(first, constant(last));
            case DIVIDE -> {
                Rational divisor = constant(last);
                yield divisor == null || divisor.isZero() ? null : times(first, divisor.reciprocal());
            }
            default -> null;
        };
    }

    private static @Nullable Costs sum(@Nullable Costs one, @Nullable Costs two) {
        return one == null || two == null ? null : one.add(two);
    }

    private @Nullable Costs times(Expr expr, @Nullable Rational factor) {
        Costs weights = weights(expr);
        return weights == null || factor == null ? null : weights.times(factor);
    }

    private boolean isConstant(Expr expr) {
        return !paying.contains(expr) && globals.containsAll(variables(expr));
    }

    private @Nullable Rational constant(Expr expr) {
        return isConstant(expr) ? numberOrNull(() -> instance.evaluate(expr)) : null;
    }

    /**
     * Adds a cap for each cost that it compares or caps: past it, with these results, the amount makes no difference. The costs that it uses
     * in any other way go to {@code uncapped}.
     */
    void findCaps(Collection<Value> results, Map<String, Rational> caps, Set<String> uncapped) {
        Deque<Expr> open = new ArrayDeque<>(List.of(whole.body()));
        while (!open.isEmpty()) {
            Expr expr = open.pop();
            String name = whole.costNamedBy(expr);
            if (name != null) {
                uncapped.add(name);
            } else if (!addCaps(expr, results, caps)) {
                open.addAll(expr.children());
            }
        }
    }

    /**
     * Whether it is a comparison, a {@code min} or a {@code max} whose sides move apart in one direction as any cost grows, and
     * whose value is settled once they have.
     */
    private boolean addCaps(Expr expr, Collection<Value> results, Map<String, Rational> caps) {
        List<Expr> sides = expr instanceof Expr.Apply call ? call.arguments() : expr.children();
        Binder function =
                expr instanceof Expr.Apply call && call.function() instanceof Expr.Name name ? name.binder() : null;
        boolean compares = expr instanceof Expr.Operation operation && COMPARISONS.contains(operation.operator());
        if (!paying.contains(expr)
                || sides.size() != 2
                || !(compares || function == Builtin.MIN || function == Builtin.MAX)) {
            return false;
        }
        budget.check();
        Expr moving = sides.get(paying.contains(sides.get(0)) ? 0 : 1);
        Expr other = sides.get(paying.contains(sides.get(0)) ? 1 : 0);
        Costs gap = sum(weights(moving), times(other, Rational.ONE.negate()));
        if (gap == null || !standsAlone(moving) || !standsAlone(other)) {
            return false;
        }
        boolean settles = compares
                ? hasSign(gap, 1) || hasSign(gap, -1)
                : !paying.contains(other) && hasSign(gap, function == Builtin.MIN ? 1 : -1);
        if (!settles) {
            return false;
        }
        QueryEvaluator start = new QueryEvaluator(whole.part(moving), instance);
        QueryEvaluator limit = new QueryEvaluator(whole.part(other), instance);
        whole.part(expr).costs().forEach(name -> caps.putIfAbsent(name, Rational.ZERO));
        for (Value result : results) {
            budget.check();
            Rational far = numberOrNull(() -> limit.value(result, Costs.NONE));
            Rational near = numberOrNull(() -> start.value(result, Costs.NONE));
            if (far != null && near != null) {
                gap.amounts()
                        .forEach((name, weight) -> caps.merge(
                                name,
                                far.subtract(near).divide(weight),
                                BinaryOperator.maxBy(Comparator.naturalOrder())));
            }
        }
        return true;
    }

    static boolean hasSign(Costs weights, int sign) {
        return weights.amounts().values().stream().allMatch(weight -> weight.signum() == sign);
    }

    /** Whether it has a value outside the expression around it. */
    private boolean standsAlone(Expr expr) {
        Set<Variable> used = variables(expr);
        used.removeAll(List.of(whole.result(), whole.cost(), whole.costOf()));
        return globals.containsAll(used);
    }

    private static Set<Variable> variables(Expr expr) {
        return Expr.variables(List.of(expr), kind -> true);
    }

    /** The query may never evaluate this part for this result. If it does, it meets the same error then. */
    private static @Nullable Rational numberOrNull(Supplier<Value> value) {
        try {
            return value.get() instanceof Num number ? number.value() : null;
        } catch (SourceError e) {
            return null;
        }
    }
}
