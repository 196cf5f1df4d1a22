package dev.lodestar.machine.forecast;

import dev.lodestar.Limit;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Rational;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Whether a thread, or one that it starts, can do a certain thing to one cell. Every other cell may hold anything at any time, and
 * every coin and choice may fall either way. If it cannot tell, it says that the thread can.
 */
public abstract sealed class Forecast permits UseForecast, DecreaseForecast {
    /** If the answer does not depend on the cell's content, it holds for every content. */
    public record Answer(boolean isPossible, boolean dependsOnContent) {}

    final Task task;
    private final int[] locked;
    final int cell;
    boolean dependsOnContent;

    /** The mutexes are those that stay locked by another thread, so that this one cannot get past them. */
    Forecast(Task task, int[] locked, int cell) {
        this.locked = locked;
        this.task = task;
        this.cell = cell;
    }

    /** Whether it can use the cell in one of these ways, a set of {@link CellUsage}, before anybody else has. */
    public static Answer ofUse(Task task, int[] locked, int cell, Value content, int uses) {
        return new UseForecast(task, locked, cell, content, uses).run();
    }

    /** Whether it can be the first to give the cell a content that is not a number of at least this size. */
    public static Answer ofDecrease(Task task, int[] locked, int cell, Rational content) {
        return new DecreaseForecast(task, locked, cell, content).run();
    }

    /** What an access gives, where that may be to the cell. It throws {@link AbstractInterpreter.Unpredictable} if it may be what is asked about. */
    abstract Value access(Effect effect, Value[] operands, boolean isCertain, boolean dropsResult);

    /** Whether the thread can never get past a wait with this test. */
    boolean staysFalse(AbstractInterpreter interpreter, Compound test) {
        return false;
    }

    final Answer run() {
        // A monitor may read any cell, and `holds`, `tid` and Java code depend on more than the frames.
        if (!task.context().monitors().isEmpty() || !task.context().identity().equals(Compound.UNIT)) {
            return new Answer(true, false);
        }
        try {
            if (task.frame.head instanceof SuspensionSite) { // Else it faults, or spins.
                new AbstractInterpreter(this::perform).run(task.frame);
            }
            return new Answer(false, dependsOnContent);
        } catch (AbstractInterpreter.Unpredictable e) {
            return new Answer(true, dependsOnContent);
        } catch (LimitReached e) {
            if (e.kind() != Limit.Kind.SIZE) {
                throw e;
            }
            return new Answer(true, dependsOnContent); // No run need take that path.
        }
    }

    private @Nullable Value perform(
            AbstractInterpreter interpreter, Effect effect, Value[] operands, boolean dropsResult) {
        switch (effect) {
            case LOAD, STORE, CAS, SWAP, FAA -> {
                boolean isCertain = operands[0] instanceof Cell known && known.name == cell;
                if (isCertain || operands[0].equals(Unknown.ANY)) {
                    return access(effect, operands, isCertain, dropsResult);
                }
            }
            case AWAIT, AWAIT_ATOMIC -> {
                if (staysFalse(interpreter, (Compound) operands[0])) {
                    return null;
                }
                interpreter.start(operands[0]);
            }
            case FORK, PAR -> Arrays.stream(operands).forEach(interpreter::start);
            case PARFOR -> interpreter.start(operands[0], Unknown.ANY);
            case ACQUIRE -> {
                if (operands[0] instanceof Cell mutex && Renaming.indexOf(locked, mutex.name) >= 0) {
                    return null;
                }
            }
            case EXIT -> {
                return null;
            }
            case FLIP, UNIFORM, WEIGHTED, CHOOSE, TICK, RELEASE, JOIN, JOIN_ALL, ATOMIC -> {}
            case GUARDED, ACCESS, FAULT, SPIN, ANNOTATE, FACT, FACT_END, GHOST ->
                throw new AbstractInterpreter.Unpredictable();
        }
        return Unknown.ANY;
    }
}
