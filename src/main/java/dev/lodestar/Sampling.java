package dev.lodestar;

import java.util.List;

/** How runs are drawn. The same settings give the same runs, whatever the number of workers. */
public final class Sampling {
    /** The schedulers that runs can be drawn under. The first two resolve {@code choose} at random. */
    public enum Policy {
        /** Any thread that can step, all as likely. */
        UNIFORM,
        ROUND_ROBIN,
        /** The one that gives the first query its least value. It needs the whole model. */
        MIN,
        MAX,
        /** One sequence of turns; see {@link Sampling#withTurns}. */
        OBLIVIOUS
    }

    private final Policy policy;
    private final long seed;
    private final long runs;
    private final long maxSteps;
    private final List<String> turns;

    private Sampling(Policy policy, long seed, long runs, long maxSteps, List<String> turns) {
        this.turns = turns;
        this.policy = policy;
        this.seed = seed;
        this.runs = runs;
        this.maxSteps = maxSteps;
    }

    /** Uniform, with seed 1, 1,000 runs, and a million steps for each. */
    public static Sampling defaults() {
        return new Sampling(Policy.UNIFORM, 1, 1000, 1_000_000, List.of());
    }

    /** Under another scheduler. */
    public Sampling withPolicy(Policy changed) {
        return new Sampling(changed, seed, runs, maxSteps, turns);
    }

    /**
     * Under the oblivious scheduler that gives these threads the first turns, and then goes round-robin in the order of
     * names. Main is {@code "0"}, its second child {@code "2"}, and the first child of that {@code "2.1"}.
     */
    public Sampling withTurns(List<String> threads) {
        for (String name : threads) {
            require(
                    name.matches("0|[1-9]\\d{0,8}(\\.[1-9]\\d{0,8})*"),
                    "`" + name + "` names no thread; 0 is main, 2 its second child, and 2.1 the first child of that");
        }
        return new Sampling(Policy.OBLIVIOUS, seed, runs, maxSteps, List.copyOf(threads));
    }

    /** From another seed. */
    public Sampling withSeed(long changed) {
        return new Sampling(policy, changed, runs, maxSteps, turns);
    }

    /** With so many runs. */
    public Sampling withRuns(long count) {
        require(count > 0, "the number of runs must be at least 1");
        return new Sampling(policy, seed, count, maxSteps, turns);
    }

    /** A run that takes more steps is stopped, and counted as cut. */
    public Sampling withMaxSteps(long count) {
        require(count > 0, "the limit on steps must be at least 1");
        return new Sampling(policy, seed, runs, count, turns);
    }

    /** The scheduler. */
    public Policy policy() {
        return policy;
    }

    /** It decides all runs. */
    public long seed() {
        return seed;
    }

    /** How many are drawn. */
    public long runs() {
        return runs;
    }

    /** The limit on each run. */
    public long maxSteps() {
        return maxSteps;
    }

    /** The first turns of an oblivious scheduler. */
    public List<String> turns() {
        return turns;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
