package dev.lodestar;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A reachable fault.
 *
 * @param kind {@code assertion}, {@code type}, {@code match}, {@code range}, {@code division}, {@code misuse},
 *     {@code deadlock}, {@code invariant}, {@code monotonicity}, {@code protocol} or {@code exception}; later releases may add kinds
 * @param message for a Java scenario, its later lines are stack traces
 * @param probability the greatest probability of any fault over all schedulers; empty if a limit came first, or if the fault was met by chance
 * @param trace a run that meets it
 * @param isShortest whether no run with fewer steps faults
 */
public record Fault(
        String kind,
        String message,
        Place place,
        Optional<BigFraction> probability,
        List<Step> trace,
        boolean isShortest)
        implements Outcome {
    public Fault {
        trace = List.copyOf(trace);
    }

    @Override
    public String describe() {
        return place + ": " + (kind.equals("deadlock") ? kind : kind + " fault") + ": " + message;
    }
}
