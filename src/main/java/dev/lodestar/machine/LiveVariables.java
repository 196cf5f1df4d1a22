package dev.lodestar.machine;

import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The named, live variables of a task, for showing to people. */
public final class LiveVariables {
    private static final int FRAMES = 8;

    private LiveVariables() {}

    /** An unnamed value that waits for the rest of an expression goes by its own expression. An inner one hides an outer one. A function stands for what it has captured. */
    public static Map<String, Value> of(Task task) {
        Map<String, Value> found = new LinkedHashMap<>();
        Compound frame = task.frame;
        for (int level = 0; level < FRAMES && frame.head instanceof SuspensionSite site; level++) {
            for (int index = 0; index < site.registers().length; index++) {
                note(name(site.code(), site.registers()[index], frame.parts[index]), frame.parts[index], found);
                if (frame.parts[index] instanceof Compound closure && closure.head instanceof Code code) {
                    for (int part = 0; part < closure.parts.length; part++) {
                        note(code.names.get(part), closure.parts[part], found);
                    }
                }
            }
            frame = (Compound) frame.parts[site.registers().length];
        }
        return found;
    }

    /** The cells behind a reference or an array; none for anything else. */
    public static int[] cellsOf(Value value) {
        boolean isPlace = value instanceof Cell cell
                ? cell.kind == Cell.Kind.REF
                : value instanceof Compound data && data.is(Tag.Kind.ARRAY);
        return isPlace ? value.cells() : Value.NO_CELLS;
    }

    private static @Nullable String name(Code code, int register, Value value) {
        Span expression = code.expressions.get(register);
        if (code.names.containsKey(register) || expression == null || !StepText.isData(value)) {
            return code.names.get(register);
        }
        // Without a name in it, it is a constant.
        return expression.brief().chars().anyMatch(Character::isLetter) ? "pending " + expression.brief() : null;
    }

    private static void note(@Nullable String name, Value value, Map<String, Value> found) {
        if (name != null && !(value instanceof Compound compound && compound.head instanceof Code)) {
            found.putIfAbsent(name, value);
        }
    }
}
