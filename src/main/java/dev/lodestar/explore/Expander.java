package dev.lodestar.explore;

import dev.lodestar.explore.reduce.Canonicaliser;
import dev.lodestar.explore.reduce.Reduction;
import dev.lodestar.explore.store.Event;
import dev.lodestar.explore.store.History;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.State;
import dev.lodestar.explore.store.StepCache;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the choices of a state. Each worker has its own. */
public abstract class Expander {
    public interface Factory {
        Expander create(Interner interner, Budget budget);
    }

    /** For each {@link Reduction}, how often it applied. */
    public final long[] savings = new long[Reduction.values().length];

    protected final Interner interner;
    protected final int staticCells;
    public final StepCache steps;
    protected final Canonicaliser canonicaliser;

    private final boolean isSymmetric;
    private final State end = new State();

    protected Expander(Interner interner, int staticCells, boolean isSymmetric, Budget budget) {
        this.interner = interner;
        this.staticCells = staticCells;
        this.isSymmetric = isSymmetric;
        this.steps = new StepCache(interner, budget);
        this.canonicaliser = new Canonicaliser(interner, staticCells, isSymmetric);
    }

    /** The state must have a thread. */
    public abstract void expand(State state, Transitions out);

    public State initial(Executable.Start start) {
        State state = new State();
        state.append(interner.locals(List.of(start.main())), interner.contents(start.cells()));
        canonicaliser.canonicalise(state);
        return state;
    }

    /** Whether the thread equals the one before it, and so need not be offered. */
    protected final boolean isTwin(State state, int thread) {
        boolean isTwin = isSymmetric && thread > 0 && state.threads[thread] == state.threads[thread - 1];
        savings[Reduction.SYMMETRY.ordinal()] += isTwin ? 1 : 0;
        return isTwin;
    }

    /** Offers the end of the run, by a thread's last step or, for -1, by none. Without a result it is a fault. */
    public final void end(State state, int thread, @Nullable Value result, Transitions out) {
        offerCertain(ended(state, thread, result), out);
    }

    /** The state after the step of a thread that ends the run. */
    protected final State endedBy(State state, int thread) {
        Task task = state.threads[thread].task;
        return ended(
                state, thread, task.effect() == Effect.EXIT ? Renaming.normalise(task.result(), staticCells) : null);
    }

    protected final State ended(State state, int thread, @Nullable Value result) {
        History history = state.history;
        end.history = history == null || thread < 0
                ? history
                : history.after(thread, new Event(state.threads[thread].task, Compound.UNIT, null, null), 0, false);
        end.resize(0, result == null ? 0 : 1);
        if (result != null) {
            end.cells[0] = interner.content(result);
        }
        return end;
    }

    protected final void offerCertain(State target, Transitions out) {
        out.beginChoice();
        out.branch(target);
        out.endChoice(interner.distributions.certain());
    }
}
