package dev.lodestar.jvm.runtime;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Names what the cells of a Java scenario hold. */
public final class JavaFields {
    private static final int MOST_SHOWN = 12;
    private static final int MOST_ELEMENTS = 16;

    private JavaFields() {}

    /** Gives each field of each object, as in {@code Counter.total}, and each array as a whole. */
    public static void forEach(List<Value> cells, BiConsumer<String, Value> action) {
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

    /**
     * By their paths, as in {@code counter.total}, the first few numbers that can change and that the variables or the static
     * fields lead to. Of the JDK's objects it looks only into the atomic ones.
     */
    public static Map<String, String> reachedFrom(Map<String, Value> variables, List<Value> cells) {
        Deque<Map.Entry<String, Value>> pending = new ArrayDeque<>();
        Map<Integer, JvmClass> statics = statics(cells);
        statics.forEach((cell, owner) -> pending.add(Map.entry(owner.shortName(), new Cell(Cell.Kind.REF, cell))));
        // Any other name for an object says more than `this`.
        variables.entrySet().stream()
                .sorted(Comparator.comparing(variable -> variable.getKey().equals("this")))
                .forEach(pending::add);
        Map<String, String> shown = new LinkedHashMap<>();
        IntSet seen = new IntOpenHashSet();
        while (!pending.isEmpty() && shown.size() < MOST_SHOWN) {
            Map.Entry<String, Value> next = pending.remove();
            if (next.getValue() instanceof Cell cell
                    && seen.add(cell.name)
                    && cells.get(cell.name) instanceof Compound object
                    && object.parts.length > 0
                    && object.parts[0] instanceof Header header) {
                JvmClass type = statics.getOrDefault(cell.name, header.type);
                if (type.component != null) {
                    elements(next.getKey(), object.parts, type, shown, pending);
                } else if (!type.isJdk || type.name.startsWith("java/util/concurrent/atomic/")) {
                    fields(next.getKey(), object.parts, type, statics.containsKey(cell.name), shown, pending);
                }
            }
        }
        return shown;
    }

    private static void fields(
            String owner,
            Value[] parts,
            JvmClass type,
            boolean areStatic,
            Map<String, String> shown,
            Deque<Map.Entry<String, Value>> pending) {
        for (JvmField field : areStatic ? type.statics : type.layout) {
            if (field.owner.isJdk && !type.isJdk) {
                continue;
            }
            String path = owner + (type.isJdk ? "" : "." + field.name);
            Value value = parts[field.slot];
            if (value instanceof Cell) {
                pending.add(Map.entry(path, value));
            } else if (!field.isFinal()) {
                // A field hides an inherited one of its name.
                shown.put(path, AccessEvent.text(value, field.descriptor.charAt(0)));
            }
        }
    }

    private static void elements(
            String path,
            Value[] parts,
            JvmClass type,
            Map<String, String> shown,
            Deque<Map.Entry<String, Value>> pending) {
        List<Value> elements = Arrays.asList(parts)
                .subList(JvmClass.FIRST_SLOT, Math.min(parts.length, JvmClass.FIRST_SLOT + MOST_ELEMENTS));
        char descriptor = type.name.charAt(1);
        if (descriptor == 'L' || descriptor == '[') {
            for (int index = 0; index < elements.size(); index++) {
                pending.add(Map.entry(path + "[" + index + "]", elements.get(index)));
            }
        } else {
            shown.put(
                    path,
                    elements.stream()
                            .map(element -> AccessEvent.text(element, descriptor))
                            .collect(Collectors.joining(
                                    "; ", "[", parts.length > JvmClass.FIRST_SLOT + MOST_ELEMENTS ? "; ...]" : "]")));
        }
    }

    /** By cell, the class whose static fields it holds. The first cell lists objects of the image, each with its copy. */
    private static Map<Integer, JvmClass> statics(List<Value> cells) {
        Map<Integer, JvmClass> owners = new LinkedHashMap<>();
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
