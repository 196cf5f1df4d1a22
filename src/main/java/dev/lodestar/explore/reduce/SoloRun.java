package dev.lodestar.explore.reduce;

import static java.util.Objects.requireNonNull;

import dev.lodestar.explore.store.Branch;
import dev.lodestar.explore.store.Event;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.machine.ConcreteRun;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.Memory;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A long run of steps by a thread that alone can run, taken on plain memory. A cached step interns its local state, which
 * takes time for every cell that the thread holds; so a loop over a large array would be quadratic.
 */
final class SoloRun {
    private final Interner interner;
    private final Stepper stepper;
    private final Budget budget;
    private final State state;
    private final ConcreteRun run;
    private final boolean isAtomic;
    private @Nullable Event event;

    /** Before the next step. */
    Task task;

    SoloRun(Interner interner, Budget budget, State state, LocalState local) {
        List<Value> cells =
                IntStream.range(0, state.cellCount).mapToObj(state::load).toList();
        this.interner = interner;
        this.stepper = new Stepper(budget);
        this.budget = budget;
        this.state = state;
        this.run = new ConcreteRun(new Executable.Start(local.task, cells), Costs.NONE);
        this.isAtomic = local.isAtomic;
        this.task = local.task;
    }

    /** Whether such a step has at most one outcome, and lets no other thread go on. */
    static boolean covers(Effect effect, State state) {
        return switch (effect) {
            case LOAD, STORE, CAS, FAA, SWAP, TICK, ACCESS -> true;
            case ACQUIRE, RELEASE -> state.threadCount == 1;
            default -> false;
        };
    }

    /** Takes the next step if it can, and says whether it has. */
    boolean advance() {
        budget.check();
        List<Move> moves =
                covers(task.effect(), state) && isAtomic == (task.context().atomic() > 0)
                        ? stepper.step(task, run.memory())
                        : List.of();
        if (moves.isEmpty()) {
            return false;
        }
        // Only a replay needs the earlier events.
        event = new Event(task, moves.get(0).result(), null, state.history == null ? null : event);
        run.apply(0, moves.get(0));
        task = requireNonNull(moves.get(0).next());
        return true;
    }

    Costs cost() {
        return run.cost();
    }

    /** All its steps as one. It must have taken some. */
    Branch toBranch() {
        Memory memory = run.memory();
        int[] written = IntStream.range(0, state.cellCount)
                .filter(cell -> !memory.load(cell).equals(state.load(cell)))
                .toArray();
        return new Branch(
                interner.local(task),
                written,
                interner.contents(Arrays.stream(written).mapToObj(memory::load).toList()),
                interner.contents(IntStream.range(state.cellCount, memory.size())
                        .mapToObj(memory::load)
                        .toList()),
                new LocalState[0],
                requireNonNull(event),
                null);
    }
}
