package dev.lodestar.explore;

import dev.lodestar.machine.Action;
import dev.lodestar.machine.ConcreteRun;
import dev.lodestar.machine.Deadlock;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.RandomSource;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.source.SourceError;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes single runs on the plain semantics, and stores no states. One simulator serves one Java thread. */
public final class Simulator {
    /** A run with neither a result nor a fault has passed the limit on steps. */
    public record End(@Nullable Value result, @Nullable Fault fault, Costs cost) {
        /** By the step of a task that ends the run. */
        static End by(Task task, Costs cost) {
            return task.effect() == Effect.FAULT
                    ? new End(null, task.fault(), cost)
                    : new End(task.result(), null, cost);
        }
    }

    private final Executable.Start start;
    private final Costs initialCost;
    private final boolean isRoundRobin;
    private final long maxSteps;
    private final Budget budget;
    private final Stepper stepper;

    /** If it is not round-robin, it picks uniformly among the threads that can step. */
    public Simulator(Executable.Start start, Costs initialCost, boolean isRoundRobin, long maxSteps, Budget budget) {
        this.start = start;
        this.initialCost = initialCost;
        this.isRoundRobin = isRoundRobin;
        this.maxSteps = maxSteps;
        this.budget = budget;
        this.stepper = new Stepper(budget);
    }

    /** The first steps go to the threads in {@code order}. */
    public End run(long seed, int[] order, Consumer<Action> observer) {
        RandomSource randomSource = new RandomSource(seed);
        ConcreteRun run = new ConcreteRun(start, initialCost);
        IntArrayList names = new IntArrayList();
        int last = -1;
        for (long step = 0; step < maxSteps; step++) {
            budget.check();
            if (names.isEmpty()) {
                run.candidates().keySet().forEach(name -> names.add((int) name));
            }
            int size = run.candidates().size();
            // How many threads are left to try. The uniform scheduler swaps those that it has tried behind this mark.
            int open = step < order.length ? 1 : names.size();
            Move move = null;
            while (move == null) {
                if (open == 0) {
                    if (step < order.length) {
                        throw cannotStep(order, (int) step, "is blocked");
                    }
                    return new End(null, run.deadlock(), run.cost());
                }
                last = step < order.length
                        ? order[(int) step]
                        : isRoundRobin ? after(run, last) : pick(names, open, randomSource);
                open--;
                Task task = run.candidates().get(last);
                if (task == null) {
                    throw cannotStep(
                            order,
                            (int) step,
                            "cannot run; the candidates are " + run.candidates().keySet());
                }
                if (task.endsRun()) {
                    observer.accept(new Action(last, task, Compound.UNIT));
                    return End.by(task, run.cost());
                }
                move = stepper.sample(task, run.memory(), randomSource::draw);
                if (move != null && move.isSpurious() && isRoundRobin) {
                    throw Turns.noSpuriousWakeups();
                } else if (move != null
                        && move.isSpurious()
                        && run.candidates().values().stream()
                                .allMatch(other -> Deadlock.isBlocked(other, run.memory()))) {
                    return new End(null, run.deadlock(), run.cost());
                } else if (move != null) {
                    observer.accept(new Action(last, task, move.result()));
                }
            }
            run.apply(last, move);
            if (run.hasClosedCycle()) {
                return new End(null, run.deadlock(), run.cost());
            }
            if (run.candidates().size() != size) {
                names.clear();
            }
        }
        return new End(null, null, run.cost());
    }

    private static int after(ConcreteRun run, int last) {
        Integer next = run.candidates().higherKey(last);
        return next != null ? next : run.candidates().firstKey();
    }

    private static int pick(IntArrayList names, int open, RandomSource randomSource) {
        int index = randomSource.below(open);
        names.set(index, names.set(open - 1, names.getInt(index)));
        return names.getInt(open - 1);
    }

    private static SourceError cannotStep(int[] order, int step, String why) {
        return new SourceError(
                null, "step " + (step + 1) + " of the order goes to thread " + order[step] + ", which " + why);
    }
}
