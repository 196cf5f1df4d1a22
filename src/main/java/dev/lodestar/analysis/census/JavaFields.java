package dev.lodestar.analysis.census;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.runtime.Header;
import dev.lodestar.jvm.runtime.ImageObject;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Names what the cells of a Java scenario hold. */
final class JavaFields {
    private JavaFields() {}

    /** Gives each field of each object, as in {@code Counter.total}, and each array as a whole. */
    static void forEach(List<Value> cells, BiConsumer<String, Value> action) {
        Map<Integer, JvmClass> statics = statics(cells);
        for (int cell = 0; cell < cells.size(); cell++) {
            if (cells.get(cell) instanceof Compound object
                    && object.parts.length > 0
                    && object.parts[0] instanceof Header header) {
                if (header.type.component != null) {
                    action.accept(header.type.component.shortName() + "[]", object);
                }
                JvmClass owner = statics.get(cell);
                for (JvmField field : owner == null ? header.type.layout : owner.statics) {
                    if (field.slot < object.parts.length) {
                        action.accept(field.toString(), object.parts[field.slot]);
                    }
                }
            }
        }
    }

    /** By cell, the class whose static fields it holds. The first cell lists objects of the image, each with its copy. */
    private static Map<Integer, JvmClass> statics(List<Value> cells) {
        Map<Integer, JvmClass> owners = new HashMap<>();
        if (!cells.isEmpty() && cells.get(0) instanceof Compound copies) {
            for (int at = 0; at + 1 < copies.parts.length; at += 2) {
                if (copies.parts[at] instanceof ImageObject original
                        && original.owner != null
                        && original.type.superclass == null
                        && copies.parts[at + 1] instanceof Cell copy) {
                    owners.put(copy.name, original.owner);
                }
            }
        }
        return owners;
    }
}
