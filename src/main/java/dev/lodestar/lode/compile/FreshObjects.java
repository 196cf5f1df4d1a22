package dev.lodestar.lode.compile;

import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.machine.value.AllocationMark;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;

/** Says which parts of a built-in's result it has allocated. */
final class FreshObjects {
    private FreshObjects() {}

    static Value marked(Builtin builtin, Value result, Value first, Span site) {
        return switch (builtin) {
            case REF, MUTEX, CONS -> result.marked(AllocationMark.at(site));
            case ARRAY, INIT ->
                new Compound(
                                Tag.ARRAY,
                                ((Compound) result)
                                        .items().stream()
                                                .map(cell -> cell.marked(AllocationMark.at(site)))
                                                .toArray(Value[]::new))
                        .marked(AllocationMark.at(site));
            case APPEND -> spine(result, ((Compound) first).items().size(), site);
            case RANGE, REV, SORT -> spine(result, ((Compound) result).items().size(), site);
            default -> result;
        };
    }

    private static Value spine(Value list, int length, Span site) {
        Value[] items = new Value[length];
        Value rest = list;
        for (int index = 0; index < length; index++) {
            items[index] = ((Compound) rest).parts[0];
            rest = ((Compound) rest).parts[1];
        }
        for (int index = length - 1; index >= 0; index--) {
            rest = new Compound(Tag.CONS, items[index], rest).marked(AllocationMark.at(site));
        }
        return rest;
    }
}
