package dev.lodestar.machine.forecast;

import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.CellUsage;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.AnnotatedContent;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** See {@link Forecast#ofUse}. Until one of the uses, the cell keeps its content, provided that every change is among them. */
final class UseForecast extends Forecast {
    private final Value content;
    private final int uses;

    UseForecast(Task task, int cell, Value content, int uses) {
        super(task, cell);
        this.content =
                (~uses & (CellUsage.WRITE | CellUsage.ADD)) == 0 ? AnnotatedContent.valueOf(content) : Unknown.ANY;
        this.uses = uses;
    }

    @Override
    Value access(Effect effect, Value[] operands, boolean isCertain, boolean dropsResult) {
        if ((uses & CellUsage.of(effect, dropsResult)) != 0) {
            throw new AbstractInterpreter.Unpredictable();
        }
        return isCertain && effect == Effect.LOAD ? load() : Unknown.ANY;
    }

    /** So it is if the cell's content alone makes it false. A thread that waits takes no step, and so does not even read. */
    @Override
    boolean staysFalse(AbstractInterpreter interpreter, Compound test) {
        if (Unknown.is(content) || Arrays.stream(test.parts).anyMatch(Unknown::mayBeIn)) {
            return false;
        }
        List<Value> results = new ArrayList<>();
        return interpreter.runsExactly(test, (side, effect, operands, dropsResult) -> {
                    if (effect == Effect.EXIT) {
                        results.add(operands[0]);
                        return null;
                    } else if (effect == Effect.LOAD && operands[0] instanceof Cell known && known.name == cell) {
                        return load();
                    }
                    throw new AbstractInterpreter.Unpredictable();
                })
                && results.equals(List.of(Compound.FALSE));
    }

    private Value load() {
        dependsOnContent = true;
        return content;
    }
}
