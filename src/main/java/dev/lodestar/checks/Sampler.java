package dev.lodestar.checks;

import dev.lodestar.explore.Simulator;
import dev.lodestar.lang.Query;
import dev.lodestar.machine.Dice;
import dev.lodestar.machine.Fault;
import dev.lodestar.machine.Instance;
import dev.lodestar.machine.Value;
import dev.lodestar.mdp.Lottery;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.Solution;
import dev.lodestar.mdp.Threads;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/** Estimates queries from seeded runs. Each run has a seed of its own, so the number of workers changes nothing. */
public final class Sampler {
    private static final int BLOCK = 4096;

    /** For each query, its values in the runs that returned. */
    public final List<SummaryStatistics> values = new ArrayList<>();

    public long faulted;
    public long cut;
    public @Nullable Fault firstFault;
    public long firstFaultSeed;

    private final Instance instance;
    private final List<@Nullable Function<Value, Rational>> payoffs = new ArrayList<>();

    public Sampler(Instance instance, List<Query> queries) {
        this.instance = instance;
        for (Query query : queries) {
            values.add(new SummaryStatistics());
            payoffs.add(query instanceof Query.OfResult ofResult ? Answers.payoff(ofResult, instance) : null);
        }
    }

    /** Each worker asks for its own way to take a run from a seed. */
    public void run(Supplier<LongFunction<Simulator.End>> runners, long seed, long runs, int jobs) {
        long base = HashCommon.murmurHash3(seed);
        for (long first = 0; first < runs; first += BLOCK) {
            Simulator.End[] ends = new Simulator.End[(int) Math.min(BLOCK, runs - first)];
            long firstSeed = base + first;
            AtomicInteger next = new AtomicInteger();
            Supplier<Boolean> work = () -> {
                LongFunction<Simulator.End> runner = runners.get();
                for (int index = next.getAndIncrement(); index < ends.length; index = next.getAndIncrement()) {
                    ends[index] = runner.apply(firstSeed + index);
                }
                return true;
            };
            Threads.all(Collections.nCopies(Math.min(jobs, ends.length), work));
            for (int index = 0; index < ends.length; index++) {
                count(ends[index], firstSeed + index);
            }
        }
    }

    /** Runs of a model under a scheduler. A step is one of its transitions, and pays that one's expected cost. */
    public LongFunction<Simulator.End> following(Analysis analysis, Solution solution, long maxSteps) {
        Mdp mdp = analysis.solver().process();
        return seed -> {
            Dice dice = new Dice(seed);
            Rational cost = instance.initialCost();
            int state = 0;
            for (long step = 0; step < maxSteps && !mdp.isTerminal(state); step++) {
                analysis.engine().budget().check();
                Lottery lottery = mdp.lottery(solution.choice(state));
                int branch = 0;
                for (Rational left = Rational.ONE;
                        !dice.flip(lottery.probability(branch).divide(left));
                        branch++) {
                    left = left.subtract(lottery.probability(branch));
                }
                cost = cost.add(lottery.cost());
                state = mdp.target(solution.choice(state), branch);
            }
            return new Simulator.End(analysis.model().results().get(state), null, cost);
        };
    }

    private void count(Simulator.End end, long seed) {
        Value result = end.result();
        if (result != null) {
            for (int query = 0; query < values.size(); query++) {
                Function<Value, Rational> payoff = payoffs.get(query);
                values.get(query).addValue((payoff == null ? end.cost() : payoff.apply(result)).doubleValue());
            }
        } else if (end.fault() == null) {
            cut++;
        } else if (faulted++ == 0) {
            firstFault = end.fault();
            firstFaultSeed = seed;
        }
    }
}
