package dev.lodestar.analysis;

import dev.lodestar.Extreme;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Stepper;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.graph.LikeliestPaths;
import dev.lodestar.mdp.solver.CostCycle;
import dev.lodestar.query.QueryProcess;
import dev.lodestar.query.Witness;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a solution as a {@link OptimalScheduler}, by following its choices through the program. */
public final class Explainer {
    private static final int DECISIONS = 3;
    private static final int RUNS = 2;
    private static final int TREE_NODES = 60;
    private static final int STEPS_IN_NODE = 40;

    private record WeightedDecision(int state, int worst, Rational visits, Rational weight) {}

    private final QueryProcess process;
    private final Costs initial;
    private final Mdp mdp;
    private final Objective objective;
    private final Solution solution;

    private final TracePosition start;
    private final Budget budget;

    private Explainer(Witness witness, Solution solution, Costs initial) {
        this.process = witness.process();
        this.initial = initial;
        this.mdp = process.solver().process();
        this.objective = witness.objective();
        this.budget = process.budget();
        budget.enter("explaining");
        this.solution = solution;
        this.start = process.explorer().start();
    }

    /** The solution is the witness's, and the costs are those that were paid before the start. */
    public static OptimalScheduler explain(Witness witness, Solution solution, Costs initial) {
        return new Explainer(witness, solution, initial).scheduler(witness.direction());
    }

    private OptimalScheduler scheduler(Extreme direction) {
        Enclosure value = solution.enclosure();
        if (solution.isInfinite(0)) {
            return new OptimalScheduler(direction, value, List.of(), List.of(), null, loop());
        }
        LikeliestPaths paths =
                new LikeliestPaths(mdp, 0, (state, choice) -> solution.choice(state) == choice, state -> false, budget);
        List<WeightedDecision> weightiest = weightedDecisions();
        List<OptimalScheduler.Decision> decisions = weightiest.stream()
                .map(weighted -> decision(weighted, follow(start, paths.to(weighted.state))))
                .toList();
        Stream<List<Edge>> shown = weightiest.isEmpty()
                ? paths.states().stream().filter(mdp::isTerminal).limit(RUNS).map(paths::to)
                : Stream.of(through(weightiest.get(0), paths));
        List<OptimalScheduler.Run> runs = shown.map(this::run).toList();
        return new OptimalScheduler(
                direction, value, decisions, runs, node(0, start, start, Rational.ONE, TREE_NODES), null);
    }

