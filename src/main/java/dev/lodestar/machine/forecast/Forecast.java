package dev.lodestar.machine.forecast;

import dev.lodestar.machine.Memory;
import dev.lodestar.machine.ReadOnlyEvaluator;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.code.CellUsage;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.AnnotatedContent;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.LimitReached;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Whether a thread, or one that it starts, can use a cell in certain ways while that cell keeps its content. Every other cell may
 * hold anything at any time, and every coin and choice may fall either way. If it cannot tell, it says that the thread can.
 */
public final class Forecast {
    /** If the answer does not depend on the content, it holds for every content. */
    public record Answer(boolean mayUse, boolean dependsOnContent) {}

    private final ThreadContext context;
    private final int cell;
    private final Value content;
    private final int uses;
    private final ReadOnlyEvaluator evaluator;
    private final AbstractInterpreter interpreter;
    private boolean dependsOnContent;

    private Forecast(ThreadContext context, int cell, Value content, int uses, ReadOnlyEvaluator evaluator) {
        this.context = context;
        this.cell = cell;
        // Unless every change is one of the uses, the content does not stay.
        this.content =
                (~uses & (CellUsage.WRITE | CellUsage.ADD)) == 0 ? AnnotatedContent.valueOf(content) : Unknown.ANY;
        this.uses = uses;
        this.evaluator = evaluator;
        this.interpreter = new AbstractInterpreter(context, this::perform);
    }

    /** The uses are a set of {@link CellUsage}. */
    public static Answer of(Task task, int cell, Value content, int uses, ReadOnlyEvaluator evaluator) {
        // A monitor may read any cell, and `holds` and `tid` depend on more than the frames.
        if (!task.context().monitors().isEmpty() || task.context().hasIdentity()) {
            return new Answer(true, false);
        } else if (!(task.frame.head instanceof SuspensionSite)) {
            return new Answer(false, false);
        }
        Forecast forecast = new Forecast(task.context(), cell, content, uses, evaluator);
        boolean mayUse = forecast.mayUse(task);
        return new Answer(mayUse, forecast.dependsOnContent);
    }

    private boolean mayUse(Task task) {
        try {
            interpreter.resume(task.frame);
            interpreter.run();
            return false;
        } catch (AbstractInterpreter.Unpredictable e) {
            return true;
        } catch (LimitReached e) {
            if (e.kind() != LimitReached.Kind.SIZE) {
                throw e;
            }
            return true; // No run need take that path.
        }
    }

    private @Nullable Value perform(Effect effect, Value[] operands, boolean dropsResult) {
        switch (effect) {
            case LOAD -> {
                return access(operands[0], CellUsage.READ) ? known() : Unknown.ANY;
            }
            case STORE, CAS, SWAP -> access(operands[0], CellUsage.WRITE);
            case FAA -> access(operands[0], dropsResult ? CellUsage.ADD : CellUsage.WRITE);
            case AWAIT, AWAIT_ATOMIC -> {
                if (staysFalse((Compound) operands[0])) {
                    return null;
                }
                interpreter.start(operands[0]);
            }
            case FORK, PAR -> Arrays.stream(operands).forEach(interpreter::start);
            case PARFOR -> interpreter.start(operands[0], Unknown.ANY);
            case EXIT -> {
                return null;
            }
            case FLIP, UNIFORM, WEIGHTED, CHOOSE, TICK, ACQUIRE, RELEASE, JOIN, JOIN_ALL, ATOMIC -> {}
            case GUARDED, ACCESS, FAULT, SPIN, ANNOTATE, FACT, FACT_END, GHOST ->
                throw new AbstractInterpreter.Unpredictable();
        }
        return Unknown.ANY;
    }

    /** Whether it is an access to the cell. It ends the forecast if it may be one of the uses. */
    private boolean access(Value reference, int use) {
        boolean isOwn = reference instanceof Cell known && known.name == cell;
        if ((isOwn || reference.equals(Unknown.ANY)) && (uses & use) != 0) {
            throw new AbstractInterpreter.Unpredictable();
        }
        return isOwn;
    }

    private Value known() {
        dependsOnContent = true;
        return content;
    }

    /** Whether the test is false by the cell's content alone. A thread that waits takes no step, and so does not even read. */
    private boolean staysFalse(Compound test) {
        if (Unknown.is(content) || Arrays.stream(test.parts).anyMatch(Unknown::mayBeIn)) {
            return false;
        }
        Memory onlyTheCell = new Memory() {
            @Override
            public Value load(int asked) {
                if (asked != cell) {
                    throw new AbstractInterpreter.Unpredictable();
                }
                return known();
            }

            @Override
            public int size() {
                throw new AbstractInterpreter.Unpredictable();
            }
        };
        try {
            Task end = evaluator.run(test, context, onlyTheCell, Task::context);
            return end.effect() == Effect.EXIT && end.result().equals(Compound.FALSE);
        } catch (AbstractInterpreter.Unpredictable e) {
            return false;
        }
    }
}
