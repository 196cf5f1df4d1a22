package dev.lodestar.query;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Extreme;
import dev.lodestar.explore.Engine;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.HelperThreads;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.cost.CostProduct;
import dev.lodestar.mdp.exact.ExpectedVisits;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.graph.MaximalEndComponents;
import dev.lodestar.mdp.solver.Solver;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A decision process on which queries are solved: a model's own, or one derived from it. A derived state has an origin in the
 * model, and its row starts with the choices of that origin; so a path in it can be followed through the program.
 */
public final class QueryProcess {
    /** Up to this size, a second thread for the solver costs more than it saves. */
    private static final int SOLO_STATES = 4096;

    /** What all processes of one model have in common. */
    private record Shared(
            Model model,
            Explorer explorer,
            Optimiser.@Nullable Factory optimisers,
            Engine engine,
            AtomicReference<@Nullable LimitReached> stop) {}

    private final Shared shared;
    private final Mdp mdp;
    private final @Nullable CostProduct product;

    /** If it has them, a state in one of these has one more choice, which stands for staying there for ever. */
    private final @Nullable MaximalEndComponents loops;

    private @Nullable Solver solver;
    private @Nullable Optimiser optimiser;

    /** Without optimisers, the solver finds the extremes. */
    public QueryProcess(Model model, Explorer explorer, Optimiser.@Nullable Factory optimisers, Engine engine) {
        this(new Shared(model, explorer, optimisers, engine, new AtomicReference<>()), model.mdp(), null, null);
    }

    private QueryProcess(Shared shared, Mdp mdp, @Nullable CostProduct product, @Nullable MaximalEndComponents loops) {
        this.shared = shared;
        this.mdp = mdp;
        this.product = product;
        this.loops = loops;
    }

    /** The same states and choices, with other costs. */
    QueryProcess withCostsOf(Mdp other) {
        return new QueryProcess(shared, other, null, null);
    }

    /** See {@link CostProduct}. */
    QueryProcess remembering(Costs initial, Map<String, Rational> caps) {
        Solver own = solver();
        budget().enter("unfolding the costs");
        CostProduct unfolded = new CostProduct(own, initial, caps, budget());
        return new QueryProcess(shared, unfolded.mdp, unfolded, null);
    }

    /** One in which every scheduler of the model has a counterpart that counts: a run that would never end stops in a new last state. */
    QueryProcess withStops() {
        MaximalEndComponents found = new MaximalEndComponents(mdp, budget());
        Mdp.Builder rows = new Mdp.Builder();
        for (int state = 0; state < mdp.size(); state++) {
            for (int place = mdp.first(state); place < mdp.end(state); place++) {
                rows.word(mdp.word(place));
            }
            if (found.hasState(state)) {
                rows.word(~0);
                rows.word(mdp.size());
            }
            rows.endState();
        }
        rows.endState();
        return new QueryProcess(shared, rows.buildLike(mdp), null, found);
    }

    public Model model() {
        return shared.model;
    }

    public Explorer explorer() {
        return shared.explorer;
    }

    public Budget budget() {
        return shared.engine.budget();
    }

    /** Whether the schedulers are the policies of the process, which the solver ranges over. */
    boolean hasPolicies() {
        return shared.optimisers == null;
    }

    public Solver solver() {
        if (solver == null) {
            budget().enter("ordering");
            solver = new Solver(mdp, budget());
        }
        return solver;
    }

    /** Null if it {@link #hasPolicies}. Making one refuses endless steps without a turn, which would hide all that follows them. */
    public @Nullable Optimiser optimiser() {
        if (optimiser == null && shared.optimisers != null) {
            optimiser = shared.optimisers.of(mdp, shared.stop::set);
        }
        return optimiser;
    }

    /** The limit that has left an answer of an {@link Optimiser} as an enclosure since the last call, if one has. */
    public @Nullable LimitReached takeStop() {
        return shared.stop.getAndSet(null);
    }

    /** The states in which main has returned. */
    IntStream ends() {
        return product == null
                ? model().results().keySet().intStream()
                : IntStream.range(0, mdp.size()).filter(mdp::isTerminal);
    }

    /** Null unless main has returned in that state. */
    public @Nullable Value result(int state) {
        return model().results().get(product == null ? state : product.origin(state));
    }

    /** The costs that the state remembers. */
    Costs costs(int state) {
        return product == null ? Costs.NONE : product.costs(state);
    }

    /** Whether the state stands for the runs that never end. */
    public boolean isEndless(int state) {
        return loops != null && state == model().mdp().size();
    }

    /** Takes an edge of the solver's process. For the choice to stay in a loop, it takes one round. */
    public TracePosition follow(TracePosition from, Edge edge) {
        return loops != null && isEndless(edge.target(mdp))
                ? from.follow(model().mdp(), loops.round(edge.state()))
                : from.follow(solver().offsetInWhole(edge));
    }

    public Extrema extrema(Objective objective, double precision) {
        Optimiser own = optimiser();
        if (own != null) {
            return own.extrema(objective);
        }
        Solver ready = solver();
        if (ready.process().isChain()) { // There is only one scheduler.
            budget().enter("solving");
            Enclosure only = ready.enclose(objective, Extreme.MIN, precision);
            return new Extrema(only, only);
        }
        return both(direction -> ready.enclose(objective, direction, precision));
    }

    Extrema both(Function<Extreme, Enclosure> solve) {
        budget().enter("solving");
        return sideBySide(solve);
    }

    /** Works out the two extremes, each on a thread of its own if that pays. */
    public Extrema sideBySide(Function<Extreme, Enclosure> solve) {
        Supplier<Enclosure> min = () -> solve.apply(Extreme.MIN);
        Supplier<Enclosure> max = () -> solve.apply(Extreme.MAX);
        List<Enclosure> ends = shared.engine.jobs() > 1 && mdp.size() > SOLO_STATES
                ? HelperThreads.all(List.of(min, max))
                : List.of(min.get(), max.get());
        return new Extrema(ends.get(0), ends.get(1));
    }

    public Witness witness(String query, Objective objective, Extreme direction) {
        return new Witness(query, direction, this, objective, optimum(objective, direction), null);
    }

    Optimum optimum(Objective objective, Extreme direction) {
        Optimiser own = optimiser();
        if (own != null) {
            return own.sequence(objective, direction);
        }
        Solver ready = solver();
        budget().enter("solving");
        return new Optimum.Policy(ready.solve(objective, direction));
    }

    /** The values of any objectives under one scheduler. */
    Function<Objective, Rational> valuesUnder(Optimum optimum) {
        if (optimum instanceof Optimum.Sequence sequence) {
            return objective -> requireNonNull(optimiser()).valueOf(sequence, objective);
        }
        Mdp process = solver().process();
        Solution solution = ((Optimum.Policy) optimum).solution();
        Int2ObjectMap<Rational> visits = visits(solution);
        return objective -> {
            Rational sum = Rational.ZERO;
            for (Int2ObjectMap.Entry<Rational> visit : visits.int2ObjectEntrySet()) {
                int state = visit.getIntKey();
                if (process.isTerminal(state)) {
                    sum = sum.add(visit.getValue().multiply(objective.payoff().apply(state)));
                } else if (objective.countsCost()) {
                    sum = sum.add(visit.getValue()
                            .multiply(
                                    process.distribution(solution.choice(state)).cost()));
                }
            }
            return sum;
        };
    }

    /** How often a run meets each state under the solution's scheduler, on average. */
    public Int2ObjectMap<Rational> visits(Solution solution) {
        return ExpectedVisits.of(solver().process(), 0, solution::choice, budget());
    }
}
