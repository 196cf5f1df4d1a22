package dev.lodestar.call;

import dev.lodestar.Estimates;
import dev.lodestar.Execution;
import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduling;
import dev.lodestar.Step;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.sampling.Estimator;
import dev.lodestar.analysis.sampling.Sampler;
import dev.lodestar.explore.Simulator;
import dev.lodestar.explore.ThreadName;
import dev.lodestar.explore.TurnSimulator;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.query.Optimum;
import dev.lodestar.query.Witness;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The calls of a {@link Program} that draw runs. */
public final class SamplingCall {
    private final Call call;
    private final SamplingSettings sampling;

    /** With the runs that have been drawn, even if a limit has stopped the rest. */
    public @Nullable Sampler sampler;

    public SamplingCall(Call call, SamplingSettings sampling) {
        this.call = call.under(Scheduling.ADAPTIVE); // The policy says which scheduler the runs have.
        this.sampling = sampling;
    }

    public Execution run(int[] order) {
        if (isOptimal()) {
            throw new IllegalArgumentException(
                    "a single run takes the uniform, the round-robin or an oblivious scheduler");
        }
        if (order.length > 0 && sampling.policy() == Sampling.Policy.OBLIVIOUS) {
            throw new IllegalArgumentException("an oblivious scheduler takes turns, and no order of steps");
        }
        List<Action> actions = new ArrayList<>();
        try {
            Simulator.End end = call.sampled().settle(program -> {
                call.engine().budget().enter("running");
                actions.clear();
                return simulator(program, sampling, call.engine().budget(), order, actions::add)
                        .apply(sampling.seed());
            });
            List<Step> steps = Records.steps(actions);
            dev.lodestar.machine.value.Fault fault = end.fault();
            Outcome stop = fault != null
                    ? Records.fault(fault, null, steps, false)
                    : end.result() == null
                            ? new Limit(Limit.Kind.STEPS, "the limit of " + sampling.maxSteps() + " steps was reached")
                            : null;
            return new Execution(
                    steps,
                    Optional.ofNullable(end.result()).map(Value::toFullString),
                    end.cost().ticks().toBigFraction(),
                    Optional.empty(),
                    Optional.ofNullable(stop),
                    Records.charges(end.cost()),
                    call.assumes());
        } catch (LimitReached | OutOfMemoryError e) {
            actions.clear();
            return new Execution(
                    List.of(),
                    Optional.empty(),
                    BigFraction.ZERO,
                    Optional.empty(),
                    Optional.of(call.limit(e)),
                    Map.of(),
                    call.assumes());
        }
    }

    public Estimates sample(List<Named<Query>> queries) {
        return sample(queries, sampler -> sampler.draw(0, sampling.runs()));
    }

    /** With the given way to add all the runs to a sampler. */
    public Estimates sample(List<Named<Query>> queries, Consumer<Sampler> filler) {
        for (Named<Query> query : queries) {
            Scheduling own = query.under();
            if (own != null
                    && !own.name()
                            .equals(
                                    isOptimal()
                                            ? Scheduling.ADAPTIVE.name()
                                            : sampling.policy().name())) {
                throw new SourceError(
                        query.span(),
                        "this query is about the " + Spelling.of(own)
                                + " scheduler, and the runs are drawn under another; change --scheduler, or ask for another query with -q");
            }
        }
        if (isOptimal() && queries.get(0).item() instanceof Query.Ending ending) {
            throw new SourceError(
                    ending.span(),
                    "the optimal scheduler for this query need not end the run, so `sample` cannot follow it; see `explain`");
        }
        Outcome stop = isOptimal() ? call.exploreForBounds() : null;
        try {
            if (stop == null) {
                fill(queries, filler);
            }
        } catch (LimitReached | OutOfMemoryError e) {
            stop = call.limit(e);
        }
        List<Estimates.Estimate> estimates = new ArrayList<>();
        long returned = sampler == null ? 0 : sampler.summary.returned;
        for (int index = 0; sampler != null && index < queries.size(); index++) {
            Named<Query> query = queries.get(index);
            Estimator.Estimate found = sampler.estimate(index);
            if (returned > 0 || !Double.isNaN(found.value())) {
                estimates.add(new Estimates.Estimate(
                        query.name(),
                        query.item().span().text(),
                        found.value(),
                        found.interval().lo(),
                        found.interval().hi()));
            }
        }
        OptionalLong faultSeed = OptionalLong.empty();
        if (sampler != null && sampler.firstFault != null) {
            stop = Records.fault(sampler.firstFault, null, List.of(), false);
            faultSeed = OptionalLong.of(sampler.summary.firstFaultSeed);
        }
        return new Estimates(
                call.file(),
                call.params(),
                sampling.policy(),
                sampling.seed(),
                returned,
                sampler == null ? 0 : sampler.summary.faulted,
                sampler == null ? 0 : sampler.summary.cut,
                Optional.ofNullable(stop),
                faultSeed,
                List.copyOf(estimates),
                sampling.policy() == Sampling.Policy.OBLIVIOUS ? sampling.turns() : List.of(),
                call.assumes());
    }

    public void fill(List<Named<Query>> queries, Consumer<Sampler> filler) {
        call.sampled().settle(program -> {
            Sampler fresh = new Sampler(
                    call.instance(),
                    queries.stream().map(Named::item).toList(),
                    runners(program, queries.get(0).item()),
                    sampling.seed(),
                    call.engine().jobs());
            sampler = fresh;
            call.engine().budget().enter("sampling");
            filler.accept(fresh);
            return fresh;
        });
    }

    private Supplier<LongFunction<Simulator.End>> runners(Executable program, Query first) {
        if (isOptimal()) {
            Analysis analysis = call.analysis();
            Witness witness = analysis.question(first)
                    .witness(Extreme.valueOf(sampling.policy().name()));
            Solution solution = ((Optimum.Policy) witness.optimum()).solution();
            if (solution.isInfinite(0)) {
                throw new SourceError(
                        first.span(), "this has no greatest value, so no scheduler reaches it; see `explain`");
            }
            return () -> Sampler.following(witness.process(), solution, program.initialCost(), sampling.maxSteps());
        }
        return () -> simulator(program, sampling, call.engine().budget(), new int[0], action -> {});
    }

    /** Takes a run for each seed, on one Java thread. */
    static LongFunction<Simulator.End> simulator(
            Executable program, SamplingSettings sampling, Budget budget, int[] order, Consumer<Action> observer) {
        if (sampling.policy() == Sampling.Policy.OBLIVIOUS) {
            TurnSimulator simulator = new TurnSimulator(
                    program, sampling.turns().stream().map(ThreadName::parse).toList(), sampling.maxSteps(), budget);
            return seed -> simulator.run(seed, observer);
        }
        Simulator simulator = new Simulator(
                program.start(),
                program.initialCost(),
                sampling.policy() == Sampling.Policy.ROUND_ROBIN,
                sampling.maxSteps(),
                budget);
        return seed -> simulator.run(seed, order, observer);
    }

    private boolean isOptimal() {
        return sampling.policy() == Sampling.Policy.MIN || sampling.policy() == Sampling.Policy.MAX;
    }
}
