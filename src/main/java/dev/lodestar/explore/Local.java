package dev.lodestar.explore;

import dev.lodestar.machine.Effect;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.Usage;
import dev.lodestar.mdp.Rational;
import org.jspecify.annotations.Nullable;

/** A thread's local state, with the facts that the search asks of it at every step. */
final class Local extends Interned {
    final Task task;
    final Effect effect;
    final int subject;
    final int access;

    /** For each of its cells, what it may yet do with it. It is empty unless the search looks for movers. */
    final int[] usage;

    /** The mutex or the threads that it may have to wait for, or -1. */
    final int waitsFor;

    final int home;
    final int[] held;
    final boolean isAtomic;
    final boolean endsRun;
    /** Whether its step may as well wait for the next one. */
    final boolean movesRight;
    /** Whether an audit has shown that its access may be taken at once. */
    final boolean movesLeft;
    /** Whether its step may have to check an invariant or a preorder, and so read other cells. */
    final boolean isGuarded;

    final Rational cost;

    /** The roots of its cached steps, with and without the tosses that follow them. */
    @Nullable
    Probe fused;

    @Nullable
    Probe plain;

    Local(int id, Task task, boolean needsUsage, @Nullable Obstacles obstacles) {
        super(id, task.shape(), task.cells());
        this.task = task;
        this.effect = task.effect();
        this.subject = task.subject();
        this.access = task.access();
        this.usage = needsUsage ? task.usage(cells) : new int[0];
        this.waitsFor = effect.mayBlock() ? subject : -1;
        this.home = task.role().home();
        this.held = task.role().held();
        this.isAtomic = task.role().atomic() > 0;
        this.endsRun = task.endsRun();
        this.cost = Stepper.cost(task);
        this.isGuarded = task.role().isGuarded() && (access > Usage.READ || effect == Effect.RELEASE);
        this.movesLeft = obstacles != null && access != 0 && !obstacles.toTheLeft.contains(task.span());
        // A step inside `atomic` cannot be put off: the other threads run only after it.
        this.movesRight = !isAtomic
                && (effect == Effect.ACQUIRE
                        || effect == Effect.CHOOSE
                        || (obstacles != null && access != 0 && !obstacles.toTheRight.contains(task.span())));
    }
}
