package dev.lodestar.schedule;

import dev.lodestar.explore.Expander;
import dev.lodestar.explore.Transitions;
import dev.lodestar.explore.store.Branch;
import dev.lodestar.explore.store.CachedStep;
import dev.lodestar.explore.store.CellContent;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Feature;
import dev.lodestar.query.Setting;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives the one choice of a state under the uniform or the round-robin scheduler, as {@link ThreadOrders} draws it. No steps
 * are fused, since that would change how many turns a thread needs. Under round-robin, threads stay in the order in which
 * they started, and after its own cells a state has one with the place of the thread to try first.
 */
final class ChainExpander extends Expander {
    private final boolean isRoundRobin;
    private final State source = new State();
    private final State target = new State();
    private final List<CellContent[]> places = new ArrayList<>();

    /** For each thread that steps: its distribution, its local state if that has a cost, and how many twins it stands for. */
    private final IntArrayList key = new IntArrayList();

    private final List<Distribution> parts = new ArrayList<>();
    private final List<Costs> costs = new ArrayList<>();
    private final Map<IntArrayList, Distribution> mixtures = new HashMap<>();

    ChainExpander(Interner interner, int staticCells, boolean isRoundRobin, boolean reduces, Budget budget) {
        super(interner, staticCells, reduces && !isRoundRobin, budget);
        this.isRoundRobin = isRoundRobin;
    }

    @Override
    public State initial(Executable.Start start) {
        return withNext(super.initial(start), 0);
    }

    @Override
    public void expand(State state, Transitions out) {
        source.copyFrom(state);
        int first = isRoundRobin
                ? (int) Expect.number(source.load(--source.cellCount)).longValue()
                : 0;
        int exclusive = source.atomicThread();
        key.clear();
        parts.clear();
        costs.clear();
        out.beginChoice();
        boolean hasStepped = false;
        boolean isDeadlock = isDeadlock();
        for (int offset = 0; offset < source.threadCount && !isDeadlock && !(isRoundRobin && hasStepped); offset++) {
            int thread = (first + offset) % source.threadCount;
            if (!isTwin(source, thread)) {
                hasStepped = (exclusive < 0 || thread == exclusive) && step(thread, out);
            } else if (hasStepped) {
                key.set(key.size() - 1, key.topInt() + 1);
            }
        }
        if (parts.isEmpty()) {
            out.branch(ended(source, -1, null));
        }
        out.endChoice(parts.isEmpty() ? interner.distributions.certain() : mixture());
    }

    /** It looks no further than the first thread that can step for a reason. */
    private boolean isDeadlock() {
        for (int thread = 0; thread < source.threadCount; thread++) {
            LocalState local = source.threads[thread];
            CachedStep step = local.effect.mayBlock() ? steps.step(source, local, false) : null;
            if (step == null || (step.branches().length > 0 && !step.isSpurious())) {
                return source.hasCycle();
            }
        }
        return true;
    }

    /** Whether the thread can step. */
    private boolean step(int thread, Transitions out) {
        LocalState local = source.threads[thread];
        Distribution distribution = interner.distributions.certain();
        if (local.endsRun) {
            out.branch(endedBy(source, thread));
        } else {
            CachedStep step = steps.step(source, local, false);
            if (step.branches().length == 0) {
                return false;
            }
            if (isRoundRobin && step.isSpurious()) {
                Combinations.require(Feature.SPURIOUS, Setting.ROUND_ROBIN);
            }
            distribution = step.distribution();
            for (Branch branch : step.branches()) {
                target.copyFrom(source);
                target.apply(thread, branch);
                canonicaliser.canonicalise(target);
                out.branch(withNext(target, (branch.next() == null ? thread : thread + 1) % target.threadCount));
            }
        }
        parts.add(distribution);
        costs.add(local.cost);
        key.add(distribution.id());
        key.add(local.cost.isZero() ? -1 : local.id);
        key.add(1);
        return true;
    }

    private Distribution mixture() {
        Distribution known = mixtures.get(key);
        if (known != null) {
            return known;
        }
        int threads = IntStream.range(0, parts.size()).map(this::twins).sum();
        List<Rational> probabilities = new ArrayList<>();
        List<Costs> charges = new ArrayList<>();
        for (int part = 0; part < parts.size(); part++) {
            Rational weight = Rational.of(twins(part), threads);
            parts.get(part).probabilities().forEach(probability -> probabilities.add(weight.multiply(probability)));
            charges.addAll(Collections.nCopies(parts.get(part).size(), costs.get(part)));
        }
        Distribution mixture =
                interner.distributions.charged(interner.distributions.of(probabilities, Rational.ZERO), charges, 0);
        mixtures.put(new IntArrayList(key), mixture);
        return mixture;
    }

    private int twins(int part) {
        return key.getInt(3 * part + 2);
    }

    private State withNext(State state, int place) {
        if (isRoundRobin) {
            while (places.size() <= place) {
                places.add(new CellContent[] {interner.content(Num.of(places.size()))});
            }
            state.append(new LocalState[0], places.get(place));
        }
        return state;
    }
}
