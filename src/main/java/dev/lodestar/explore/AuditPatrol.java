package dev.lodestar.explore;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.Conditions;
import dev.lodestar.machine.Instance;
import dev.lodestar.machine.Objection;
import dev.lodestar.machine.Phase;
import dev.lodestar.machine.Purpose;
import dev.lodestar.machine.Task;
import dev.lodestar.mdp.Budget;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for a state that Mover Logic objects to. */
final class AuditPatrol extends Patrol {
    /** A loop of yields must not keep a transition from ending. */
    private static final int FUEL = 8;

    /** For {@link Purpose#CONTRACTS}. The other audit looks at commutation and divergence instead. */
    private final @Nullable Conditions conditions;

    private final Commutation commutation;
    private final Divergence divergence;

    AuditPatrol(Interner interner, Instance instance, boolean isSymmetric, Obstacles found, Budget budget) {
        super(interner, instance.staticCells(), isSymmetric, budget);
        Canonicaliser inPlace = new Canonicaliser(interner, staticCells, false);
        this.conditions = instance.purpose() == Purpose.CONTRACTS ? new Conditions(budget) : null;
        this.commutation = new Commutation(interner, steps, inPlace, found);
        this.divergence = new Divergence(interner, steps, inPlace, budget);
    }

    @Override
    boolean concludes(State state, Transitions out) {
        boolean offends = inspect(state) != null;
        if (offends) {
            end(state, -1, null, out);
        }
        return offends;
    }

    /**
     * Contracts speak of the serial order. So while one thread is past its commit, the others only take right-movers,
     * which leave their stretches open.
     */
    @Override
    boolean admits(State state, int thread) {
        if (conditions == null || !waitsForCommitted(state, thread)) {
            return true;
        }
        Event event = nextEvent(state, thread);
        return event != null && event.label() != null && event.label().mover().movesRight();
    }

    /** Yields, calls and returns touch no cell, so where no contract is checked their timing shows nothing. */
    @Override
    void hurry(State state, int thread) {
        for (int left = conditions == null ? FUEL : 0; left > 0 && state.threads[thread].effect.isGhost(); left--) {
            Branch branch = requireNonNull(steps.first(state, thread));
            if (branch.objection() != null) {
                return;
            }
            state.apply(thread, branch);
        }
    }

    @Nullable
    Offence inspect(State state) {
        int exclusive = state.atomicThread();
        for (int thread = 0; thread < state.threadCount; thread++) {
            Offence offence = exclusive >= 0 && thread != exclusive
                    ? null
                    : conditions == null ? inspectStep(state, thread) : inspectConditions(conditions, state, thread);
            if (offence != null) {
                return offence;
            }
        }
        return conditions == null ? commutation.check(state) : null;
    }

    private @Nullable Offence inspectStep(State state, int thread) {
        Branch branch = steps.first(state, thread);
        if (branch == null) {
            return null;
        }
        Objection objection = branch.objection();
        return objection == null
                ? divergence.check(state, thread)
                : new Offence(objection, thread, List.of(new Offence.Deed(thread, branch.event())));
    }

    private @Nullable Offence inspectConditions(Conditions evaluator, State state, int thread) {
        Task task = state.threads[thread].task;
        if (!Conditions.areDue(task) || waitsForCommitted(state, thread)) {
            return null;
        }
        List<Task> others = IntStream.range(0, state.threadCount)
                .filter(other -> other != thread)
                .mapToObj(other -> state.threads[other].task)
                .toList();
        Objection objection = evaluator.check(task, others, state);
        Event event = nextEvent(state, thread);
        return objection == null
                ? null
                : new Offence(objection, thread, event == null ? List.of() : List.of(new Offence.Deed(thread, event)));
    }

    private static boolean waitsForCommitted(State state, int thread) {
        for (int other = 0; other < state.threadCount; other++) {
            if (other != thread && Phase.of(state.threads[other].task) == Phase.COMMITTED) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Event nextEvent(State state, int thread) {
        Branch branch = steps.first(state, thread);
        return branch == null ? null : branch.event();
    }
}
