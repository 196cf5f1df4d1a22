package dev.lodestar.lode.types;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lode.Script;
import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.Definition;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Pattern;
import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.source.LargeStack;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Gives each expression a type, which is a set of {@link AbstractValue}s, and each {@link CallContext} the permissions that it needs. */
final class Inference {
    /** Of expressions and calls together. The stack that {@link LargeStack} gives has room for it. */
    private static final int MAX_DEPTH = 20_000;

    private final InferredFacts facts;
    private final Signatures signatures;
    private int depth;

    Inference(InferredFacts facts) {
        this.facts = facts;
        this.signatures = new Signatures(facts, this);
    }

    void run(Script script) {
        CallContext top = new CallContext(null, List.of());
        Expr entry = script.entry();
        do {
            facts.hasGrown = false;
            facts.round++;
            script.definitions().forEach(definition -> define(definition, top));
            type(entry, top);
        } while (facts.hasGrown);
    }

    private Set<AbstractValue> type(Expr expr, CallContext frame) {
        if (++depth > MAX_DEPTH) {
            throw new InferredFacts.Refusal("a chain of calls this long", expr.span());
        }
        Set<AbstractValue> type = infer(expr, frame);
        facts.spend(type.size());
        depth--;
        return type;
    }

    private Set<AbstractValue> infer(Expr expr, CallContext frame) {
        if (expr instanceof Expr.Annotated annotated) {
            if (!annotated.clauses(Clause.Kind::isGuard).isEmpty()) {
                throw new InferredFacts.Refusal("an invariant or a monotonic cell", expr.span());
            }
            return type(annotated.subject(), frame);
        } else if (expr instanceof Expr.Name name) {
            if (name.binder() instanceof Builtin builtin && builtin.arity() == 0) {
                return Set.of();
            }
            return name.binder() instanceof Variable variable && !Signatures.isAbstract(variable)
                    ? new LinkedHashSet<>(requireNonNull(frame.find(variable)))
                    : Set.of(facts.shape(AbstractValue.Kind.FUNCTION, name, frame));
        } else if (expr instanceof Expr.Fun) {
            return Set.of(facts.shape(AbstractValue.Kind.FUNCTION, expr, frame));
        } else if (expr instanceof Expr.Block block) {
            block.steps().forEach(step -> define(step, frame));
            return type(block.last(), frame);
        } else if (expr instanceof Expr.Match match) {
            Set<AbstractValue> subject = type(match.subject(), frame);
            match.cases().forEach(each -> bind(each.pattern(), subject, frame));
            match.cases().stream()
                    .map(Expr.Case::guard)
                    .filter(Objects::nonNull)
                    .forEach(guard -> type(guard, frame));
            return union(
                    match.cases().stream().map(each -> type(each.body(), frame)).toList());
        } else if (expr instanceof Expr.For loop) {
            return loop(loop, frame);
        } else if (expr instanceof Expr.Par) {
            List<InferredFacts.Branch> branches = expr.children().stream()
                    .map(child -> branch(child, null, frame))
                    .toList();
            facts.forks.put(branches.get(0).frame(), branches);
            return data(
                    expr,
                    frame,
                    branches.stream().map(branch -> branch.frame().result).toList(),
                    String::valueOf);
        } else if (expr instanceof Expr.Guarded) {
            throw new InferredFacts.Refusal("`atomic when`", expr.span());
        } else if (expr instanceof Expr.Control control) {
            throw new InferredFacts.Refusal("`" + control.keyword().name().toLowerCase(Locale.ROOT) + "`", expr.span());
        }
        List<Set<AbstractValue>> parts = new ArrayList<>();
        for (Expr child : expr.children()) {
            parts.add(type(child, frame));
        }
        return combine(expr, parts, frame);
    }

    private Set<AbstractValue> combine(Expr expr, List<Set<AbstractValue>> parts, CallContext frame) {
        if (expr instanceof Expr.Tuple) {
            return data(expr, frame, parts, String::valueOf);
        } else if (expr instanceof Expr.ListOf || expr instanceof Expr.Construct) {
            return data(expr, frame, parts, index -> AbstractValue.INSIDE);
        } else if (expr instanceof Expr.RecordOf record) {
            return data(expr, frame, parts, record.fields()::get);
        } else if (expr instanceof Expr.Update update) {
            return updated(update, parts.get(0), parts.get(1), frame);
        } else if (expr instanceof Expr.Field field) {
            return InferredFacts.part(records(parts.get(0), expr.span()), AbstractValue.Kind.DATA, field.name());
        } else if (expr instanceof Expr.Operation operation) {
            return signatures.builtin(operation.operator(), parts, expr, frame);
        } else if (expr instanceof Expr.Apply) {
            Set<AbstractValue> result = parts.get(0);
            for (Set<AbstractValue> argument : parts.subList(1, parts.size())) {
                result = apply(result, argument, expr, frame);
            }
            return result;
        }
        return expr instanceof Expr.If ? union(parts.subList(1, 3)) : Set.of();
    }

    private Set<AbstractValue> updated(
            Expr.Update update, Set<AbstractValue> originals, Set<AbstractValue> changes, CallContext frame) {
        AbstractValue copy = facts.shape(AbstractValue.Kind.DATA, update, frame);
        Set<String> names = new LinkedHashSet<>(update.changes().fields());
        records(originals, update.span()).forEach(shape -> names.addAll(shape.parts.keySet()));
        for (String name : names) {
            Set<AbstractValue> source = update.changes().fields().contains(name) ? changes : originals;
            facts.flow(InferredFacts.part(source, AbstractValue.Kind.DATA, name), copy.part(name));
        }
        return Set.of(copy);
    }

