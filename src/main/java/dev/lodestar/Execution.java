package dev.lodestar;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * One run. If it has neither a result nor a fault, it was stopped.
 *
 * @param probability its probability under a {@link Scheduler}; empty for a run that was drawn
 * @param stop the fault or the limit that ended it; or {@link Termination#NEVER} if its last steps are one round of an endless loop
 * @param charges the named costs that it has paid
 * @param assumes what a run that was drawn has assumed of the JVM. For a {@link Scheduler}'s run, see the {@link Exploration}
 */
public record Execution(
        List<Step> steps,
        Optional<String> result,
        BigFraction cost,
        Optional<BigFraction> probability,
        Optional<Outcome> stop,
        Map<String, BigFraction> charges,
        List<Assumption> assumes) {

    /** Without assumptions. */
    public Execution(
            List<Step> steps,
            Optional<String> result,
            BigFraction cost,
            Optional<BigFraction> probability,
            Optional<Outcome> stop,
            Map<String, BigFraction> charges) {
        this(steps, result, cost, probability, stop, charges, List.of());
    }
    /** Without named costs. */
    public Execution(
            List<Step> steps,
            Optional<String> result,
            BigFraction cost,
            Optional<BigFraction> probability,
            Optional<Outcome> stop) {
        this(steps, result, cost, probability, stop, Map.of());
    }
}
