package dev.lodestar.logic.movers;

import static java.util.Objects.requireNonNull;

import dev.lodestar.explore.reduce.Canonicaliser;
import dev.lodestar.explore.store.Branch;
import dev.lodestar.explore.store.Event;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.NonMovers;
import dev.lodestar.explore.store.State;
import dev.lodestar.explore.store.StepCache;
import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.Mover;
import dev.lodestar.logic.invariants.InvariantMonitor;
import dev.lodestar.machine.code.CellUsage;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes each two accesses of a state in both orders. That decides Definition 1 of Mover Logic, which is about the
 * declared effects, and finds the {@link NonMovers}, for which nothing is declared and nothing excused.
 */
final class CommutationCheck {
    /** One thread's step and then the other's. A step is null if it is blocked. */
    private static final class Order {
        final State state = new State();
        int thread;

        @Nullable
        Branch first;

        @Nullable
        Branch second;
    }

    private final Interner interner;
    private final StepCache steps;
    private final Canonicaliser inPlace;
    private final NonMovers nonMovers;
    private final Order forth = new Order();
    private final Order back = new Order();

    CommutationCheck(Interner interner, StepCache steps, Canonicaliser inPlace, NonMovers nonMovers) {
        this.interner = interner;
        this.steps = steps;
        this.inPlace = inPlace;
        this.nonMovers = nonMovers;
    }

    /** A step has to pass each step of an {@code atomic} block, so it is tried there although it cannot run. */
    @Nullable
    StateViolation check(State state) {
        int exclusive = state.atomicThread();
        for (int one = 0; one < state.threadCount; one++) {
            for (int two = one + 1; two < state.threadCount && touchesCells(state.threads[one]); two++) {
                boolean writes =
                        state.threads[one].access > CellUsage.READ || state.threads[two].access > CellUsage.READ;
                if (writes
                        && touchesCells(state.threads[two])
                        && (exclusive < 0 || exclusive == one || exclusive == two)) {
                    StateViolation found = check(state, one, two, exclusive >= 0);
                    if (found != null) {
                        return found;
                    }
                }
            }
        }
        return null;
    }

    /** Steps on mutexes and threads commute by their nature, and no clause can see them. */
    private static boolean touchesCells(LocalState local) {
        return local.access != 0 || local.effect.runsTest();
    }

    private @Nullable StateViolation check(State state, int one, int two, boolean isHypothetical) {
        take(state, one, two, forth);
        take(state, two, one, back);
        if (!isInSomeRun(state, forth, back)) {
            return null;
        }
        boolean agree = forth.second != null && back.second != null && coincide(forth.state, back.state);
        if (!agree) {
            note(state, forth, back);
            note(state, back, forth);
        }
        if (!isHypothetical
                && (MoverLabel.violationOf(forth.second) != null || MoverLabel.violationOf(back.second) != null)) {
            return null; // The next state has the plainer violation.
        }
        StateViolation found = judge(forth, back, agree);
        return found != null ? found : judge(back, forth, agree);
    }

    /** A step that ends the run at once is followed by no other, so it can meet one only as the second of the two. */
    private boolean isInSomeRun(State state, Order one, Order two) {
        boolean oneEnds = endsRunAtOnce(state, one.thread);
        boolean twoEnds = endsRunAtOnce(state, two.thread);
        return oneEnds == twoEnds ? !oneEnds : (oneEnds ? two : one).second != null;
    }

    private boolean endsRunAtOnce(State state, int thread) {
        Branch branch = state.threads[thread].hasReadingMonitor ? steps.first(state, thread) : null;
        LocalState next = branch == null ? null : branch.next();
        return next != null && next.endsRun && next.isAtomic;
    }

    /** Guards are left out: they decide which states are reached, and not what a step does to memory. */
    private void take(State state, int first, int second, Order order) {
        order.thread = first;
        order.state.copyFrom(state);
        order.state.history = null;
        if (state.threads[first].task.context().monitors().size() > 1) {
            order.state.threads[first] = interner.local(InvariantMonitor.without(state.threads[first].task));
            order.state.threads[second] = interner.local(InvariantMonitor.without(state.threads[second].task));
        }
        order.first = advance(order.state, first);
        order.second = order.first == null ? null : advance(order.state, second);
    }

    private @Nullable Branch advance(State state, int thread) {
        Branch branch = steps.first(state, thread);
        if (branch != null) {
            state.apply(thread, branch);
        }
        return branch;
    }

    /** Whether both are the same state, but for the names of new cells. */
    private boolean coincide(State one, State two) {
        if (one.isLike(two)) {
            return true;
        }
        inPlace.canonicalise(one);
        inPlace.canonicalise(two);
        return one.isLike(two);
    }

    /** The two orders differ; {@code mine} is the one in which the thread goes first. */
    private void note(State state, Order mine, Order theirs) {
        Span place = state.threads[mine.thread].task.span();
        if (mine.second != null) {
            nonMovers.toTheRight.add(place);
        }
        if (theirs.first != null) {
            nonMovers.toTheLeft.add(place);
        }
    }

    /** The four conditions, for the step of the thread that goes first in {@code mine}. */
    private static @Nullable StateViolation judge(Order mine, Order theirs, boolean agree) {
        Mover early = claimed(mine.first);
        Mover late = claimed(theirs.second);
        if (early != null && late != null && early != late) {
            return violation(
                    mine,
                    theirs,
                    theirs,
                    "becomes " + (late == Mover.ERROR ? "forbidden" : "a " + late.word()) + " through");
        }
        if (agree) {
            return null;
        }
        if (early != null && early.movesRight() && isBinding(mine.second)) {
            return violation(mine, theirs, mine, "does not commute to the right of");
        }
        boolean movesLeft = (late != null && late.movesLeft()) || (early != null && early.movesLeft());
        return movesLeft && isBinding(theirs.first)
                ? violation(mine, theirs, theirs, "does not commute to the left of")
                : null;
    }

    private static StateViolation violation(Order mine, Order theirs, Order shown, String cause) {
        Event own =
                requireNonNull(mine.first != null ? mine.first : theirs.second).event();
        Span other = requireNonNull(theirs.first != null ? theirs.first : mine.second)
                .event()
                .task()
                .span();
        MoverLabel label = (MoverLabel) requireNonNull(own.label());
        Clause clause = label.clause();
        Span step = own.task().span();
        String claim = clause == null
                ? "has no mover clause, and so must be free of races"
                : "is a " + label.mover().word() + " by `" + clause.span().text() + "`";
        String message = "`" + step.text() + "` (line " + step.line() + ") " + claim + ", but " + cause + " `"
                + other.text() + "` (line " + other.line() + ") of another thread";
        List<StateViolation.ThreadStep> sequel = new ArrayList<>(List.of(new StateViolation.ThreadStep(
                shown.thread, requireNonNull(shown.first).event())));
        if (shown.second != null) {
            sequel.add(new StateViolation.ThreadStep(mine.thread + theirs.thread - shown.thread, shown.second.event()));
        }
        return new StateViolation(
                new Violation(Violation.Kind.VALIDITY, message, clause == null ? step : clause.span(), null),
                mine.thread,
                sequel);
    }

    /** The effect that the step has to live up to, if any. */
    private static @Nullable Mover claimed(@Nullable Branch branch) {
        MoverLabel label = MoverLabel.on(branch);
        return label != null && label.standing() == MoverLabel.Standing.FIRM ? label.mover() : null;
    }

    private static boolean isBinding(@Nullable Branch branch) {
        MoverLabel label = MoverLabel.on(branch);
        return label != null && label.standing() != MoverLabel.Standing.LOOSE;
    }
}
