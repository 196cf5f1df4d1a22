package dev.lodestar;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * One run. If it has neither a result nor a fault, it was stopped.
 *
 * @param probability its probability under a {@link Scheduler}; empty for a run that was drawn
 * @param stop the fault or the limit that ended it
 */
public record Execution(
        List<Step> steps,
        Optional<String> result,
        BigFraction cost,
        Optional<BigFraction> probability,
        Optional<Outcome> stop) {}
