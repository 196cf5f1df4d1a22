package dev.lodestar;

import dev.lodestar.call.SamplingSettings;

/** How runs are drawn. The same settings give the same runs, whatever the number of workers. */
public final class Sampling {
    /** The schedulers that runs can be drawn under. The first two resolve {@code choose} at random. */
    public enum Policy {
        /** Any thread that can step, all as likely. */
        UNIFORM,
        ROUND_ROBIN,
        /** The one that gives the first query its least value. It needs the whole model. */
        MIN,
        MAX
    }

    private final Policy policy;
    private final long seed;
    private final long runs;
    private final long maxSteps;

    private Sampling(Policy policy, long seed, long runs, long maxSteps) {
        this.policy = policy;
        this.seed = seed;
        this.runs = runs;
        this.maxSteps = maxSteps;
    }

    /** Uniform, with seed 1, 1,000 runs, and a million steps for each. */
    public static Sampling defaults() {
        return new Sampling(Policy.UNIFORM, 1, 1000, 1_000_000);
    }

    /** Under another scheduler. */
    public Sampling withPolicy(Policy changed) {
        return new Sampling(changed, seed, runs, maxSteps);
    }

    /** From another seed. */
    public Sampling withSeed(long changed) {
        return new Sampling(policy, changed, runs, maxSteps);
    }

    /** With so many runs. */
    public Sampling withRuns(long count) {
        Options.require(count > 0, "the number of runs must be at least 1");
        return new Sampling(policy, seed, count, maxSteps);
    }

    /** A run that takes more steps is stopped, and counted as cut. */
    public Sampling withMaxSteps(long count) {
        Options.require(count > 0, "the limit on steps must be at least 1");
        return new Sampling(policy, seed, runs, count);
    }

    SamplingSettings settings() {
        return new SamplingSettings(policy, seed, runs, maxSteps);
    }
}
