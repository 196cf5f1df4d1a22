package dev.lodestar.jvm;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Limit;
import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.numbers.WideValues;
import dev.lodestar.jvm.runtime.Assumption;
import dev.lodestar.jvm.runtime.Image;
import dev.lodestar.jvm.runtime.JvmOptions;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.jvm.runtime.Speculation;
import dev.lodestar.jvm.runtime.ThreadCode;
import dev.lodestar.jvm.runtime.World;
import dev.lodestar.machine.ConcreteRun;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.Heap;
import dev.lodestar.machine.Interpreter;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.RandomRun;
import dev.lodestar.machine.RandomSource;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.LimitReached;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One instance of a scenario, under an ever weaker {@link Speculation}. A step that breaks it voids a search, however far that
 * has come, so a few random runs look for the next such steps first.
 */
final class Revisions {
    private static final int QUIET_RUNS = 12;
    private static final int MAX_STEPS = 3000;

    private final JvmClass entry;
    private final JvmOptions options;
    private final Budget budget;
    private final WideValues wide = new WideValues();
    private Revision latest;
    private boolean isTried;
    private boolean isTrying;

    Revisions(JvmClass entry, JvmOptions options, Speculation.Mode mode, Budget budget) {
        this.entry = entry;
        this.options = options;
        this.budget = budget;
        this.latest = revision(new Image(entry.linker, Set.of()), Speculation.initial(mode, options));
    }

    private Revision revision(Image image, Speculation speculation) {
        return new Revision(new World(
                image, options, speculation, ConcurrentHashMap.newKeySet(), wide, budget, null, this::revise));
    }

    Executable first() {
        return latest;
    }

    private Executable revise(Speculation speculation) {
        boolean keepsImage = speculation.buildsSameImageAs(latest.world.speculation());
        latest = revision(
                keepsImage ? latest.world.image() : new Image(entry.linker, speculation.impure()), speculation);
        isTried = false;
        return latest.latest();
    }

    private void tryRuns() {
        isTrying = true;
        try {
            for (int run = 0, quiet = 0; quiet < QUIET_RUNS; run++) {
                try {
                    new RandomRun(latest, MAX_STEPS, budget).take(new Probing(run), run, action -> {});
                    quiet++;
                } catch (Executable.Revised revised) {
                    revised.next();
                    quiet = 0;
                }
            }
        } catch (LimitReached limit) {
            // The search may yet find a fault or an enclosure short of a limit on size.
            if (limit.kind() != Limit.Kind.SIZE) {
                throw limit;
            }
        } finally {
            isTrying = false;
        }
        isTried = true;
        // What only these runs have reached, the search under a weaker scheduler may not.
        latest.world.assumed().retainAll(latest.assumedAtStart);
    }

    /** Runs differ in how long a thread keeps its turn, and in whether they take the least likely classes, which go furthest. */
    private static final class Probing implements RandomRun.Order {
        private final int seed;
        private final Random turns;
        private List<Integer> order = List.of();
        private int tried;

        Probing(int seed) {
            this.seed = seed;
            this.turns = new Random(seed);
        }

        /** It puts off the end of the run for as long as it can. */
        @Override
        public int next(ConcreteRun run, int blocked, RandomSource random) {
            if (blocked == 0 && (seed % 2 == 1 || !run.candidates().keySet().equals(new HashSet<>(order)))) {
                order = new ArrayList<>(run.candidates().keySet());
                Collections.shuffle(order, turns);
            }
            for (tried = blocked == 0 ? 0 : tried + 1; tried < order.size(); tried++) {
                Task task = requireNonNull(run.candidates().get(order.get(tried)));
                if (!task.endsRun() && task.effect() != Effect.SPIN) {
                    return order.get(tried);
                }
            }
            return STOP;
        }

        @Override
        public Value draw(Task task, RandomSource coins) {
            return task.effect() == Effect.WEIGHTED
                    ? pick(((Compound) task.operand(0)).parts, seed % 3 == 0, coins)
                    : coins.draw(task);
        }
    }

    private static Value pick(Value[] weights, boolean takesRarest, RandomSource coins) {
        int picked = coins.below(weights.length);
        Value rarest = Collections.min(List.of(weights), Comparator.comparing(Expect::number));
        while (takesRarest && !rarest.equals(weights[picked])) {
            picked = (picked + 1) % weights.length;
        }
        return Num.of(picked);
    }

    private final class Revision implements Executable {
        private final World world;
        private @Nullable Start start;
        private Set<Assumption> assumedAtStart = Set.of();

        Revision(World world) {
            this.world = world;
        }

        @Override
        public Executable latest() {
            if (!isTried && !isTrying && world.speculation().mode() != Speculation.Mode.SAMPLED) {
                tryRuns();
            }
            return latest;
        }

        @Override
        public synchronized Start start() {
            if (start == null) {
                Heap heap = new Heap();
                ThreadContext context = RunningThread.main(world, heap);
                MemoryOverlay overlay = new MemoryOverlay(heap);
                Task main = new Interpreter(budget)
                        .start(
                                ThreadCode.thread(world.guest("Support", "runMain")),
                                context,
                                overlay,
                                world.image().singleton(entry));
                heap.commit(overlay);
                start = new Start(main, heap.contents);
                assumedAtStart = Set.copyOf(world.assumed());
            }
            return start;
        }

        @Override
        public Map<String, String> assumptions() {
            Set<Assumption> all = new TreeSet<>(latest.world.assumed());
            all.addAll(latest.world.image().assumed);
            return Assumption.listed(all);
        }

        @Override
        public int staticCells() {
            return 1;
        }

        @Override
        public Costs initialCost() {
            return Costs.NONE;
        }

        @Override
        public Executable traced() {
            return this;
        }
    }
}