    /** A type whose fields are looked at. A deterministic set is a record at run time, but its cells have no type. */
    private static Set<AbstractValue> records(Set<AbstractValue> type, Span span) {
        if (type.stream().anyMatch(shape -> shape.kind == AbstractValue.Kind.SET)) {
            throw new InferredFacts.Refusal("a look inside a deterministic set", span);
        }
        return type;
    }

    private Set<AbstractValue> loop(Expr.For loop, CallContext frame) {
        type(loop.from(), frame);
        type(loop.to(), frame);
        if (loop.parallel()) {
            InferredFacts.Branch body = branch(loop.body(), loop.index(), frame);
            facts.forks.put(body.frame(), List.of(body, body));
        } else {
            bind(loop.index(), Set.of(), frame);
            type(loop.body(), frame);
        }
        return Set.of();
    }

    private InferredFacts.Branch branch(Expr body, @Nullable Pattern index, CallContext parent) {
        CallContext frame = facts.frame(body, parent, parent.calls);
        if (index != null) {
            bind(index, Set.of(), frame);
        }
        facts.flow(type(body, frame), frame.result);
        facts.inherit(parent, frame);
        return new InferredFacts.Branch(body, frame);
    }

    /** Applies each function of a type to one more argument. */
    Set<AbstractValue> apply(Set<AbstractValue> functions, Set<AbstractValue> argument, Expr call, CallContext frame) {
        Set<AbstractValue> result = new LinkedHashSet<>();
        for (AbstractValue function : List.copyOf(functions)) {
            if (function.kind != AbstractValue.Kind.FUNCTION) {
                continue;
            }
            List<Set<AbstractValue>> arguments = new ArrayList<>(List.of(argument));
            for (AbstractValue partial = function; partial.earlier != null; partial = partial.earlier) {
                arguments.add(0, new LinkedHashSet<>(partial.part(AbstractValue.INSIDE)));
            }
            if (arguments.size()
                    < (function.source instanceof Expr.Fun fun
                            ? fun.parameters().size()
                            : Signatures.arity((Expr.Name) function.source))) {
                AbstractValue partial = facts.partial(function, call, frame);
                facts.flow(argument, partial.part(AbstractValue.INSIDE));
                result.add(partial);
            } else if (function.source instanceof Expr.Fun fun) {
                result.addAll(call(fun, function.frame, arguments, call, frame));
            } else {
                result.addAll(signatures.call((Expr.Name) function.source, arguments, call, frame));
            }
        }
        return result;
    }

    private Set<AbstractValue> call(
            Expr.Fun fun, CallContext home, List<Set<AbstractValue>> arguments, Expr call, CallContext caller) {
        CallContext frame = facts.frame(fun, home, caller.callsThrough(call.span()));
        for (int index = 0; index < arguments.size(); index++) {
            bind(fun.parameters().get(index), arguments.get(index), frame);
        }
        if (frame.round < facts.round) {
            frame.round = facts.round;
            facts.flow(type(fun.body(), frame), frame.result);
        }
        facts.inherit(caller, frame);
        return frame.result;
    }

    private void define(Definition definition, CallContext frame) {
        definition.variables().forEach(variable -> bind(variable, Set.of(), frame));
        List<Expr> bodies = definition.bodies();
        for (int index = 0; index < bodies.size(); index++) {
            Pattern pattern = definition instanceof Definition.Let let
                    ? let.pattern()
                    : definition.variables().get(index);
            bind(pattern, type(bodies.get(index), frame), frame);
        }
    }

    private void bind(Pattern pattern, Set<AbstractValue> type, CallContext frame) {
        if (pattern instanceof Variable variable) {
            facts.flow(type, frame.variables.computeIfAbsent(variable, key -> new LinkedHashSet<>()));
        } else if (pattern instanceof Pattern.Tuple tuple) {
            for (int index = 0; index < tuple.items().size(); index++) {
                bind(
                        tuple.items().get(index),
                        InferredFacts.part(type, AbstractValue.Kind.DATA, String.valueOf(index)),
                        frame);
            }
        } else if (pattern instanceof Pattern.Fields fields) {
            for (int index = 0; index < fields.items().size(); index++) {
                bind(
                        fields.items().get(index),
                        InferredFacts.part(
                                records(type, pattern.span()),
                                AbstractValue.Kind.DATA,
                                fields.names().get(index)),
                        frame);
            }
        } else if (pattern instanceof Pattern.Cons cons) {
            bind(cons.head(), InferredFacts.part(type, AbstractValue.Kind.DATA, AbstractValue.INSIDE), frame);
            bind(cons.tail(), type, frame);
        } else if (pattern instanceof Pattern.Construct construct && construct.argument() != null) {
            bind(construct.argument(), InferredFacts.part(type, AbstractValue.Kind.DATA, AbstractValue.INSIDE), frame);
        }
    }

    Set<AbstractValue> data(Expr expr, CallContext frame, List<Set<AbstractValue>> parts, IntFunction<String> names) {
        AbstractValue shape = facts.shape(AbstractValue.Kind.DATA, expr, frame);
        for (int index = 0; index < parts.size(); index++) {
            facts.flow(parts.get(index), shape.part(names.apply(index)));
        }
        return Set.of(shape);
    }

    private static Set<AbstractValue> union(List<Set<AbstractValue>> types) {
        Set<AbstractValue> all = new LinkedHashSet<>();
        types.forEach(all::addAll);
        return all;
    }
}