    /** A decision weighs as much as it can lose, times how often it is met. */
    private List<WeightedDecision> weightedDecisions() {
        List<WeightedDecision> decisions = new ArrayList<>();
        for (Int2ObjectMap.Entry<Rational> visit : process.visits(solution).int2ObjectEntrySet()) {
            budget.check();
            int state = visit.getIntKey();
            WeightedDecision most = new WeightedDecision(state, -1, visit.getValue(), Rational.ZERO);
            for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
                Rational weight =
                        valueOf(choice).subtract(solution.value(state)).abs().multiply(visit.getValue());
                most = weight.compareTo(most.weight) > 0
                        ? new WeightedDecision(state, choice, visit.getValue(), weight)
                        : most;
            }
            if (most.worst >= 0) {
                decisions.add(most);
            }
        }
        // A decision that could be put off comes again with the same weight. The last time is the telling one.
        Collections.reverse(decisions);
        decisions.sort(Comparator.comparing(WeightedDecision::weight).reversed());
        Set<List<Rational>> seen = new HashSet<>();
        return decisions.stream()
                .filter(weighted -> seen.add(List.of(weighted.visits, weighted.weight, solution.value(weighted.state))))
                .limit(DECISIONS)
                .toList();
    }

    private Rational valueOf(int choice) {
        Distribution distribution = mdp.distribution(choice);
        Rational sum = objective.countsCost() ? distribution.cost() : Rational.ZERO;
        for (int branch = 0; branch < distribution.size(); branch++) {
            sum = sum.add(distribution.probability(branch).multiply(solution.value(mdp.target(choice, branch))));
        }
        return sum;
    }

    private OptimalScheduler.Decision decision(WeightedDecision weighted, TracePosition here) {
        return new OptimalScheduler.Decision(
                weighted.visits,
                here,
                option(here, weighted, solution.choice(weighted.state)),
                option(here, weighted, weighted.worst));
    }

    private OptimalScheduler.Option option(TracePosition here, WeightedDecision decision, int choice) {
        List<Edge> sequel = sequel(decision, choice);
        return new OptimalScheduler.Option(
                valueOf(choice),
                follow(here, sequel.subList(0, Math.min(STEPS_IN_NODE, sequel.size())))
                        .since(here));
    }

    private List<Edge> through(WeightedDecision decision, LikeliestPaths paths) {
        List<Edge> path = new ArrayList<>(paths.to(decision.state));
        path.addAll(sequel(decision, solution.choice(decision.state)));
        return path;
    }

    /**
     * The likeliest way from an option to an end that tells it from the other: one on its own side of the midpoint of their
     * values. A mean always has such an end, unless it counts costs.
     */
    private List<Edge> sequel(WeightedDecision decision, int choice) {
        int state = decision.state;
        Rational middle = solution.value(state).add(valueOf(decision.worst)).divide(Rational.of(2));
        int side = valueOf(choice).compareTo(middle);
        IntPredicate isTelling =
                at -> objective.countsCost() || side * solution.value(at).compareTo(middle) > 0;
        Edge first = IntStream.range(0, mdp.distribution(choice).size())
                .mapToObj(branch -> new Edge(state, choice, branch))
                .filter(edge -> isTelling.test(edge.target(mdp)))
                .max(Comparator.comparing(edge -> edge.probability(mdp)))
                .orElseThrow();
        List<Edge> path = new ArrayList<>(List.of(first));
        path.addAll(new LikeliestPaths(
                        mdp,
                        first.target(mdp),
                        (at, option) -> solution.choice(at) == option,
                        at -> mdp.isTerminal(at) && isTelling.test(at),
                        budget)
                .toLast());
        return path;
    }

    /** The scheduler's choices from a state up to one with a coin. */
    private List<Edge> certainPath(int from) {
        List<Edge> path = new ArrayList<>();
        for (int state = from;
                path.size() < STEPS_IN_NODE
                        && !mdp.isTerminal(state)
                        && mdp.distribution(solution.choice(state)).size() == 1;
                state = mdp.target(solution.choice(state), 0)) {
            path.add(new Edge(state, solution.choice(state), 0));
        }
        return path;
    }

    private OptimalScheduler.Run run(List<Edge> path) {
        int end = path.isEmpty() ? 0 : path.get(path.size() - 1).target(mdp);
        List<Action> actions = follow(start, path).actions();
        Rational probability =
                path.stream().map(edge -> edge.probability(mdp)).reduce(Rational.ONE, Rational::multiply);
        Costs cost = actions.stream().map(action -> Stepper.cost(action.task())).reduce(initial, Costs::add);
        return new OptimalScheduler.Run(actions, process.result(end), process.isEndless(end), cost, probability);
    }

    /** Goes on from {@code entry} up to the next coin. Its children share the room by their probabilities. */
    private OptimalScheduler.Node node(
            int first, TracePosition parent, TracePosition entry, Rational probability, int room) {
        List<Edge> certain = certainPath(first);
        int state = certain.isEmpty() ? first : certain.get(certain.size() - 1).target(mdp);
        TracePosition here = follow(entry, certain);
        List<OptimalScheduler.Node> children = new ArrayList<>();
        int branches = mdp.isTerminal(state)
                ? 0
                : mdp.distribution(solution.choice(state)).size();
        for (int branch = 0; branch < branches && branches <= room; branch++) {
            Edge edge = new Edge(state, solution.choice(state), branch);
            int share = (int) ((room - branches) * edge.probability(mdp).doubleValue());
            children.add(node(edge.target(mdp), here, follow(here, List.of(edge)), edge.probability(mdp), share));
        }
        return new OptimalScheduler.Node(
                probability, here.since(parent), solution.value(state), process.result(state), children);
    }

    private OptimalScheduler.Loop loop() {
        CostCycle loop = new CostCycle(process.solver(), budget);
        TracePosition entry = follow(start, loop.wayIn());
        return new OptimalScheduler.Loop(
                entry.actions(),
                follow(entry, loop.round()).since(entry),
                follow(entry, loop.wayOut()).since(entry));
    }

    private TracePosition follow(TracePosition from, List<Edge> path) {
        TracePosition position = from;
        for (Edge edge : path) {
            budget.check();
            position = process.follow(position, edge);
        }
        return position;
    }
}
