package dev.lodestar.explore;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Span;
import dev.lodestar.machine.Objection;
import dev.lodestar.machine.Phase;
import dev.lodestar.mdp.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks that a stretch can end once it has committed. A loop that ends with probability 1 passes. */
final class Divergence {
    private record Arrival(int from, Event event) {}

    private final Interner interner;
    private final StepCache steps;
    private final Canonicaliser inPlace;
    private final Budget budget;
    private final State here = new State();
    private final State next = new State();

    Divergence(Interner interner, StepCache steps, Canonicaliser inPlace, Budget budget) {
        this.interner = interner;
        this.steps = steps;
        this.inPlace = inPlace;
        this.budget = budget;
    }

    /** If the thread's next step commits, follows it alone from there: the left-movers after it notice no other thread. */
    @Nullable
    Offence check(State state, int thread) {
        Local first = requireNonNull(steps.first(state, thread)).next();
        if (first == null || isCommitted(state.threads[thread]) || !isCommitted(first)) {
            return null;
        }
        VectorTable states = new VectorTable();
        Bits bits = new Bits();
        List<@Nullable Arrival> arrivals = new ArrayList<>();
        List<IntArrayList> sources = new ArrayList<>();
        IntArrayList ending = new IntArrayList();
        number(state, states, bits, sources);
        arrivals.add(null);
        for (int index = 0; index < states.size(); index++) {
            budget.check();
            budget.allow(states.size());
            Packing.unpack(states, index, bits, interner, here);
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
        return stuck < 0 ? null : offence(thread, stuck, arrivals, states, bits);
    }

    private static boolean isCommitted(Local local) {
        return Phase.of(local.task) == Phase.COMMITTED;
    }

    /** A step with an objection is found in its own state. */
    private boolean isOver(State state, int thread) {
        Branch branch = steps.first(state, thread);
        return branch == null || branch.objection() != null || state.threads[thread].task.endsStretch();
    }

    private static int number(State state, VectorTable states, Bits bits, List<IntArrayList> sources) {
        bits.seek(0);
        Packing.pack(state, bits);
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

    private Offence offence(int thread, int stuck, List<@Nullable Arrival> arrivals, VectorTable states, Bits bits) {
        Packing.unpack(states, stuck, bits, interner, here);
        Event repeated = requireNonNull(steps.first(here, thread)).event();
        List<Offence.Deed> path = new ArrayList<>(List.of(new Offence.Deed(thread, repeated)));
        for (Arrival arrival = arrivals.get(stuck); arrival != null; arrival = arrivals.get(arrival.from)) {
            path.add(new Offence.Deed(thread, arrival.event));
        }
        Collections.reverse(path);
        Span loop = repeated.task().span();
        String message =
                "the stretch has committed, and then runs for ever without a yield; a `yield` in the loop would mend that";
        return new Offence(new Objection(Objection.Kind.DIVERGENCE, message, loop, loop), thread, path);
    }
}
