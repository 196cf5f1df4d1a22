package dev.lodestar.analysis.sampling;

import dev.lodestar.Estimates;
import dev.lodestar.Execution;
import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduling;
import dev.lodestar.Step;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Request;
import dev.lodestar.analysis.Steps;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.RandomRun;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Feature;
import dev.lodestar.query.Optimum;
import dev.lodestar.query.Setting;
import dev.lodestar.query.Witness;
import dev.lodestar.schedule.Schedulers;
import dev.lodestar.schedule.ThreadOrders;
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

/** Draws runs: one to show, or many to estimate queries. */
public final class SamplingAnalysis {
    private final Analysis analysis;
    private final Sampling sampling;

    /** With the runs that have been drawn, even if a limit has stopped the rest. */
    public @Nullable Sampler sampler;

    public SamplingAnalysis(Request request, Sampling sampling) {
        this.analysis = request.under(Scheduling.ADAPTIVE); // The policy says which scheduler the runs have.
        this.sampling = sampling;
    }

    /** The kind that the policy is of. */
    public static Scheduling scheduling(Sampling.Policy policy) {
        return policy == Sampling.Policy.MIN || policy == Sampling.Policy.MAX
                ? Scheduling.ADAPTIVE
                : Scheduling.valueOf(policy.name());
    }

    public Execution run(int[] order) {
        if (isOptimal()) {
            throw new IllegalArgumentException(
                    "a single run takes the uniform, the round-robin or an oblivious scheduler");
        }
        if (order.length > 0 && sampling.policy() == Sampling.Policy.OBLIVIOUS) {
            throw new IllegalArgumentException("an oblivious scheduler takes turns, and no order of steps");
        }
        return Budget.attempt(
                () -> execution(order),
                reached -> new Execution(
                        List.of(),
                        Optional.empty(),
                        BigFraction.ZERO,
                        Optional.empty(),
                        Optional.of(analysis.budget().limit(reached)),
                        Map.of(),
                        analysis.request.assumes()));
    }

    private Execution execution(int[] order) {
        List<Action> actions = new ArrayList<>();
        RandomRun.End end = analysis.sampled().settle(program -> {
            analysis.budget().enter("running");
            actions.clear();
            return new RandomRun(program, sampling.maxSteps(), analysis.budget())
                    .take(ThreadOrders.startingWith(order, order()), sampling.seed(), actions::add);
        });
        List<Step> steps = Steps.of(actions);
        Outcome stop = end.fault() != null
                ? end.fault().reached(Optional.empty(), steps, false)
                : end.result() == null
                        ? new Limit(Limit.Kind.STEPS, "the limit of " + sampling.maxSteps() + " steps was reached")
                        : null;
        return new Execution(
                steps,
                Optional.ofNullable(end.result()).map(Value::toFullString),
                end.cost().ticks().toBigFraction(),
                Optional.empty(),
                Optional.ofNullable(stop),
                end.cost().charges(),
                analysis.request.assumes());
    }

    public Estimates sample(String... queries) {
        return sample(
                analysis.request.input.script().askedQueries(queries), sampler -> sampler.draw(0, sampling.runs()));
    }

    /** With the given way to add all the runs to a sampler. */
    public Estimates sample(List<Named<Query>> queries, Consumer<Sampler> filler) {
        for (Named<Query> query : queries) {
            Scheduling own = query.under();
            if (own != null && own != scheduling(sampling.policy())) {
                throw new SourceError(
                        query.span(),
                        "this query is about the " + Spelling.of(own)
                                + " scheduler, and the runs are drawn under another; change --scheduler, or ask for another query with -q");
            }
        }
        if (isOptimal()) {
            Combinations.require(
                    Feature.of(queries.get(0).item()),
                    Setting.OPTIMAL_RUNS,
                    queries.get(0).item().span());
        }
        Outcome stop = isOptimal() && !analysis.hasBounds()
                ? analysis.explore()
                : Budget.limitOf(() -> fill(queries, filler))
                        .map(analysis.budget()::limit)
                        .orElse(null);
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
            stop = sampler.firstFault.reached(Optional.empty(), List.of(), false);
            faultSeed = OptionalLong.of(sampler.summary.firstFaultSeed);
        }
        return new Estimates(
                analysis.request.input.program().name(),
                analysis.params(),
                sampling.policy(),
                sampling.seed(),
                returned,
                sampler == null ? 0 : sampler.summary.faulted,
                sampler == null ? 0 : sampler.summary.cut,
                Optional.ofNullable(stop),
                faultSeed,
                List.copyOf(estimates),
                sampling.policy() == Sampling.Policy.OBLIVIOUS ? sampling.turns() : List.of(),
                analysis.request.assumes());
    }

    public void fill(List<Named<Query>> queries, Consumer<Sampler> filler) {
        analysis.sampled().settle(program -> {
            Sampler fresh = new Sampler(
                    analysis.instance(),
                    queries.stream().map(Named::item).toList(),
                    runners(program, queries.get(0).item()),
                    sampling.seed(),
                    analysis.engine().jobs());
            sampler = fresh;
            analysis.budget().enter("sampling");
            filler.accept(fresh);
            return fresh;
        });
    }

    private Supplier<LongFunction<RandomRun.End>> runners(Executable program, Query first) {
        if (isOptimal()) {

            Witness witness = analysis.question(first)
                    .witness(Extreme.valueOf(sampling.policy().name()));
            Solution solution = ((Optimum.Policy) witness.optimum()).solution();
            if (solution.isInfinite(0)) {
                throw new SourceError(
                        first.span(), "this has no greatest value, so no scheduler reaches it; see `explain`");
            }
            return () -> Sampler.following(witness.process(), solution, program.initialCost(), sampling.maxSteps());
        }
        return () -> {
            RandomRun runs = new RandomRun(program, sampling.maxSteps(), analysis.budget());
            return seed -> runs.take(order(), seed, action -> {});
        };
    }

    private RandomRun.Order order() {
        return Schedulers.of(scheduling(sampling.policy())).order(sampling.turns());
    }

    private boolean isOptimal() {
        return scheduling(sampling.policy()) == Scheduling.ADAPTIVE;
    }
}
