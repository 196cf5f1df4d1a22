package dev.lodestar.lode.compile;

import dev.lodestar.machine.code.Primitive;
import dev.lodestar.machine.value.AllocationMark;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import java.util.List;

/** The operations behind record patterns and {@code { r with ... }}. */
final class RecordPrimitives {
    private RecordPrimitives() {}

    static Primitive hasField(String name) {
        return (value, unused, caller) -> Compound.of(Expect.fieldIndex(value, name) >= 0);
    }

    /** The changes are a record too, which is not empty. */
    static Value updated(Value original, Value changes, Primitive.Caller caller) {
        List<String> names = ((Tag) ((Compound) changes).head).names();
        names.forEach(name -> Expect.field(original, name));
        Value[] parts = ((Compound) original).parts.clone();
        for (String name : names) {
            parts[Expect.fieldIndex(original, name)] = Expect.field(changes, name);
        }
        AllocationMark mark = caller.marksAllocations() ? AllocationMark.at(caller.span()) : null;
        return new Compound(mark, ((Compound) original).head, parts);
    }
}
