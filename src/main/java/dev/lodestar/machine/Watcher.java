package dev.lodestar.machine;

import dev.lodestar.lang.Span;
import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of a thread that has a {@link Watch}: its own, and the same with the guess made. */
final class Watcher {
    private final Stepper stepper;
    private final Task task;
    private final Watch watch;
    private final Memory memory;

    private Watcher(Stepper stepper, Task task, Watch watch, Memory memory) {
        this.stepper = stepper;
        this.task = task;
        this.watch = watch;
        this.memory = memory;
    }

    /** The guesses share the probability, which means nothing here: only what is reachable counts. */
    static List<Move> step(Stepper stepper, Task task, Watch watch, Memory memory) {
        List<Move> moves = new Watcher(stepper, task, watch, memory).moves();
        return moves.stream()
                .map(move ->
                        new Move(Rational.of(1, moves.size()), move.result(), move.next(), move.heap(), move.spawned()))
                .toList();
    }

    private List<Move> moves() {
        Tap tap = new Tap(memory); // What a test reads is known only afterwards.
        List<Move> moves = new ArrayList<>(stepper.perform(task, tap));
        Effect effect = task.effect();
        boolean writes =
                switch (effect) {
                    case STORE, CAS, FAA, ACQUIRE, RELEASE -> true;
                    default -> false;
                };
        List<Integer> cells = writes || effect == Effect.LOAD
                ? List.of(task.subject())
                : effect.runsTest() ? List.copyOf(tap.read) : List.of();
        if (moves.isEmpty() || watch.isAfter()) {
            return moves;
        }
        Value guess = memory.load(watch.flag());
        if (!guess.equals(Compound.UNIT)) {
            Fault fault = watch.kind() == Purpose.RACES ? race(cells, writes, (Compound) guess) : entanglement(cells);
            return fault == null
                    ? moves
                    : List.of(new Move(
                            Rational.ONE,
                            moves.get(0).result(),
                            Task.faulted(fault, task.role()),
                            new Draft(memory),
                            List.of()));
        }
        if (watch.kind() == Purpose.RACES) {
            for (int cell : cells) {
                Cell place = effect.runsTest() ? new Cell(Cell.Kind.REF, cell) : (Cell) task.operand(0);
                moves.addAll(guessing(watch.after(), new Compound(Tag.TUPLE, place, Compound.of(writes))));
            }
        } else if (effect.spawns()) {
            for (int heir = Watch.PARENT; heir < moves.get(0).spawned().size(); heir++) {
                moves.addAll(guessing(watch.withHeir(heir), Compound.TRUE));
            }
        }
        return moves;
    }

    private List<Move> guessing(Watch changed, Value guess) {
        Draft heap = new Draft(memory).store(watch.flag(), guess);
        return stepper.perform(task.with(task.role().watching(changed)), heap);
    }

    private @Nullable Fault race(List<Integer> cells, boolean writes, Compound guess) {
        boolean conflicts = cells.contains(((Cell) guess.parts[0]).name) && (writes || Expect.truth(guess.parts[1]));
        return conflicts ? new Fault(Fault.Kind.UNORDERED, writes ? "writes" : "reads", task.span()) : null;
    }

    private @Nullable Fault entanglement(List<Integer> cells) {
        Effect effect = task.effect();
        for (int cell :
                effect == Effect.LOAD || effect == Effect.CAS || effect.runsTest() ? cells : List.<Integer>of()) {
            Mark mark = Ward.valueOf(memory.load(cell)).mark();
            Span site = mark == null ? null : mark.site();
            if (site != null) {
                return new Fault(Fault.Kind.UNORDERED, "allocates an object", site);
            }
        }
        return null;
    }
}
