package dev.lodestar.logic.races;

import dev.lodestar.lode.compile.Purpose;
import dev.lodestar.machine.Memory;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.Monitor;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.ReadRecorder;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.AllocationMark;
import dev.lodestar.machine.value.AnnotatedContent;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of a thread that has an {@link OrderMonitor}: its own, and the same with the guess made. */
record ConflictSteps(Monitor.Steps unmonitored, Task task, OrderMonitor monitor, Memory memory) {

    List<Move> moves() {
        ReadRecorder recorder = new ReadRecorder(memory); // What a test reads is known only afterwards.
        List<Move> moves = new ArrayList<>(perform(task, recorder));
        Effect effect = task.effect();
        boolean writes =
                switch (effect) {
                    case STORE, CAS, FAA, SWAP, ACQUIRE, RELEASE -> true;
                    default -> false;
                };
        List<Integer> cells = writes || effect == Effect.LOAD
                ? List.of(task.subject())
                : effect.runsTest() ? List.copyOf(recorder.read) : List.of();
        if (moves.isEmpty() || monitor.isAfter()) {
            return moves;
        }
        Value guess = memory.load(monitor.flag().name);
        if (!guess.equals(Compound.UNIT)) {
            Fault fault = monitor.kind() == Purpose.RACES ? race(cells, writes, (Compound) guess) : entanglement(cells);
            return fault == null
                    ? moves
                    : List.of(new Move(
                            Rational.ONE,
                            moves.get(0).result(),
                            Task.faulted(fault, task.context()),
                            new MemoryOverlay(memory),
                            List.of()));
        }
        if (monitor.kind() == Purpose.RACES) {
            for (int cell : cells) {
                Cell place = effect.runsTest() ? new Cell(Cell.Kind.REF, cell) : (Cell) task.operand(0);
                moves.addAll(guessing(monitor.after(), new Compound(Tag.TUPLE, place, Compound.of(writes))));
            }
        } else if (effect.spawns()) {
            for (int heir = Monitor.PARENT; heir < moves.get(0).spawned().size(); heir++) {
                moves.addAll(guessing(monitor.withHeir(heir), Compound.TRUE));
            }
        }
        return moves;
    }

    /** A thread that is after the event marks the cell that its return reports to, and a join of that cell is after the event too. */
    private List<Move> perform(Task own, Memory seen) {
        boolean joins = own.effect() == Effect.JOIN || own.effect() == Effect.JOIN_ALL;
        List<Move> moves = unmonitored.of(
                joins && seen.load(own.subject()).mark() != null ? own.with(monitor.after()) : own, seen);
        int home = own.context().home();
        if (own.effect() == Effect.EXIT && monitor.isAfter() && home >= 0) {
            MemoryOverlay heap = moves.get(0).heap();
            heap.store(home, heap.load(home).marked(new AllocationMark(null, null)));
        }
        return moves;
    }

    private List<Move> guessing(OrderMonitor changed, Value guess) {
        MemoryOverlay heap = new MemoryOverlay(memory).store(monitor.flag().name, guess);
        return perform(task.with(changed), heap);
    }

    private @Nullable Fault race(List<Integer> cells, boolean writes, Compound guess) {
        boolean conflicts = cells.contains(((Cell) guess.parts[0]).name) && (writes || Expect.truth(guess.parts[1]));
        return conflicts ? new Fault(Fault.Kind.FOUND, writes ? "writes" : "reads", task.span()) : null;
    }

    private @Nullable Fault entanglement(List<Integer> cells) {
        Effect effect = task.effect();
        boolean reads = effect == Effect.LOAD || effect == Effect.CAS || effect == Effect.SWAP || effect.runsTest();
        for (int cell : reads ? cells : List.<Integer>of()) {
            AllocationMark mark = AnnotatedContent.valueOf(memory.load(cell)).mark();
            Span site = mark == null ? null : mark.site();
            if (site != null) {
                return new Fault(Fault.Kind.FOUND, "allocates an object", site);
            }
        }
        return null;
    }
}
