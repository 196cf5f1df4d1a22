package dev.lodestar.explore.store;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.Memory;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.WorkMeter;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives a thread's step, and runs the interpreter only for a local state and reads that it has not met. The step of a lone
 * thread is kept once it comes again soon, and until then it may lead to {@linkplain LocalState#isTransient transient} states.
 */
public final class StepCache {
    /** More hashes would not stay in the processor's cache, and a look among them would cost much of a step. */
    private static final int RECENT_STEPS = 1 << 15;

    private final Interner interner;

    /** The hashes of the tasks that have lately taken a step as the only thread. */
    private final IntSet stepped = new IntOpenHashSet();

    private final Stepper stepper;
    private final WorkMeter meter;
    private final RecentDistributions distributions;

    public StepCache(Interner interner, Budget budget) {
        this.interner = interner;

        this.stepper = new Stepper(budget);
        this.meter = new WorkMeter(budget);
        this.distributions = new RecentDistributions(interner.distributions);
    }

    public CachedStep step(State state, LocalState local, boolean fusesTosses) {
        CachedStep step = cached(state, fusesTosses ? local.fused : local.plain);
        return step != null ? step : miss(state, local, fusesTosses);
    }

    /** Whether the thread's plain step is cached, and has no outcome. */
    public static boolean isKnownToBlock(State state, LocalState local) {
        CachedStep step = cached(state, local.plain);
        return step != null && step.branches().length == 0;
    }

    private static @Nullable CachedStep cached(State state, @Nullable StepTreeNode root) {
        StepTreeNode node = root;
        while (node != null && node.step == null) {
            node = node.child(answer(state, node.cell));
        }
        return node == null ? null : node.step;
    }

    /** The first outcome of a thread's plain step; null if it is blocked, or ends the run. */
    public @Nullable Branch first(State state, int thread) {
        LocalState local = state.threads[thread];
        Branch[] branches =
                local.endsRun ? new Branch[0] : step(state, local, false).branches();
        return branches.length == 0 ? null : branches[0];
    }

    /** Gives the cells that a thread's plain step reads, and whether it can step. It must not be the only thread. */
    public boolean reads(State state, LocalState local, IntArrayList cells) {
        if (step(state, local, false).branches().length == 0) {
            return false;
        }
        cells.clear();
        synchronized (local) { // Without the lock, a node that another worker has added might not show.
            for (StepTreeNode node = local.plain;
                    requireNonNull(node).step == null;
                    node = node.child(answer(state, node.cell))) {
                if (node.cell != StepTreeNode.SIZE) {
                    cells.add(node.cell);
                }
            }
        }
        return true;
    }

    private static int answer(State state, int cell) {
        return cell == StepTreeNode.SIZE ? state.cellCount : state.cells[cell].id;
    }

    private CachedStep miss(State state, LocalState local, boolean fusesTosses) {
        if (local.fused == null && local.plain == null && isFirstLoneStep(state, local)) {
            return outcomes(state, local, fusesTosses).toStep(interner, distributions, true, meter);
        }
        return local.isTransient()
                ? step(state, interner.local(local.task), fusesTosses)
                : compute(state, local, fusesTosses);
    }

    /**
     * Whether it is a step of the only thread, in a search that fuses steps, and has not been taken lately. Most such
     * steps are never asked for again. Two tasks with one hash only make a step be cached sooner.
     */
    private boolean isFirstLoneStep(State state, LocalState local) {
        if (!interner.reduces || state.threadCount > 1) {
            return false;
        }
        if (stepped.size() == RECENT_STEPS) {
            stepped.clear();
        }
        return stepped.add(local.task.hashCode());
    }

    private StepOutcomes outcomes(Memory memory, LocalState local, boolean fusesTosses) {
        StepOutcomes outcomes = new StepOutcomes(stepper, local.task, memory);
        if (fusesTosses && local.effect != Effect.CHOOSE) {
            outcomes.fuseTosses();
        }
        return outcomes;
    }

    private CachedStep compute(State state, LocalState local, boolean fusesTosses) {
        Recorder memory = new Recorder(state);
        CachedStep step = outcomes(memory, local, fusesTosses).toStep(interner, distributions, false, meter);
        synchronized (local) {
            remember(state, local, fusesTosses, memory.asked, step);
        }
        return step;
    }

    private static void remember(
            State state, LocalState local, boolean fusesTosses, IntArrayList asked, CachedStep step) {
        StepTreeNode node = fusesTosses ? local.fused : local.plain;
        if (node == null) {
            node = node(0, asked, 0, step);
            if (fusesTosses) {
                local.fused = node;
            } else {
                local.plain = node;
            }
        }
        for (int depth = 1; depth <= asked.size(); depth++) {
            int answer = answer(state, node.cell);
            StepTreeNode child = node.child(answer);
            if (child == null) {
                child = node(answer, asked, depth, step);
                node.add(child);
            }
            node = child;
        }
    }

    private static StepTreeNode node(int answer, IntArrayList asked, int depth, CachedStep step) {
        return depth < asked.size()
                ? new StepTreeNode(answer, asked.getInt(depth), null)
                : new StepTreeNode(answer, 0, step);
    }

    /** Notes what a step asks, in order. Each question depends only on the answers before it. */
    private static final class Recorder implements Memory {
        private final State state;
        private final IntArrayList asked = new IntArrayList(4);
        private final IntSet known = new IntOpenHashSet(4);

        Recorder(State state) {
            this.state = state;
        }

        @Override
        public Value load(int cell) {
            note(cell);
            return state.cells[cell].value;
        }

        @Override
        public int size() {
            note(StepTreeNode.SIZE);
            return state.cellCount;
        }

        private void note(int question) {
            if (known.add(question)) {
                asked.add(question);
            }
        }
    }
}
