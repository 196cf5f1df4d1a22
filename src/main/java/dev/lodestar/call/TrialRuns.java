package dev.lodestar.call;

import dev.lodestar.Fault;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.explore.Simulator;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Executable;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.source.SourceError;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A few seeded runs that look for a fault. A search goes breadth first, so it may never get as deep as one run does. */
final class TrialRuns {
    private static final int RUNS = 20;
    /** Of all runs together. */
    private static final int STEPS = 100_000;

    private static final int SHORT_RUN = 1000;
    private static final int FEW_STATES = 1000;

    private static final Duration MOST_TIME = Duration.ofSeconds(5);
    private static final int SHARES_OF_TIMEOUT = 5;
    /** The first run loads the classes that the search needs too. The others are all extra. */
    private static final Duration TIME_AFTER_FIRST = Duration.ofMillis(500);

    private TrialRuns() {}

    /** One that the call's schedulers can reach. */
    static Optional<Fault> fault(Call call) {
        Duration timeout = call.timeLeft();
        Duration share = timeout == null ? MOST_TIME : timeout.dividedBy(SHARES_OF_TIMEOUT);
        try (Call trial = call.aside(
                Math.min(call.settings.maxStates, FEW_STATES), share.compareTo(MOST_TIME) < 0 ? share : MOST_TIME)) {
            Budget budget = trial.engine().budget();
            Scheduling schedulers = trial.engine().schedulers();
            budget.enter("sampling");
            // The weaker schedulers count steps, so their runs must have the steps of their search.
            Executable program = schedulers == Scheduling.ADAPTIVE
                    ? trial.sampled()
                    : trial.subject(budget).program();
            Sampling.Policy policy = schedulers == Scheduling.ADAPTIVE
                    ? Sampling.Policy.UNIFORM
                    : Sampling.Policy.valueOf(schedulers.name());
            Optional<Fault> fault = program.settle(revision -> draw(revision, policy, trial));
            if (fault.isPresent()) {
                call.assume(trial.assumes());
            }
            return fault;
        } catch (LimitReached | OutOfMemoryError | SourceError e) {
            return Optional.empty(); // The search says so, if it gets there.
        }
    }

    private static Optional<Fault> draw(Executable program, Sampling.Policy policy, Call trial) {
        Budget budget = trial.engine().budget();
        Duration enough = MOST_TIME;
        long left = STEPS;
        long longest = SHORT_RUN;
        for (int seed = 1; seed <= RUNS && left > 0 && budget.elapsed().compareTo(enough) < 0; ) {
            List<Action> actions = new ArrayList<>();
            SamplingSettings sampling = new SamplingSettings(policy, seed, 1, Math.min(left, longest), List.of());
            Simulator.End end = SamplingCall.simulator(program, sampling, budget, new int[0], actions::add)
                    .apply(seed);
            if (end.fault() != null) {
                return Optional.of(Records.fault(end.fault(), null, Records.steps(actions), false));
            }
            left -= actions.size();
            if (end.result() == null && longest == SHORT_RUN) {
                // A run may be endless in a model of a few states, which takes less time to explore.
                if (trial.explore() instanceof Termination) {
                    break;
                }
                longest = STEPS;
            } else {
                enough = seed++ == 1 ? budget.elapsed().plus(TIME_AFTER_FIRST) : enough;
            }
        }
        return Optional.empty();
    }
}
