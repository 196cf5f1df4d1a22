package dev.lodestar.lode.types;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lode.StandardLibrary;
import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Variable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The types of the built-ins, and of the functions of the library whose races Musketeer proves harmless. */
record Signatures(InferredFacts facts, Inference inference) {
    private static final Map<String, Integer> ABSTRACT =
            Map.of("priority_write", 2, "det_set", 2, "det_add", 2, "det_elements", 1);

    /** Whether it has a signature in place of its body. */
    static boolean isAbstract(Variable variable) {
        return ABSTRACT.containsKey(variable.name()) && StandardLibrary.defines(variable);
    }

    static int arity(Expr.Name name) {
        return name.binder() instanceof Builtin builtin
                ? builtin.arity()
                : requireNonNull(ABSTRACT.get(((Variable) name.binder()).name()));
    }

    Set<AbstractValue> call(Expr.Name name, List<Set<AbstractValue>> arguments, Expr call, CallContext frame) {
        if (name.binder() instanceof Builtin builtin) {
            return builtin(builtin, arguments, call, frame);
        }
        Set<AbstractValue> first = arguments.get(0);
        return switch (((Variable) name.binder()).name()) {
            case "priority_write" -> need(first, AbstractValue.Kind.CELL, Permission.PRIORITY_WRITE, call, frame);
            case "det_set" -> {
                CallContext hash = facts.frame(name, frame, frame.callsThrough(call.span()));
                inference.apply(first, Set.of(), call, hash);
                facts.hashes.add(hash);
                yield Set.of(facts.shape(AbstractValue.Kind.SET, call, frame));
            }
            case "det_add" -> need(sets(first, call), AbstractValue.Kind.SET, Permission.INSERT, call, frame);
            default -> {
                need(sets(first, call), AbstractValue.Kind.SET, Permission.READ, call, frame);
                yield Set.of(facts.shape(AbstractValue.Kind.CELL, call, frame));
            }
        };
    }

    Set<AbstractValue> builtin(Builtin builtin, List<Set<AbstractValue>> arguments, Expr call, CallContext frame) {
        Set<AbstractValue> first = arguments.get(0);
        Set<AbstractValue> last = arguments.get(arguments.size() - 1);
        return switch (builtin) {
            case CHOOSE, JOIN, ACQUIRE, RELEASE, INVARIANT, WITNESS, RECALL ->
                throw new InferredFacts.Refusal("`" + builtin.spelling() + "`", call.span());
            case FLIP, UNIFORM, TICK, CHARGE -> {
                facts.impure(frame, call.span());
                yield Set.of();
            }
            case WEIGHTED, SHUFFLE -> {
                facts.impure(frame, call.span());
                yield builtin == Builtin.SHUFFLE
                        ? first
                        : InferredFacts.part(items(first), AbstractValue.Kind.DATA, "1");
            }
            case REF, ARRAY, INIT -> {
                AbstractValue cell = facts.shape(AbstractValue.Kind.CELL, call, frame);
                Set<AbstractValue> content =
                        builtin == Builtin.INIT ? inference.apply(last, Set.of(), call, frame) : last;
                facts.flow(content, cell.part(AbstractValue.INSIDE));
                yield Set.of(cell);
            }
            case LOAD, LOAD_AT, UNSTABLE -> need(first, AbstractValue.Kind.CELL, Permission.READ, call, frame);
            case TO_LIST ->
                list(List.of(need(first, AbstractValue.Kind.CELL, Permission.READ, call, frame)), call, frame);
            case STORE, STORE_AT, CAS, FAA, SWAP -> {
                first.stream()
                        .filter(shape -> shape.kind == AbstractValue.Kind.CELL)
                        .forEach(cell -> facts.flow(last, cell.part(AbstractValue.INSIDE)));
                Set<AbstractValue> old = need(first, AbstractValue.Kind.CELL, Permission.OWN, call, frame);
                yield builtin == Builtin.SWAP ? old : Set.of();
            }
            case CELL, REV -> first;
            case FST -> InferredFacts.part(first, AbstractValue.Kind.DATA, "0");
            case SND -> InferredFacts.part(first, AbstractValue.Kind.DATA, "1");
            case NTH -> items(first);
            case CONS -> list(List.of(first, items(last)), call, frame);
            case APPEND -> list(List.of(items(first), items(last)), call, frame);
            case MAP -> list(List.of(inference.apply(first, items(last), call, frame)), call, frame);
            case FILTER, ITER -> {
                inference.apply(first, items(last), call, frame);
                yield builtin == Builtin.FILTER ? last : Set.of();
            }
            case FOLD -> {
                Set<AbstractValue> gathered =
                        facts.shape(AbstractValue.Kind.DATA, call, frame).part("accumulator");
                facts.flow(arguments.get(1), gathered);
                facts.flow(
                        inference.apply(
                                inference.apply(first, new LinkedHashSet<>(gathered), call, frame),
                                items(last),
                                call,
                                frame),
                        gathered);
                yield new LinkedHashSet<>(gathered);
            }
            default -> Set.of();
        };
    }

    /** Gives what they hold. */
    private Set<AbstractValue> need(
            Set<AbstractValue> type, AbstractValue.Kind kind, Permission permission, Expr call, CallContext frame) {
        type.stream()
                .filter(shape -> shape.kind == kind)
                .forEach(shape -> facts.need(frame, shape, permission, call.span()));
        return InferredFacts.part(type, kind, AbstractValue.INSIDE);
    }

    private static Set<AbstractValue> sets(Set<AbstractValue> type, Expr call) {
        if (type.stream().anyMatch(shape -> shape.kind == AbstractValue.Kind.DATA)) {
            throw new InferredFacts.Refusal("a set that `det_set` has not made", call.span());
        }
        return type;
    }

    private Set<AbstractValue> list(List<Set<AbstractValue>> items, Expr call, CallContext frame) {
        return inference.data(call, frame, items, index -> AbstractValue.INSIDE);
    }

    private static Set<AbstractValue> items(Set<AbstractValue> lists) {
        return InferredFacts.part(lists, AbstractValue.Kind.DATA, AbstractValue.INSIDE);
    }
}
