package dev.lodestar;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The answer of {@link Program#sample}: estimates under one scheduler, and no bounds.
 *
 * @param cut the runs that passed the limit on steps
 * @param stop the first fault; or why sampling stopped early, or could not start
 * @param faultSeed the seed with which {@link Program#run} repeats the first fault
 * @param queries over the runs that returned, and none if no run did; but {@code P(returns)} and {@code P(faults)} are over all runs
 * @param turns those of an oblivious scheduler
 * @param assumes what the runs have assumed of the JVM
 */
public record Estimates(
        String file,
        Map<String, String> params,
        Sampling.Policy policy,
        long seed,
        long returned,
        long faulted,
        long cut,
        Optional<Outcome> stop,
        OptionalLong faultSeed,
        List<Estimate> queries,
        List<String> turns,
        List<Assumption> assumes) {

    /** Without assumptions. */
    public Estimates(
            String file,
            Map<String, String> params,
            Sampling.Policy policy,
            long seed,
            long returned,
            long faulted,
            long cut,
            Optional<Outcome> stop,
            OptionalLong faultSeed,
            List<Estimate> queries,
            List<String> turns) {
        this(file, params, policy, seed, returned, faulted, cut, stop, faultSeed, queries, turns, List.of());
    }
    /** Under a scheduler that takes no turns. */
    public Estimates(
            String file,
            Map<String, String> params,
            Sampling.Policy policy,
            long seed,
            long returned,
            long faulted,
            long cut,
            Optional<Outcome> stop,
            OptionalLong faultSeed,
            List<Estimate> queries) {
        this(file, params, policy, seed, returned, faulted, cut, stop, faultSeed, queries, List.of());
    }

    /**
     * A mean with its 95% confidence interval, rounded outward. That of a probability is Clopper and Pearson's. Any other
     * is Student's t, which cannot allow for rare values that no run gave; and it goes from negative to positive infinity
     * if too few runs differ from the rest to show the spread. A mean beyond the range of a double is infinite, and it is not a number if no run has met the
     * query's condition. For a quantile, the mean is that quantile of the runs, and the interval comes from their ranks.
     */
    public record Estimate(String name, String query, double mean, double lo, double hi) {}
}
