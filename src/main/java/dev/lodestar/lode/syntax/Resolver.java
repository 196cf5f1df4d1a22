package dev.lodestar.lode.syntax;

import static java.util.Objects.requireNonNull;

import dev.lodestar.source.SourceError;
import dev.lodestar.source.Spelling;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Links each use of a name to its binder, and reports the names that have none. */
public final class Resolver {
    /** For each name its binders, innermost first. */
    private final Map<String, Deque<Binder>> scope = new HashMap<>();

    /** The names bound so far, so that leaving a scope can unbind them. */
    private final Deque<String> trail = new ArrayDeque<>();

    /** A resolver for text that follows the {@code visible} definitions. */
    public Resolver(List<Definition> visible) {
        for (Builtin builtin : Builtin.values()) {
            if (builtin.isFunction()) {
                bind(builtin.spelling(), builtin);
            }
        }
        visible.forEach(this::declare);
    }

    /** A resolver for a file of the standard library. */
    public static Resolver forLibrary() {
        Resolver resolver = new Resolver(List.of());
        resolver.bind(Builtin.TRACING.spelling(), Builtin.TRACING);
        resolver.bind(Builtin.BREACH.spelling(), Builtin.BREACH);
        return resolver;
    }

    /** Brings an already resolved definition into scope. */
    public void declare(Definition definition) {
        bind(definition.variables());
    }

    public void define(Definition definition) {
        boolean recursive = definition instanceof Definition.Functions group && group.recursive();
        if (recursive) {
            declare(definition);
        }
        definition.bodies().forEach(this::resolve);
        if (!recursive) {
            declare(definition);
        }
    }

    /** Gives the query that the text means, now that its names are known. */
    public Query resolve(Query query) {
        if (query instanceof Query.Expectation mean) {
            if (mean.isProbability()
                    && mean.condition() == null
                    && mean.term().body() instanceof Expr.Name name
                    && List.of("returns", "faults").contains(name.text())
                    && find(name.text()) == null) {
                return new Query.Ending(name.text().equals("faults"), query.span());
            }
            resolve(mean.term());
            if (mean.condition() != null) {
                resolve(mean.condition());
            }
        } else if (query instanceof Query.Quantile quantile) {
            resolve(quantile.term());
            resolve(quantile.level());
        }
        return query;
    }

    private void resolve(QueryExpr term) {
        int outer = trail.size();
        bind(List.of(term.result()));
        bind(Stream.of(term.cost(), term.costOf())
                .filter(variable -> find(variable.name()) == null)
                .toList());
        resolve(term.body());
        unbindTo(outer);
        term.requireNamedCosts();
    }

    public Claim resolve(Claim claim) {
        if (claim instanceof Claim.Comparison comparison) {
            Query query = resolve(comparison.query());
            resolve(comparison.bound());
            return new Claim.Comparison(query, comparison.operator(), comparison.bound(), claim.span());
        } else if (claim instanceof Claim.Not not) {
            return new Claim.Not(resolve(not.negated()), claim.span());
        } else if (claim instanceof Claim.Refines refines) {
            refines.params().forEach(param -> resolve(param.item()));
            if (refines.relation() != null) {
                resolve(refines.relation());
            }
        }
        return claim;
    }

    public void resolve(Expr expr) {
        int outer = trail.size();
        if (expr instanceof Expr.Name name) {
            name.resolveTo(lookUp(name));
            if (name.binder() instanceof Builtin builtin && builtin.isForm()) {
                throw new SourceError(
                        name.span(), "`" + name.text() + "` is no value; write `" + name.text() + " (...)`");
            }
        } else if (expr instanceof Expr.Apply apply && apply.function() instanceof Expr.Name name) {
            name.resolveTo(lookUp(name));
            if (name.binder() instanceof Builtin builtin && builtin.arity() == 0) {
                throw new SourceError(apply.span(), "`" + name.text() + "` takes no argument");
            }
            if (name.binder() instanceof Builtin builtin
                    && builtin.isForm()
                    && apply.arguments().get(0) instanceof Expr.Name argument
                    && argument.text().equals(ExprParser.PIPED)) {
                throw new SourceError(
                        name.span(),
                        "`" + name.text() + "` takes an expression, and `|>` gives it a value; write `" + name.text()
                                + " (...)`");
            }
            apply.arguments().forEach(this::resolve);
        } else if (expr instanceof Expr.Annotated annotated) {
            resolve(annotated);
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
                each.children().forEach(this::resolve);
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
        CommonMistakes.inspect(expr);
        unbindTo(outer);
    }

    private void resolve(Expr.Annotated annotated) {
        int outer = trail.size();
        for (Clause clause : annotated.clauses()) {
            Clause.Kind kind = clause.kind();
            if (kind == Clause.Kind.RELIES
                    || kind == Clause.Kind.GUARANTEES
                    || (kind == Clause.Kind.ENSURES && annotated.isAtomic())) {
                bind(Builtin.OLD.spelling(), Builtin.OLD);
            }
            bind(clause.parameters());
            resolve(clause.condition());
            unbindTo(outer);
        }
        resolve(annotated.subject());
        boolean allocates = annotated.subject() instanceof Expr.Apply call
                && call.function() instanceof Expr.Name name
                && name.binder() instanceof Builtin builtin
                && (builtin == Builtin.REF || builtin == Builtin.ARRAY || builtin == Builtin.MUTEX)
                && builtin.arity() == call.arguments().size();
        if (!annotated.isContract() && !allocates) {
            throw new SourceError(
                    annotated.subject().span(), "only `ref v`, `array n v` and `mutex ()` take such clauses");
        }
    }

    public @Nullable Binder find(String name) {
        Deque<Binder> binders = scope.get(name);
        return binders == null ? null : binders.peek();
    }

    private Binder lookUp(Expr.Name name) {
        Binder binder = find(name.text());
        if (binder != null) {
            return binder;
        }
        String hint = CommonMistakes.unbound(name.text())
                .orElseGet(() -> Spelling.suggestion(name.text(), new HashSet<>(trail)));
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
