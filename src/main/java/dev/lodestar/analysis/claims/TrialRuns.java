package dev.lodestar.analysis.claims;

import dev.lodestar.Fault;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Request;
import dev.lodestar.analysis.Steps;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.RandomRun;
import dev.lodestar.mdp.Budget;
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

    /** One that the analysis's schedulers can reach. */
    static Optional<Fault> fault(Analysis analysis) {
        Duration timeout = analysis.request.timeLeft();
        Duration share = timeout == null ? MOST_TIME : timeout.dividedBy(SHARES_OF_TIMEOUT);
        try (Request aside = analysis.request.aside(
                Math.min(analysis.budget().maxStates(), FEW_STATES),
                share.compareTo(MOST_TIME) < 0 ? share : MOST_TIME)) {
            Analysis trial = aside.under(analysis.schedulers.kind());
            trial.budget().enter("sampling");
            Optional<Fault> fault = Budget.attempt(() -> {
                // Schedulers that count steps must have the steps of their search.
                Executable program = trial.schedulers.fuseSteps()
                        ? trial.sampled()
                        : trial.subject(trial.budget()).program();
                return program.settle(revision -> draw(revision, trial)).orElse(null);
            });
            fault.ifPresent(found -> analysis.assume(aside.assumes()));
            return fault;
        } catch (SourceError e) {
            return Optional.empty(); // The search says so, if it gets there.
        }
    }

    private static Optional<Fault> draw(Executable program, Analysis trial) {
        Budget budget = trial.budget();
        Duration enough = MOST_TIME;
        long left = STEPS;
        long longest = SHORT_RUN;
        for (int seed = 1; seed <= RUNS && left > 0 && budget.elapsed().compareTo(enough) < 0; ) {
            List<Action> actions = new ArrayList<>();
            RandomRun.End end = new RandomRun(program, Math.min(left, longest), budget)
                    .take(trial.schedulers.order(List.of()), seed, actions::add);
            if (end.fault() != null) {
                return Optional.of(end.fault().reached(Optional.empty(), Steps.of(actions), false));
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
