package dev.lodestar.lode.compile;

import dev.lodestar.machine.code.Primitive;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.SizeLimit;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code weighted} and {@code shuffle} compute around an {@link Effect#WEIGHTED}. A table is the pair of its operands. */
final class TossPrimitives {
    private TossPrimitives() {}

    /** The table for a list of weights and values. */
    static Value weightedTable(Value pairs, Value unused, Primitive.Caller caller) {
        Map<Value, Rational> weights = new LinkedHashMap<>();
        for (Value item : Expect.list(pairs).items()) {
            Value[] pair = Expect.pair(item).parts;
            Rational weight = Expect.number(pair[0]);
            if (weight.signum() < 0) {
                throw new Trap(Fault.Kind.RANGE, "the weight " + pair[0] + " is negative");
            }
            if (!weight.isZero()) {
                weights.merge(pair[1], weight, (one, two) -> sum(one, two, caller.span()));
            }
        }
        if (weights.isEmpty()) {
            throw new Trap(Fault.Kind.RANGE, "`weighted` needs a weight that is not zero");
        }
        return table(weights, caller.span());
    }

    /** The table for one item of a list that is not empty. */
    static Value itemTable(Value list, Value unused, Primitive.Caller caller) {
        Map<Value, Rational> counts = new LinkedHashMap<>();
        ((Compound) list).items().forEach(item -> counts.merge(item, Rational.ONE, Rational::add));
        return table(counts, caller.span());
    }

    /** The list without the first occurrence of an item that was drawn from it. */
    static Value without(Value list, Value drawn, Primitive.Caller caller) {
        List<Value> before = new ArrayList<>();
        Compound rest = (Compound) list;
        for (; !rest.parts[0].equals(drawn); rest = (Compound) rest.parts[1]) {
            before.add(rest.parts[0]);
        }
        return Compound.list(before, rest.parts[1]);
    }

    private static Value table(Map<Value, Rational> weights, Span span) {
        SizeLimit.OUTCOMES.check(weights.size(), span);
        Rational total = weights.values().stream().reduce(Rational.ZERO, (one, two) -> sum(one, two, span));
        List<Num> probabilities = weights.values().stream()
                .map(weight -> SizeLimit.number(weight.divide(total), span))
                .toList();
        return new Compound(Tag.TUPLE, Compound.tuple(probabilities), Compound.tuple(List.copyOf(weights.keySet())));
    }

    private static Rational sum(Rational one, Rational two, Span span) {
        return SizeLimit.number(one.add(two), span).value();
    }
}
