package dev.lodestar.types;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Builtin;
import dev.lodestar.lang.Expr;
import dev.lodestar.lang.Library;
import dev.lodestar.lang.Variable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The types of the built-ins, and of the functions of the library whose races Musketeer proves harmless. */
final class Signatures {
    private static final Map<String, Integer> ABSTRACT =
            Map.of("priority_write", 2, "det_set", 2, "det_add", 2, "det_elements", 1);

    private final Facts facts;
    private final Inference inference;

    Signatures(Facts facts, Inference inference) {
        this.facts = facts;
        this.inference = inference;
    }

    /** Whether it has a signature in place of its body. */
    static boolean isAbstract(Variable variable) {
        return ABSTRACT.containsKey(variable.name()) && Library.defines(variable);
    }

    static int arity(Expr.Name name) {
        return name.binder() instanceof Builtin builtin
                ? builtin.arity()
                : requireNonNull(ABSTRACT.get(((Variable) name.binder()).name()));
    }

    Set<Shape> call(Expr.Name name, List<Set<Shape>> arguments, Expr call, Frame frame) {
        if (name.binder() instanceof Builtin builtin) {
            return builtin(builtin, arguments, call, frame);
        }
        Set<Shape> first = arguments.get(0);
        return switch (((Variable) name.binder()).name()) {
            case "priority_write" -> need(first, Shape.Kind.CELL, Permission.PRIORITY_WRITE, call, frame);
            case "det_set" -> {
                Frame hash = facts.frame(name, frame, frame.callsThrough(call.span()));
                inference.apply(first, Set.of(), call, hash);
                facts.hashes.add(hash);
                yield Set.of(facts.shape(Shape.Kind.SET, call, frame));
            }
            case "det_add" -> need(sets(first, call), Shape.Kind.SET, Permission.INSERT, call, frame);
            default -> {
                need(sets(first, call), Shape.Kind.SET, Permission.READ, call, frame);
                yield Set.of(facts.shape(Shape.Kind.CELL, call, frame));
            }
        };
    }

    Set<Shape> builtin(Builtin builtin, List<Set<Shape>> arguments, Expr call, Frame frame) {
        Set<Shape> first = arguments.get(0);
        Set<Shape> last = arguments.get(arguments.size() - 1);
        return switch (builtin) {
            case CHOOSE, JOIN, ACQUIRE, RELEASE, INVARIANT, WITNESS, RECALL ->
                throw new Facts.Refusal("`" + builtin.spelling() + "`", call.span());
            case FLIP, UNIFORM, TICK -> {
                facts.impure(frame, call.span());
                yield Set.of();
            }
            case REF, ARRAY -> {
                Shape cell = facts.shape(Shape.Kind.CELL, call, frame);
                facts.flow(last, cell.part(Shape.INSIDE));
                yield Set.of(cell);
            }
            case LOAD, LOAD_AT, UNSTABLE -> need(first, Shape.Kind.CELL, Permission.READ, call, frame);
            case STORE, STORE_AT, CAS, FAA -> {
                first.stream()
                        .filter(shape -> shape.kind == Shape.Kind.CELL)
                        .forEach(cell -> facts.flow(last, cell.part(Shape.INSIDE)));
                need(first, Shape.Kind.CELL, Permission.OWN, call, frame);
                yield Set.of();
            }
            case CELL, REV -> first;
            case FST -> Facts.part(first, Shape.Kind.DATA, "0");
            case SND -> Facts.part(first, Shape.Kind.DATA, "1");
            case NTH -> items(first);
            case CONS -> list(List.of(first, items(last)), call, frame);
            case APPEND -> list(List.of(items(first), items(last)), call, frame);
            case MAP -> list(List.of(inference.apply(first, items(last), call, frame)), call, frame);
            case FILTER, ITER -> {
                inference.apply(first, items(last), call, frame);
                yield builtin == Builtin.FILTER ? last : Set.of();
            }
            case FOLD -> {
                Set<Shape> gathered = facts.shape(Shape.Kind.DATA, call, frame).part("accumulator");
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
    private Set<Shape> need(Set<Shape> type, Shape.Kind kind, Permission permission, Expr call, Frame frame) {
        type.stream()
                .filter(shape -> shape.kind == kind)
                .forEach(shape -> facts.need(frame, shape, permission, call.span()));
        return Facts.part(type, kind, Shape.INSIDE);
    }

    private static Set<Shape> sets(Set<Shape> type, Expr call) {
        if (type.stream().anyMatch(shape -> shape.kind == Shape.Kind.DATA)) {
            throw new Facts.Refusal("a set that `det_set` has not made", call.span());
        }
        return type;
    }

    private Set<Shape> list(List<Set<Shape>> items, Expr call, Frame frame) {
        return inference.data(call, frame, items, index -> Shape.INSIDE);
    }

    private static Set<Shape> items(Set<Shape> lists) {
        return Facts.part(lists, Shape.Kind.DATA, Shape.INSIDE);
    }
}
