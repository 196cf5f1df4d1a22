package dev.lodestar.explore;

import dev.lodestar.machine.Action;
import dev.lodestar.machine.ConcreteRun;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.RandomSource;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes single runs under one sequence of turns, which goes on round-robin. One simulator serves one Java thread. */
public final class TurnSimulator {
    private final Executable.Start start;
    private final Costs initialCost;
    private final List<ThreadName> turns;
    private final long maxSteps;
    private final Budget budget;
    private final Stepper stepper;

    public TurnSimulator(Executable program, List<ThreadName> turns, long maxSteps, Budget budget) {
        this.start = program.start();
        this.initialCost = program.initialCost();
        this.turns = turns;
        this.maxSteps = maxSteps;
        this.budget = budget;
        this.stepper = new Stepper(budget);
    }

    public Simulator.End run(long seed, Consumer<Action> observer) {
        return new Run(seed, observer).toEnd();
    }

    private final class Run {
        private final ConcreteRun run = new ConcreteRun(start, initialCost);
        private final RandomSource randomSource;
        private final Consumer<Action> observer;

        /** The number that each living thread has in the run. */
        private final NavigableMap<ThreadName, Integer> threads = new TreeMap<>(Map.of(ThreadName.MAIN, 0));

        /** By number, how many children each thread has started. */
        private final IntArrayList children = IntArrayList.of(0);

        private int taken;

        /** The thread that had the last turn after the given ones. */
        private @Nullable ThreadName last;

        private Simulator.@Nullable End end;

        Run(long seed, Consumer<Action> observer) {
            this.randomSource = new RandomSource(seed);
            this.observer = observer;
        }

        Simulator.End toEnd() {
            for (long step = 0; step < maxSteps && end == null; step++) {
                budget.check();
                if (run.hasClosedCycle() || (!takeFreeStep() && !takeTurn())) {
                    return new Simulator.End(null, run.deadlock(), run.cost());
                }
            }
            return end != null ? end : new Simulator.End(null, null, run.cost());
        }

        private boolean takeFreeStep() {
            for (Map.Entry<ThreadName, Integer> thread : threads.entrySet()) {
                Task task = run.candidates().get(thread.getValue());
                if (task != null && (task.context().atomic() > 0 || !Turns.takesTurn(task)) && step(thread.getKey())) {
                    return true;
                }
            }
            return false;
        }

        /** The next turn that is not lost, if there is one. */
        private boolean takeTurn() {
            while (taken < turns.size()) {
                if (step(turns.get(taken++))) {
                    return true;
                }
            }
            for (int tried = 0; tried < threads.size(); tried++) {
                ThreadName next = last == null ? null : threads.higherKey(last);
                last = next == null ? threads.firstKey() : next;
                if (step(last)) {
                    return true;
                }
            }
            return false;
        }

        private boolean step(ThreadName name) {
            int thread = threads.getOrDefault(name, -1);
            Task task = run.candidates().get(thread);
            if (task == null) {
                return false;
            }
            if (task.endsRun()) {
                observer.accept(new Action(thread, task, Compound.UNIT));
                end = Simulator.End.by(task, run.cost());
                return true;
            }
            Turns.refuseChoice(task);
            Move move = stepper.sample(task, run.memory(), randomSource::draw);
            if (move == null) {
                return false;
            }
            if (move.isSpurious()) {
                throw Turns.noSpuriousWakeups();
            }
            observer.accept(new Action(thread, task, move.result()));
            run.apply(thread, move);
            for (int child = 0; child < move.spawned().size(); child++) {
                children.set(thread, children.getInt(thread) + 1);
                threads.put(name.child(children.getInt(thread)), children.size());
                children.add(0);
            }
            if (move.next() == null) {
                threads.remove(name);
            }
            return true;
        }
    }
}
