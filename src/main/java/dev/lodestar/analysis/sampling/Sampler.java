package dev.lodestar.analysis.sampling;

import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.machine.RandomRun;
import dev.lodestar.machine.RandomSource;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.HelperThreads;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.query.QueryProcess;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Estimates queries from seeded runs. Each run has a seed of its own, so it does not matter who takes it. */
public final class Sampler {
    public static final int BLOCK = 4096;

    /** Of the runs that were drawn here or added. */
    public final SampleSummary summary;

    public @Nullable Fault firstFault;

    private final Supplier<LongFunction<RandomRun.End>> runners;
    private final long base;
    private final int jobs;
    private final List<Estimator> estimators;

    /** Each worker asks for its own way to take a run from a seed. */
    public Sampler(
            Instance instance,
            List<Query> queries,
            Supplier<LongFunction<RandomRun.End>> runners,
            long seed,
            int jobs) {
        this.runners = runners;
        this.base = HashCommon.murmurHash3(seed);
        this.jobs = jobs;
        this.summary = new SampleSummary(queries.size());
        this.estimators =
                queries.stream().map(query -> new Estimator(query, instance)).toList();
    }

    /** That of the query with this index, from the runs so far. */
    public Estimator.Estimate estimate(int query) {
        return estimators.get(query).estimate(summary.values.get(query), summary.cut);
    }

    /** Takes the runs that are numbered from {@code from} up to {@code to}. At a limit, whole blocks are kept. */
    public void draw(long from, long to) {
        for (long first = from; first < to; first += BLOCK) {
            RandomRun.End[] ends = new RandomRun.End[(int) Math.min(BLOCK, to - first)];
            long firstSeed = base + first;
            AtomicInteger next = new AtomicInteger();
            Supplier<Boolean> work = () -> {
                LongFunction<RandomRun.End> runner = runners.get();
                for (int index = next.getAndIncrement(); index < ends.length; index = next.getAndIncrement()) {
                    ends[index] = runner.apply(firstSeed + index);
                }
                return true;
            };
            HelperThreads.all(Collections.nCopies(Math.min(jobs, ends.length), work));
            add(summarize(ends, firstSeed));
        }
    }

    private SampleSummary summarize(RandomRun.End[] ends, long firstSeed) {
        SampleSummary block = new SampleSummary(estimators.size());
        for (int index = 0; index < ends.length; index++) {
            if (ends[index].result() != null) {
                block.returned++;
            } else if (ends[index].fault() == null) {
                block.cut++;
            } else if (block.faulted++ == 0) {
                block.firstFaultSeed = firstSeed + index;
            }
        }
        for (int query = 0; query < estimators.size(); query++) {
            estimators.get(query).count(ends, block.values.get(query));
        }
        return block;
    }

    /** Summaries must come in the order of their runs, which decides the first fault. */
    public void add(SampleSummary later) {
        if (summary.faulted == 0 && later.faulted > 0) {
            firstFault = runners.get().apply(later.firstFaultSeed).fault();
        }
        summary.add(later);
    }

    /** Runs of a model under a scheduler. A step is one of its transitions. */
    public static LongFunction<RandomRun.End> following(
            QueryProcess process, Solution solution, Costs initial, long maxSteps) {
        Mdp mdp = process.solver().process();

        return seed -> {
            RandomSource randomSource = new RandomSource(seed);
            Costs cost = initial;
            int state = 0;
            for (long step = 0; step < maxSteps && !mdp.isTerminal(state); step++) {
                process.budget().check();
                Distribution distribution = mdp.distribution(solution.choice(state));
                int branch = 0;
                for (Rational left = Rational.ONE;
                        !randomSource.flip(distribution.probability(branch).divide(left));
                        branch++) {
                    left = left.subtract(distribution.probability(branch));
                }
                cost = cost.add(distribution.charge(branch));
                state = mdp.target(solution.choice(state), branch);
            }
            return new RandomRun.End(process.result(state), null, cost);
        };
    }
}
