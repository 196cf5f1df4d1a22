package dev.lodestar.explore;

import dev.lodestar.machine.Effect;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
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
    final Rational cost;

    /** The roots of its cached steps, with and without the tosses that follow them. */
    @Nullable
    Probe fused;

    @Nullable
    Probe plain;

    Local(int id, Task task, boolean needsUsage) {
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
    }
}
