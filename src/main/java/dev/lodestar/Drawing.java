package dev.lodestar;

import dev.lodestar.checks.Analysis;
import dev.lodestar.checks.Confidence;
import dev.lodestar.checks.Moments;
import dev.lodestar.checks.Sampler;
import dev.lodestar.explore.Action;
import dev.lodestar.explore.Simulator;
import dev.lodestar.lang.Named;
import dev.lodestar.lang.Query;
import dev.lodestar.lang.SourceError;
import dev.lodestar.machine.Instance;
import dev.lodestar.machine.Purpose;
import dev.lodestar.machine.Value;
import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;

/** The calls of a {@link Program} that draw runs. */
final class Drawing {
    private final Inquiry inquiry;
    private final Sampling sampling;

    Drawing(Inquiry inquiry, Sampling sampling) {
        this.inquiry = inquiry;
        this.sampling = sampling;
    }

    Execution run(int[] order) {
        Options.require(!isOptimal(), "a single run takes the uniform or the round-robin scheduler");
        List<Action> actions = new ArrayList<>();
        try {
            Simulator.End end = simulators(inquiry.instance()).get().run(sampling.seed, order, actions::add);
            List<Step> steps = Results.steps(actions);
            dev.lodestar.machine.Fault fault = end.fault();
            Outcome stop = fault != null
                    ? Results.fault(fault, null, steps, false)
                    : end.result() == null
                            ? new Limit(Limit.Kind.STEPS, "the limit of " + sampling.maxSteps + " steps was reached")
                            : null;
            return new Execution(
                    steps,
                    Optional.ofNullable(end.result()).map(Value::toFullString),
                    end.cost().toBigFraction(),
                    Optional.empty(),
                    Optional.ofNullable(stop));
        } catch (LimitReached | OutOfMemoryError e) {
            actions.clear();
            return new Execution(
                    List.of(), Optional.empty(), BigFraction.ZERO, Optional.empty(), Optional.of(inquiry.limit(e)));
        }
    }

    Estimates sample(List<Named<Query>> queries) {
        return sample(queries, sampler -> sampler.draw(0, sampling.runs));
    }

    /** With the given way to add all the runs to a sampler. */
    Estimates sample(List<Named<Query>> queries, Consumer<Sampler> filler) {
        Sampler sampler = null;
        Outcome stop = isOptimal() ? inquiry.exploreForBounds() : null;
        try {
            if (stop == null) {
                sampler = sampler(queries);
                inquiry.engine().budget().enter("sampling");
                filler.accept(sampler);
            }
        } catch (LimitReached | OutOfMemoryError e) {
            stop = inquiry.limit(e);
        }
        List<Estimates.Estimate> estimates = new ArrayList<>();
        long returned = sampler == null ? 0 : sampler.summary.returned();
        for (int index = 0; sampler != null && returned > 0 && index < queries.size(); index++) {
            estimates.add(estimate(queries.get(index), sampler.summary.values.get(index)));
        }
        OptionalLong faultSeed = OptionalLong.empty();
        if (sampler != null && sampler.firstFault != null) {
            stop = Results.fault(sampler.firstFault, null, List.of(), false);
            faultSeed = OptionalLong.of(sampler.summary.firstFaultSeed);
        }
        return new Estimates(
                inquiry.file(),
                inquiry.params(),
                sampling.policy,
                sampling.seed,
                returned,
                sampler == null ? 0 : sampler.summary.faulted,
                sampler == null ? 0 : sampler.summary.cut,
                Optional.ofNullable(stop),
                faultSeed,
                List.copyOf(estimates));
    }

    Sampler sampler(List<Named<Query>> queries) {
        Instance instance = inquiry.instance();
        return new Sampler(
                instance,
                queries.stream().map(Named::item).toList(),
                runners(instance, queries.get(0).item()),
                sampling.seed,
                inquiry.engine().jobs());
    }

    private Supplier<LongFunction<Simulator.End>> runners(Instance instance, Query first) {
        if (isOptimal()) {
            Analysis analysis = inquiry.analysis();
            Solution solution =
                    analysis.solver().solve(analysis.objective(first), Direction.valueOf(sampling.policy.name()));
            if (solution.isInfinite(0)) {
                throw new SourceError(
                        first.span(), "this has no greatest value, so no scheduler reaches it; see `explain`");
            }
            return () -> Sampler.following(analysis, solution, sampling.maxSteps);
        }
        Supplier<Simulator> simulators = simulators(instance);
        return () -> {
            Simulator simulator = simulators.get();
            return seed -> simulator.run(seed, new int[0], action -> {});
        };
    }

    private Supplier<Simulator> simulators(Instance instance) {
        Instance.Start start = instance.compiledFor(Purpose.TRACE).start();
        boolean isRoundRobin = sampling.policy == Sampling.Policy.ROUND_ROBIN;
        return () -> new Simulator(
                start,
                instance.initialCost(),
                isRoundRobin,
                sampling.maxSteps,
                inquiry.engine().budget());
    }

    private boolean isOptimal() {
        return sampling.policy == Sampling.Policy.MIN || sampling.policy == Sampling.Policy.MAX;
    }

    private static Estimates.Estimate estimate(Named<Query> query, Moments values) {
        Confidence interval = query.item() instanceof Query.OfResult ofResult && ofResult.isProbability()
                ? Confidence.ofProbability(values)
                : Confidence.ofMean(values);
        return new Estimates.Estimate(
                query.name(), query.item().span().text(), values.mean(), interval.lo(), interval.hi());
    }
}
