package dev.lodestar.lang;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Links each use of a name to its binder, and reports the names that have none. */
final class Resolver {
    /** For each name its binders, innermost first. */
    private final Map<String, Deque<Binder>> scope = new HashMap<>();

    /** The names bound so far, so that leaving a scope can unbind them. */
    private final Deque<String> trail = new ArrayDeque<>();

    /** A resolver for text that follows the {@code visible} definitions. */
    Resolver(List<Definition> visible) {
        for (Builtin builtin : Builtin.values()) {
            if (builtin.isFunction()) {
                bind(builtin.spelling(), builtin);
            }
        }
        visible.forEach(this::declare);
    }

    /** Brings an already resolved definition into scope. */
    void declare(Definition definition) {
        bind(definition.variables());
    }

    void define(Definition definition) {
        boolean recursive = definition instanceof Definition.Functions group && group.recursive();
        if (recursive) {
            declare(definition);
        }
        definition.bodies().forEach(this::resolve);
        if (!recursive) {
            declare(definition);
        }
    }

    void resolve(Query query) {
        if (query instanceof Query.OfResult ofResult) {
            resolve(ofResult.function());
        }
    }

    void resolve(Claim claim) {
        if (claim instanceof Claim.Comparison comparison) {
            resolve(comparison.query());
            resolve(comparison.bound());
        } else if (claim instanceof Claim.Not not) {
            resolve(not.negated());
        } else if (claim instanceof Claim.Refines refines) {
            refines.params().forEach(param -> resolve(param.item()));
            if (refines.relation() != null) {
                resolve(refines.relation());
            }
        }
    }

    void resolve(Expr expr) {
        int outer = trail.size();
        if (expr instanceof Expr.Name name) {
            name.resolveTo(lookUp(name));
        } else if (expr instanceof Expr.Fun function) {
            function.parameters().forEach(parameter -> bind(parameter.variables()));
            resolve(function.body());
        } else if (expr instanceof Expr.Block block) {
            block.steps().forEach(this::define);
            resolve(block.last());
        } else if (expr instanceof Expr.Match match) {
            resolve(match.subject());
            for (Expr.Case each : match.cases()) {
                bind(each.pattern().variables());
                resolve(each.body());
                unbindTo(outer);
            }
        } else if (expr instanceof Expr.For loop) {
            resolve(loop.from());
            resolve(loop.to());
            bind(loop.index().variables());
            resolve(loop.body());
        } else {
            expr.children().forEach(this::resolve);
        }
        unbindTo(outer);
    }

    @Nullable
    Binder find(String name) {
        Deque<Binder> binders = scope.get(name);
        return binders == null ? null : binders.peek();
    }

    private Binder lookUp(Expr.Name name) {
        Binder binder = find(name.text());
        if (binder != null) {
            return binder;
        }
        String hint =
                switch (name.text()) {
                    case "cost" -> "; the total of the ticks is known only to the query `E(cost)`";
                    case "result" -> "; the value of `main ()` is known only inside `E(...)` and `P(...)`";
                    default -> Spelling.suggestion(name.text(), new HashSet<>(trail));
                };
        throw new SourceError(name.span(), "unbound name `" + name.text() + "`" + hint);
    }

    private void bind(List<Variable> variables) {
        Set<String> seen = new HashSet<>();
        for (Variable variable : variables) {
            if (!seen.add(variable.name())) {
                throw new SourceError(variable.span(), "`" + variable.name() + "` is bound twice here");
            }
            bind(variable.name(), variable);
        }
    }

    private void bind(String name, Binder binder) {
        scope.computeIfAbsent(name, unused -> new ArrayDeque<>(2)).push(binder);
        trail.push(name);
    }

    private void unbindTo(int size) {
        while (trail.size() > size) {
            requireNonNull(scope.get(trail.pop())).pop();
        }
    }
}
