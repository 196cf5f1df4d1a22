package dev.lodestar.lode;

import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.Definition;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Pattern;
import dev.lodestar.lode.syntax.Variable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the statements that give a function too few arguments, and so do not call it. */
public final class IdleStatements {
    /** For each named function, how many arguments it takes. */
    private final Map<Variable, Integer> arities = new HashMap<>();

    private final Set<String> warnings = new LinkedHashSet<>();

    private IdleStatements() {}

    /** A line for each, with its place. */
    public static List<String> warnings(Script script) {
        IdleStatements finder = new IdleStatements();
        script.definitions().forEach(finder::note);
        // A block comes before all that is inside it, so a function is noted before its uses are seen.
        Expr.within(script.bodies(), Clause.Kind.ANY).forEach(finder::visit);
        return List.copyOf(finder.warnings);
    }

    private void note(Definition definition) {
        if (definition instanceof Definition.Functions group) {
            for (int index = 0; index < group.variables().size(); index++) {
                arities.put(
                        group.variables().get(index),
                        group.functions().get(index).parameters().size());
            }
        }
    }

    private void visit(Expr expr) {
        if (expr instanceof Expr.Block block) {
            block.steps().forEach(this::note);
            for (Definition step : block.steps()) {
                // The pattern of `e;` is not written, and so has the span of `e`.
                if (step instanceof Definition.Let let
                        && let.pattern() instanceof Pattern.Wildcard
                        && let.pattern().span().equals(let.value().span())) {
                    discard(let.value());
                }
            }
        } else if (expr instanceof Expr.While loop) {
            discard(loop.body());
        } else if (expr instanceof Expr.For loop) {
            discard(loop.body());
        } else if (expr instanceof Expr.If branch && branch.otherwise() instanceof Expr.Unit) {
            discard(branch.then());
        }
    }

    /** Looks at each expression that can give the value, which is not used. */
    private void discard(Expr statement) {
        Deque<Expr> pending = new ArrayDeque<>(List.of(statement));
        while (!pending.isEmpty()) {
            Expr expr = pending.remove();
            if (expr instanceof Expr.Block block) {
                block.steps().forEach(this::note);
                pending.add(block.last());
            } else if (expr instanceof Expr.If branch) {
                pending.addAll(List.of(branch.then(), branch.otherwise()));
            } else if (expr instanceof Expr.Match match) {
                match.cases().forEach(each -> pending.add(each.body()));
            } else if (expr instanceof Expr.Guarded guarded) {
                pending.add(guarded.body());
            } else if (expr instanceof Expr.Control control && control.keyword() != Expr.Keyword.AWAIT) {
                pending.add(control.body());
            } else if (expr instanceof Expr.Par) {
                pending.addAll(expr.children());
            } else if (expr instanceof Expr.Apply call && isIgnoring(call)) {
                pending.add(call.arguments().get(0));
            } else if (expr instanceof Expr.Apply call) {
                check(call, call.function(), call.arguments().size());
            } else {
                check(expr, expr, 0);
            }
        }
    }

    /** {@code ignore f} drops a function on purpose. */
    private static boolean isIgnoring(Expr.Apply call) {
        return call.function() instanceof Expr.Name name
                && name.binder() == Builtin.IGNORE
                && !(call.arguments().get(0) instanceof Expr.Name);
    }

    private void check(Expr statement, Expr function, int given) {
        if (function instanceof Expr.Name name) {
            int arity = name.binder() instanceof Builtin builtin
                    ? builtin.arity()
                    : arities.getOrDefault((Variable) name.binder(), 0);
            if (given < arity) {
                warnings.add(statement.span() + ": warning: `" + name.span().text() + "` takes " + arity
                        + (arity == 1 ? " argument" : " arguments") + " and gets " + given
                        + ", so this statement does not call it");
            }
        }
    }
}
