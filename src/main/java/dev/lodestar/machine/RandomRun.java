package dev.lodestar.machine;

import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes single runs on the plain semantics, and stores no states. One serves one Java thread. */
public final class RandomRun {
    /** A run with neither a result nor a fault was stopped, as by the limit on steps. */
    public record End(@Nullable Value result, @Nullable Fault fault, Costs cost) {}

    /** The scheduler of one run. */
    public interface Order {
        int NONE = -1;
        int STOP = -2;

        /** The thread to try next, after so many have turned out to be blocked; or that none is left, or that the run stops here. */
        int next(ConcreteRun run, int blocked, RandomSource random);

        default void stepped(int thread, Move move) {}

        /** The outcome of a toss, or the option of a choice. */
        default Value draw(Task task, RandomSource random) {
            return random.draw(task);
        }
    }

    private final Executable program;
    private final long maxSteps;
    private final Budget budget;
    private final Stepper stepper;

    public RandomRun(Executable program, long maxSteps, Budget budget) {
        this.program = program;
        this.maxSteps = maxSteps;
        this.budget = budget;
        this.stepper = new Stepper(budget);
    }

    public End take(Order order, long seed, Consumer<Action> observer) {
        RandomSource random = new RandomSource(seed);
        Function<Task, Value> draw = task -> order.draw(task, random);
        ConcreteRun run = new ConcreteRun(program.start(), program.initialCost());
        for (long step = 0; step < maxSteps; step++) {
            budget.check();
            Move move = null;
            for (int blocked = 0; move == null; blocked++) {
                int thread = order.next(run, blocked, random);
                if (thread == Order.STOP) {
                    return new End(null, null, run.cost());
                }
                Task task = run.candidates().get(thread);
                if (task != null && task.endsRun()) {
                    observer.accept(new Action(thread, task, Compound.UNIT));
                    boolean isFault = task.effect() == Effect.FAULT;
                    return new End(isFault ? null : task.result(), isFault ? task.fault() : null, run.cost());
                }
                move = task == null ? null : stepper.sample(task, run.memory(), draw);
                if (task == null || (move != null && move.isSpurious() && areAllBlocked(run))) {
                    return new End(null, run.deadlock(), run.cost());
                } else if (move != null) {
                    order.stepped(thread, move);
                    observer.accept(new Action(thread, task, move.result()));
                    run.apply(thread, move);
                }
            }
            if (run.hasClosedCycle()) {
                return new End(null, run.deadlock(), run.cost());
            }
        }
        return new End(null, null, run.cost());
    }

    private static boolean areAllBlocked(ConcreteRun run) {
        return run.candidates().values().stream().allMatch(task -> Deadlock.isBlocked(task, run.memory()));
    }
}
