package dev.lodestar.logic.movers;

import dev.lodestar.lode.compile.Ghost;
import dev.lodestar.machine.Heap;
import dev.lodestar.machine.Memory;
import dev.lodestar.machine.Monitor;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.ReadOnlyEvaluator;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import java.util.List;

/**
 * What an audit remembers of a thread.
 *
 * @param population a static cell that counts the live threads
 * @param log the {@link WriteLog} of its stretch, or {@code ()} unless contracts are checked
 * @param held the mutexes that it held when the stretch began
 * @param calls the {@link OpenCall}s that it is in, innermost first
 */
record MoverMonitor(Cell population, Phase phase, Value log, Value held, Value calls) implements Monitor {
    static MoverMonitor ofMain(ThreadContext main, Heap heap, boolean keepsLog) {
        MoverMonitor plain = new MoverMonitor(
                heap.allocate(Cell.Kind.REF, Num.of(1)), Phase.FRESH, Compound.UNIT, Compound.UNIT, Compound.UNIT);
        return keepsLog ? plain.logging(Compound.NIL, main.mutexes()) : plain;
    }

    static MoverMonitor of(Task task) {
        return task.context().monitor(MoverMonitor.class);
    }

    /** Whether the task's next step is a yield. Starting a thread, joining one and returning count as yields. */
    static boolean endsStretch(Task task) {
        return switch (task.effect()) {
            case FORK, PAR, PARFOR -> true;
            case EXIT -> !task.endsRun();
            case JOIN ->
                Phase.of(task) != Phase.FRESH || !OpenCall.atomicClauses(task).isEmpty();
            default -> Ghost.YIELD.isNextIn(task);
        };
    }

    boolean keepsLog() {
        return !log.equals(Compound.UNIT);
    }

    MoverMonitor in(Phase changed) {
        return new MoverMonitor(population, changed, log, held, calls);
    }

    MoverMonitor logging(Value changed, Value mutexes) {
        return new MoverMonitor(population, phase, changed, mutexes, calls);
    }

    MoverMonitor inside(Value changed) {
        return new MoverMonitor(population, phase, log, held, changed);
    }

    @Override
    public List<Move> step(Task task, Memory memory, Steps unmonitored, ReadOnlyEvaluator evaluator) {
        return new MoverSteps(unmonitored, evaluator).step(task, memory);
    }

    @Override
    public Monitor afterSpawn(int child) {
        return child == PARENT ? this : logging(log, Compound.UNIT).inside(Compound.UNIT);
    }

    @Override
    public Value state() {
        return new Compound(Tag.TUPLE, population, Num.of(phase.ordinal()), log, held, calls);
    }

    @Override
    public Monitor withState(Value state) {
        Value[] parts = ((Compound) state).parts;
        return logging(parts[2], parts[3]).inside(parts[4]);
    }
}
