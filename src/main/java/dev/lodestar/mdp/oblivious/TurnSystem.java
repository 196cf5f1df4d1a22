package dev.lodestar.mdp.oblivious;

import dev.lodestar.Termination;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.solver.Solver;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A process whose choices are turns, in the order of their threads. A thread without a choice in a state loses its turn
 * there. State 0 comes before the first turn, and has one choice that is no thread's.
 */
public final class TurnSystem {
    static final int NOBODY = -1;

    final Mdp mdp;
    final Solver solver;
    final int threads;

    /** By action. */
    private final int[] owners;

    /** For each terminal state, the one of the model that it stands for. */
    private final int[] origins;

    private TurnSystem(Mdp mdp, int[] owners, int[] origins, Budget budget) {
        this.mdp = mdp;
        this.owners = owners;
        this.origins = origins;
        this.threads = Arrays.stream(owners).max().orElse(NOBODY) + 1;
        this.solver = new Solver(mdp, budget);
    }

    /**
     * From a model in which a turn is a choice with an action, and a state's turns are in the order of their threads.
     *
     * @param owners the thread of each action. Action 0 is a step that takes no turn, and its entry is -1
     */
    public static TurnSystem of(Mdp model, int[] owners, Budget budget) {
        FreeSteps free = new FreeSteps(model, budget);
        int[] numbers = new int[model.size()];
        IntArrayList origins = IntArrayList.of(0);
        for (int state = 0; state < model.size(); state++) {
            if (free.isAtRest(state)) {
                numbers[state] = origins.size();
                origins.add(state);
            }
        }
        DistributionTable table = new DistributionTable();
        Mdp.Builder rows = new Mdp.Builder();
        add(free.from(0), 0, numbers, table, rows);
        rows.endState();
        for (int number = 1; number < origins.size(); number++) {
            budget.check();
            int state = origins.getInt(number);
            boolean isStuck = !model.isTerminal(state);
            for (int choice = model.first(state); choice < model.end(state); choice = model.next(choice)) {
                FreeSteps.Outcome outcome = free.after(model, choice);
                // A turn that changes nothing is as good as lost.
                if (outcome.masses().size() > 1
                        || outcome.masses().states[0] != state
                        || !outcome.cost().isZero()) {
                    add(outcome, model.distribution(choice).action(), numbers, table, rows);
                    isStuck = false;
                }
            }
            if (isStuck) {
                rows.choice(table.certain(), number);
            }
            rows.endState();
        }
        return new TurnSystem(rows.build(table), owners, origins.toIntArray(), budget);
    }

    private static void add(
            FreeSteps.Outcome outcome, int action, int[] numbers, DistributionTable table, Mdp.Builder rows) {
        rows.word(~table.of(Arrays.asList(outcome.masses().masses), outcome.cost(), action)
                .id());
        for (int target : outcome.masses().states) {
            rows.word(numbers[target]);
        }
    }

    /** Another process with the same actions, given for each of its terminal states the one here. */
    TurnSystem derived(Mdp other, IntArrayList terminals, Budget budget) {
        return new TurnSystem(
                other,
                owners,
                terminals.intStream().map(state -> origins[state]).toArray(),
                budget);
    }

    boolean isAcyclic() {
        return solver.ending() == Termination.ALWAYS && solver.components().isAcyclic();
    }

    int thread(int choice) {
        return owners[mdp.distribution(choice).action()];
    }

    /** The thread's choice in the state, or -1 if it loses its turn. */
    int turn(int state, int thread) {
        for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
            if (thread(choice) == thread) {
                return choice;
            }
        }
        return -1;
    }

    /** Whether the thread loses its turn in all of these states. */
    boolean isLost(Masses masses, int thread) {
        return Arrays.stream(masses.states).allMatch(state -> turn(state, thread) < 0);
    }

    /** An objective of the model, for this process. */
    Objective translated(Objective objective) {
        return new Objective(state -> objective.payoff().apply(origins[state]), objective.countsCost());
    }
}
