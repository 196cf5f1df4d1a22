package dev.lodestar.logic.movers;

import static java.util.Objects.requireNonNull;

import dev.lodestar.explore.reduce.Canonicaliser;
import dev.lodestar.explore.store.BitBuffer;
import dev.lodestar.explore.store.Branch;
import dev.lodestar.explore.store.Event;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.explore.store.StatePacking;
import dev.lodestar.explore.store.StepCache;
import dev.lodestar.explore.store.VectorTable;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.Span;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks that a stretch can end once it has committed. A loop that ends with probability 1 passes. */
final class DivergenceCheck {
    private record Arrival(int from, Event event) {}

    private final Interner interner;
    private final StepCache steps;
    private final Canonicaliser inPlace;
    private final Budget budget;
    private final State here = new State();
    private final State next = new State();

    DivergenceCheck(Interner interner, StepCache steps, Canonicaliser inPlace, Budget budget) {
        this.interner = interner;
        this.steps = steps;
        this.inPlace = inPlace;
        this.budget = budget;
    }

    /** If the thread's next step commits, follows it alone from there: the left-movers after it notice no other thread. */
    @Nullable
    StateViolation check(State state, int thread) {
        LocalState first = requireNonNull(steps.first(state, thread)).next();
        if (first == null || isCommitted(state.threads[thread]) || !isCommitted(first)) {
            return null;
        }
        VectorTable states = new VectorTable();
        BitBuffer bits = new BitBuffer();
        List<@Nullable Arrival> arrivals = new ArrayList<>();
        List<IntArrayList> sources = new ArrayList<>();
        IntArrayList ending = new IntArrayList();
        number(state, states, bits, sources);
        arrivals.add(null);
        for (int index = 0; index < states.size(); index++) {
            budget.check();
            budget.allow(states.size());
            StatePacking.unpack(states, index, bits, interner, here);
            if (isOver(here, thread)) {
                ending.add(index);
                continue;
            }
            for (Branch branch : steps.step(here, here.threads[thread], false).branches()) {
                next.copyFrom(here);
                next.apply(thread, branch);
                inPlace.canonicalise(next);
                int target = number(next, states, bits, sources);
                sources.get(target).add(index);
                if (target == arrivals.size()) {
                    arrivals.add(new Arrival(index, branch.event()));
                }
            }
        }
        int stuck = canReach(ending, sources).previousClearBit(states.size() - 1);
        return stuck < 0 ? null : violation(thread, stuck, arrivals, states, bits);
    }

    private static boolean isCommitted(LocalState local) {
        return Phase.of(local.task) == Phase.COMMITTED;
    }

    /** A step with a violation is found in its own state. */
    private boolean isOver(State state, int thread) {
        Branch branch = steps.first(state, thread);
        return branch == null
                || MoverLabel.violationOf(branch) != null
                || MoverMonitor.endsStretch(state.threads[thread].task);
    }

    private static int number(State state, VectorTable states, BitBuffer bits, List<IntArrayList> sources) {
        bits.seek(0);
        StatePacking.pack(state, bits);
        int number = states.intern(bits);
        if (number == sources.size()) {
            sources.add(new IntArrayList());
        }
        return number;
    }

    private static BitSet canReach(IntArrayList pending, List<IntArrayList> sources) {
        BitSet reached = new BitSet();
        while (!pending.isEmpty()) {
            int state = pending.popInt();
            if (!reached.get(state)) {
                reached.set(state);
                pending.addAll(sources.get(state));
            }
        }
        return reached;
    }

    private StateViolation violation(
            int thread, int stuck, List<@Nullable Arrival> arrivals, VectorTable states, BitBuffer bits) {
        StatePacking.unpack(states, stuck, bits, interner, here);
        Event repeated = requireNonNull(steps.first(here, thread)).event();
        List<StateViolation.ThreadStep> path =
                new ArrayList<>(List.of(new StateViolation.ThreadStep(thread, repeated)));
        for (Arrival arrival = arrivals.get(stuck); arrival != null; arrival = arrivals.get(arrival.from)) {
            path.add(new StateViolation.ThreadStep(thread, arrival.event));
        }
        Collections.reverse(path);
        Span loop = repeated.task().span();
        String message =
                "the stretch has committed, and then runs for ever without a yield; a `yield` in the loop would mend that";
        return new StateViolation(new Violation(Violation.Kind.DIVERGENCE, message, loop, loop), thread, path);
    }
}
