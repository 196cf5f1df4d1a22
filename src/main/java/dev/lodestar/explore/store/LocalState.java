package dev.lodestar.explore.store;

import dev.lodestar.machine.Deadlock;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Costs;
import org.jspecify.annotations.Nullable;

/** A thread's local state, with the facts that the search asks of it at every step. */
public final class LocalState extends Interned {
    /** The id of one that is not interned. */
    static final int TRANSIENT = -1;

    public final Task task;
    public final Effect effect;
    public final int subject;
    public final int access;

    /** For each of its cells, what it may yet do with it. It is empty unless the search looks for movers. */
    public final int[] usage;

    /** The mutex or the threads that it may have to wait for, or -1. */
    public final int waitsFor;

    public final int home;
    public final int[] held;
    public final boolean isAtomic;
    public final boolean endsRun;
    public final boolean mayCloseCycle;
    /** Whether its step may as well wait for the next one. */
    public final boolean movesRight;
    /** Whether an audit has shown that its access may be taken at once. */
    public final boolean movesLeft;
    /** Whether a monitor may read other cells during its step. */
    public final boolean hasReadingMonitor;

    public final Costs cost;

    /** The roots of its cached steps, with and without the tosses that follow them. */
    @Nullable
    StepTreeNode fused;

    @Nullable
    StepTreeNode plain;

    LocalState(int id, Task task, boolean needsUsage, @Nullable NonMovers nonMovers) {
        super(id, task.shape(), task.cells());
        this.task = task;
        this.effect = task.effect();
        this.subject = task.subject();
        this.access = task.access();
        this.usage = needsUsage ? task.usage(cells) : Value.NO_CELLS;
        this.waitsFor = effect.mayBlock() ? subject : -1;
        this.home = task.context().home();
        this.held = task.context().held();
        this.isAtomic = task.context().atomic() > 0;
        this.endsRun = task.endsRun();
        this.mayCloseCycle = Deadlock.mayCloseCycle(task);
        this.cost = Stepper.cost(task);
        this.hasReadingMonitor = !task.context().monitors().isEmpty()
                && task.context().monitors().stream().anyMatch(monitor -> monitor.mayRead(task));
        this.movesLeft = nonMovers != null && access != 0 && !nonMovers.toTheLeft.contains(task.span());
        // A step inside `atomic` cannot be put off: the other threads run only after it.
        this.movesRight = !isAtomic
                && (effect == Effect.ACQUIRE
                        || effect == Effect.CHOOSE
                        || (nonMovers != null && access != 0 && !nonMovers.toTheRight.contains(task.span())));
    }

    /** Whether it stands only inside a transition, as the one thread of its state. It has no id and no cached step. */
    public boolean isTransient() {
        return id == TRANSIENT;
    }
}
