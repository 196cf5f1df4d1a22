package dev.lodestar.machine.forecast;

import dev.lodestar.machine.Memory;
import dev.lodestar.machine.ReadOnlyEvaluator;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.CellUsage;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.AnnotatedContent;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.Arrays;

/** See {@link Forecast#ofUse}. Until one of the uses, the cell keeps its content, provided that every change is among them. */
final class UseForecast extends Forecast implements Memory {
    private final Value content;
    private final int uses;
    private final ReadOnlyEvaluator evaluator;

    UseForecast(Task task, int cell, Value content, int uses, ReadOnlyEvaluator evaluator) {
        super(task, cell);
        this.content =
                (~uses & (CellUsage.WRITE | CellUsage.ADD)) == 0 ? AnnotatedContent.valueOf(content) : Unknown.ANY;
        this.uses = uses;
        this.evaluator = evaluator;
    }

    @Override
    Value access(Effect effect, Value[] operands, boolean isCertain, boolean dropsResult) {
        if ((uses & CellUsage.of(effect, dropsResult)) != 0) {
            throw new AbstractInterpreter.Unpredictable();
        }
        return isCertain && effect == Effect.LOAD ? load(cell) : Unknown.ANY;
    }

    /** So it is if the cell's content alone makes it false. A thread that waits takes no step, and so does not even read. */
    @Override
    boolean staysFalse(Compound test) {
        if (Unknown.is(content) || Arrays.stream(test.parts).anyMatch(Unknown::mayBeIn)) {
            return false;
        }
        try {
            Task end = evaluator.run(test, task.context(), this, Task::context);
            return end.effect() == Effect.EXIT && end.result().equals(Compound.FALSE);
        } catch (AbstractInterpreter.Unpredictable e) {
            return false;
        }
    }

    @Override
    public Value load(int asked) {
        if (asked != cell) {
            throw new AbstractInterpreter.Unpredictable();
        }
        dependsOnContent = true;
        return content;
    }

    @Override
    public int size() {
        throw new AbstractInterpreter.Unpredictable();
    }
}
