package dev.lodestar.lode.syntax;

import dev.lodestar.mdp.Costs;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An expression in a query, about a run that has ended. Besides {@code result} it may name {@code cost} and
 * {@code cost_of}, unless the file defines those names itself.
 */
public record QueryExpr(Expr body, Variable result, Variable cost, Variable costOf) {
    static QueryExpr of(Expr body) {
        Span span = body.span();
        return new QueryExpr(
                body, new Variable("result", span), new Variable("cost", span), new Variable("cost_of", span));
    }

    /** One of its own subexpressions, with the same names. */
    public QueryExpr part(Expr inner) {
        return new QueryExpr(inner, result, cost, costOf);
    }

    /** The name of the cost that one of its subexpressions is, if it is one. */
    public @Nullable String costNamedBy(Expr expr) {
        if (isUseOf(cost, expr)) {
            return Costs.TICKS;
        }
        return expr instanceof Expr.Apply call
                        && isUseOf(costOf, call.function())
                        && call.arguments().size() == 1
                        && call.arguments().get(0) instanceof Expr.Construct name
                        && name.children().isEmpty()
                ? name.name()
                : null;
    }

    /** The names of the costs that it uses. */
    public SortedSet<String> costs() {
        SortedSet<String> names = new TreeSet<>();
        for (Expr expr : Expr.within(List.of(body), kind -> true)) {
            String name = costNamedBy(expr);
            if (name != null) {
                names.add(name);
            }
        }
        return names;
    }

    /** Which costs a query asks about must show without running it. */
    void requireNamedCosts() {
        List<Expr> all = Expr.within(List.of(body), kind -> true);
        List<Expr> named = all.stream()
                .filter(expr -> expr instanceof Expr.Apply && costNamedBy(expr) != null)
                .map(expr -> ((Expr.Apply) expr).function())
                .toList();
        for (Expr expr : all) {
            if (isUseOf(costOf, expr) && !named.contains(expr)) {
                throw new SourceError(expr.span(), "`cost_of` takes the name of a cost, as in `cost_of Messages`");
            }
        }
    }

    /** A function of the result, and then of each of its {@link #costs}. */
    public Expr.Fun function() {
        Span span = body.span();
        List<Pattern> parameters = new ArrayList<>(List.of(result));
        Variable asked = new Variable("name", span);
        Expr lookUp = new Expr.Unit(span);
        for (String name : costs()) {
            Variable amount = name.equals(Costs.TICKS) ? cost : new Variable(name, span);
            parameters.add(amount);
            if (!name.equals(Costs.TICKS)) {
                List<Expr> sides = List.of(use(asked), new Expr.Construct(name, List.of(), span));
                lookUp = new Expr.If(new Expr.Operation(Builtin.EQUAL, sides, span), use(amount), lookUp, span);
            }
        }
        Definition defined = new Definition.Let(costOf, new Expr.Fun(List.of(asked), lookUp, span));
        return new Expr.Fun(
                parameters, lookUp instanceof Expr.If ? new Expr.Block(List.of(defined), body, span) : body, span);
    }

    private static boolean isUseOf(Variable variable, Expr expr) {
        return expr instanceof Expr.Name name && name.binder().equals(variable);
    }

    private static Expr use(Variable variable) {
        Expr.Name name = new Expr.Name(variable.name(), variable.span());
        name.resolveTo(variable);
        return name;
    }
}
