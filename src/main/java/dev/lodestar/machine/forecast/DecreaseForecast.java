package dev.lodestar.machine.forecast;

import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;

/** See {@link Forecast#ofDecrease}. Until then, a load of the cell gives {@link Unknown#NO_LESS}. */
final class DecreaseForecast extends Forecast {
    private final Rational content;

    DecreaseForecast(Task task, int cell, Rational content) {
        super(task, cell);
        this.content = content;
        this.dependsOnContent = true;
    }

    @Override
    Value access(Effect effect, Value[] operands, boolean isCertain, boolean dropsResult) {
        if (effect == Effect.CAS && isCertain && operands[1] instanceof Num && !isNoLess(operands[1])) {
            return Compound.FALSE;
        }
        boolean isSafe =
                switch (effect) {
                    case LOAD -> true;
                    case FAA ->
                        operands[1] instanceof Num amount && amount.value().signum() >= 0;
                    default -> isNoLess(operands[operands.length - 1]);
                };
        if (!isSafe) {
            throw new AbstractInterpreter.Unpredictable();
        }
        return isCertain && effect == Effect.LOAD ? Unknown.NO_LESS : Unknown.ANY;
    }

    private boolean isNoLess(Value value) {
        return value.equals(Unknown.NO_LESS)
                || (value instanceof Num number && number.value().compareTo(content) >= 0);
    }
}
