package dev.lodestar.logic.races;

import dev.lodestar.lode.compile.Purpose;
import dev.lodestar.machine.Memory;
import dev.lodestar.machine.Monitor;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.ReadOnlyEvaluator;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import java.util.List;

/**
 * A thread's part in the search for a race or an entanglement. A run guesses one event to watch: an access, or the stretch
 * of a thread up to its next fork. Each thread then needs one bit, where vector clocks would never repeat.
 *
 * @param flag the static cell that says whether the guess has been made, and for a race which access it was
 * @param isAfter whether program order, forks and joins put the thread after the event
 * @param marksAllocations whether the thread is in the watched stretch
 * @param heir within a step that starts threads: the child whose stretch begins, or {@link #PARENT} or {@link #NOBODY}
 */
record OrderMonitor(Purpose kind, Cell flag, boolean isAfter, boolean marksAllocations, int heir) implements Monitor {
    static final int NOBODY = -2;

    static OrderMonitor of(Task task) {
        return task.context().monitor(OrderMonitor.class);
    }

    OrderMonitor after() {
        return new OrderMonitor(kind, flag, true, marksAllocations, heir);
    }

    OrderMonitor withHeir(int chosen) {
        return new OrderMonitor(kind, flag, isAfter, marksAllocations, chosen);
    }

    /** The guesses share the probability, which means nothing here: only what is reachable counts. */
    @Override
    public List<Move> step(Task task, Memory memory, Steps unmonitored, ReadOnlyEvaluator evaluator) {
        List<Move> moves = new ConflictSteps(unmonitored, task, this, memory).moves();
        return moves.stream()
                .map(move ->
                        new Move(Rational.of(1, moves.size()), move.result(), move.next(), move.heap(), move.spawned()))
                .toList();
    }

    @Override
    public Monitor afterSpawn(int child) {
        return new OrderMonitor(kind, flag, isAfter || heir == child, heir == child, NOBODY);
    }

    @Override
    public Value state() {
        return new Compound(Tag.TUPLE, flag, Compound.of(isAfter), Compound.of(marksAllocations));
    }

    /** Its one cell is static, so no renaming changes it. */
    @Override
    public Monitor withState(Value state) {
        return this;
    }
}
