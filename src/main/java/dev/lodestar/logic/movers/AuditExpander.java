package dev.lodestar.logic.movers;

import static java.util.Objects.requireNonNull;

import dev.lodestar.explore.ReachabilityExpander;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.explore.Transitions;
import dev.lodestar.explore.reduce.Canonicaliser;
import dev.lodestar.explore.store.Branch;
import dev.lodestar.explore.store.Event;
import dev.lodestar.explore.store.History;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.NonMovers;
import dev.lodestar.explore.store.State;
import dev.lodestar.lode.compile.Purpose;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.mdp.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for a state that violates a rule of Mover Logic. */
final class AuditExpander extends ReachabilityExpander {
    /** A loop of yields must not keep a transition from ending. */
    private static final int MAX_GHOST_STEPS = 8;

    /** For {@link Purpose#CONTRACTS}. The other audit looks at commutation and divergence instead. */
    private final @Nullable ContractEvaluator conditions;

    private final CommutationCheck commutation;
    private final DivergenceCheck divergence;

    AuditExpander(
            Interner interner, int staticCells, Purpose purpose, boolean isSymmetric, NonMovers found, Budget budget) {
        super(interner, staticCells, isSymmetric, budget);
        Canonicaliser inPlace = new Canonicaliser(interner, staticCells, false);
        this.conditions = purpose == Purpose.CONTRACTS ? new ContractEvaluator(budget) : null;
        this.commutation = new CommutationCheck(interner, steps, inPlace, found);
        this.divergence = new DivergenceCheck(interner, steps, inPlace, budget);
    }

    @Override
    public boolean concludes(State state, Transitions out) {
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
    public boolean admits(State state, int thread) {
        if (conditions == null || !waitsForCommitted(state, thread)) {
            return true;
        }
        MoverLabel label = MoverLabel.on(steps.first(state, thread));
        return label != null && label.mover().movesRight();
    }

    /** Yields, calls and returns touch no cell, so where no contract is checked their timing shows nothing. */
    @Override
    public void continueThread(State state, int thread) {
        for (int left = conditions == null ? MAX_GHOST_STEPS : 0;
                left > 0 && state.threads[thread].effect == Effect.GHOST;
                left--) {
            Branch branch = requireNonNull(steps.first(state, thread));
            if (MoverLabel.violationOf(branch) != null) {
                return;
            }
            state.apply(thread, branch);
        }
    }

    /** What is wrong at a position of an audit. Calls and returns are no steps, so the run leaves them out. */
    static Counterexample counterexample(TracePosition position) {
        StateViolation found = requireNonNull(((AuditExpander) position.expander).inspect(position.state));
        History history = requireNonNull(position.state.history);
        List<Action> run = new ArrayList<>(position.actions());
        for (StateViolation.ThreadStep step : found.sequel()) {
            Event event = step.event();
            run.add(new Action(history.name(step.thread()), event.task(), event.result(), event.label()));
        }
        run.removeIf(action -> action.label() == null);
        return new Counterexample(found.violation(), history.name(found.thread()), run);
    }

    private @Nullable StateViolation inspect(State state) {
        int exclusive = state.atomicThread();
        for (int thread = 0; thread < state.threadCount; thread++) {
            StateViolation found = exclusive >= 0 && thread != exclusive
                    ? null
                    : conditions == null ? inspectStep(state, thread) : inspectConditions(conditions, state, thread);
            if (found != null) {
                return found;
            }
        }
        return conditions == null ? commutation.check(state) : null;
    }

    private @Nullable StateViolation inspectStep(State state, int thread) {
        Branch branch = steps.first(state, thread);
        if (branch == null) {
            return null;
        }
        Violation violation = MoverLabel.violationOf(branch);
        return violation == null
                ? divergence.check(state, thread)
                : new StateViolation(violation, thread, List.of(new StateViolation.ThreadStep(thread, branch.event())));
    }

    private @Nullable StateViolation inspectConditions(ContractEvaluator evaluator, State state, int thread) {
        Task task = state.threads[thread].task;
        if (!ContractEvaluator.areDue(task) || waitsForCommitted(state, thread)) {
            return null;
        }
        List<Task> others = IntStream.range(0, state.threadCount)
                .filter(other -> other != thread)
                .mapToObj(other -> state.threads[other].task)
                .toList();
        Violation violation = evaluator.check(task, others, state);
        Event event = nextEvent(state, thread);
        return violation == null
                ? null
                : new StateViolation(
                        violation,
                        thread,
                        event == null ? List.of() : List.of(new StateViolation.ThreadStep(thread, event)));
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
