package dev.lodestar.checks;

import static java.util.Objects.requireNonNull;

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
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/** Estimates queries from seeded runs. Each run has a seed of its own, so it does not matter who takes it. */
public final class Sampler {
    public static final int BLOCK = 4096;

    /**
     * What some consecutive runs gave.
     *
     * @param values for each query, its values in the runs that returned
     */
    public record Block(double[][] values, int faulted, int cut, long firstFaultSeed) implements Serializable {}

    /** For each query, its values in the blocks that were added. */
    public final List<SummaryStatistics> values = new ArrayList<>();

    public long faulted;
    public long cut;
    public @Nullable Fault firstFault;
    public long firstFaultSeed;

    private final Supplier<LongFunction<Simulator.End>> runners;
    private final long base;
    private final int jobs;
    private final List<@Nullable Function<Value, Rational>> payoffs = new ArrayList<>();

    /** Each worker asks for its own way to take a run from a seed. */
    public Sampler(
            Instance instance,
            List<Query> queries,
            Supplier<LongFunction<Simulator.End>> runners,
            long seed,
            int jobs) {
        this.runners = runners;
        this.base = HashCommon.murmurHash3(seed);
        this.jobs = jobs;
        for (Query query : queries) {
            values.add(new SummaryStatistics());
            payoffs.add(query instanceof Query.OfResult ofResult ? Answers.payoff(ofResult, instance) : null);
        }
    }

    /** Takes the runs that are numbered from {@code from} up to {@code to}. */
    public void draw(long from, long to, Consumer<Block> sink) {
        for (long first = from; first < to; first += BLOCK) {
            Simulator.End[] ends = new Simulator.End[(int) Math.min(BLOCK, to - first)];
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
            sink.accept(block(ends, firstSeed));
        }
    }

    private Block block(Simulator.End[] ends, long firstSeed) {
        int[] faults = IntStream.range(0, ends.length)
                .filter(index -> ends[index].fault() != null)
                .toArray();
        List<Simulator.End> returned =
                Stream.of(ends).filter(end -> end.result() != null).toList();
        double[][] found = new double[payoffs.size()][returned.size()];
        for (int run = 0; run < returned.size(); run++) {
            Simulator.End end = returned.get(run);
            for (int query = 0; query < found.length; query++) {
                Function<Value, Rational> payoff = payoffs.get(query);
                found[query][run] =
                        (payoff == null ? end.cost() : payoff.apply(requireNonNull(end.result()))).doubleValue();
            }
        }
        return new Block(
                found,
                faults.length,
                ends.length - faults.length - returned.size(),
                faults.length == 0 ? 0 : firstSeed + faults[0]);
    }

    /** Rounding depends on the order, so blocks must come in that of their runs. */
    public void add(Block block) {
        if (faulted == 0 && block.faulted > 0) {
            firstFault = runners.get().apply(block.firstFaultSeed).fault();
            firstFaultSeed = block.firstFaultSeed;
        }
        faulted += block.faulted;
        cut += block.cut;
        for (int query = 0; query < values.size(); query++) {
            Arrays.stream(block.values[query]).forEach(values.get(query)::addValue);
        }
    }

    /** Runs of a model under a scheduler. A step is one of its transitions, and pays that one's expected cost. */
    public static LongFunction<Simulator.End> following(Analysis analysis, Solution solution, long maxSteps) {
        Mdp mdp = analysis.solver().process();
        return seed -> {
            Dice dice = new Dice(seed);
            Rational cost = analysis.instance().initialCost();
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
}
