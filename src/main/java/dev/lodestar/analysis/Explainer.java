package dev.lodestar.analysis;

import dev.lodestar.Bound;
import dev.lodestar.Execution;
import dev.lodestar.Explanation;
import dev.lodestar.Extreme;
import dev.lodestar.Scheduler;
import dev.lodestar.Termination;
import dev.lodestar.explore.ThreadName;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Value;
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
import dev.lodestar.query.Optimum;
import dev.lodestar.query.QueryProcess;
import dev.lodestar.query.Witness;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a solution as a {@link Scheduler}, by following its choices through the program. */
public final class Explainer {
    private static final int DECISIONS = 3;
    private static final int RUNS = 2;
    private static final int TREE_NODES = 60;
    private static final int STEPS_IN_NODE = 40;

    private record WeightedDecision(int state, int worst, Rational visits, Rational weight) {}

    private final Analysis analysis;
    private final QueryProcess process;
    private final Mdp mdp;
    private final Objective objective;
    private final Solution solution;

    private final TracePosition start;
    private final Budget budget;

    private Explainer(Witness witness, Solution solution, Analysis analysis) {
        this.process = witness.process();
        this.analysis = analysis;
        this.mdp = process.solver().process();
        this.objective = witness.objective();
        this.budget = process.budget();
        budget.enter("explaining");
        this.solution = solution;
        this.start = process.explorer().start();
    }

    /** The scheduler that reaches one bound of the first query. */
    public static Explanation explain(Request request, Extreme extreme, String... queries) {
        Named<Query> asked = request.input.script().askedQueries(queries).get(0);
        Analysis analysis = request.under(asked.under());
        Optional<Scheduler> scheduler = analysis.answers(asked.item())
                ? analysis.attempt(
                        () -> explain(analysis, analysis.question(asked.item()).witness(extreme)))
                : Optional.empty();
        return new Explanation(analysis.exploration(), scheduler);
    }

    public static Scheduler explain(Analysis analysis, Witness witness) {
        List<Scheduler.Turn> turns = new ArrayList<>();
        List<Execution> runs = List.of();
        Scheduler.Node tree = null;
        Scheduler.Loop loop = null;
        Scheduler.Sequence sequence = null;
        if (witness.optimum() instanceof Optimum.Sequence best) {
            sequence = new Scheduler.Sequence(
                    best.turns().stream().map(ThreadName::toString).toList(),
                    best.reached().toBigFraction());
        } else {
            Explainer own = new Explainer(witness, ((Optimum.Policy) witness.optimum()).solution(), analysis);
            if (own.solution.isInfinite(0)) {
                loop = own.loop();
            } else {
                runs = own.decisions(turns);
                tree = own.node(0, own.start, own.start, Rational.ONE, TREE_NODES);
            }
        }
        return new Scheduler(
                witness.query(),
                witness.direction(),
                witness.optimum().extremum().bound(),
                List.copyOf(turns),
                runs,
                Optional.ofNullable(tree),
                Optional.ofNullable(loop),
                analysis.schedulers.kind(),
                Optional.ofNullable(sequence),
                Optional.ofNullable(witness.remark()));
    }

    /** Adds those that weigh most, and gives the runs to show with them. */
    private List<Execution> decisions(List<Scheduler.Turn> turns) {
        LikeliestPaths paths =
                new LikeliestPaths(mdp, 0, (state, choice) -> solution.choice(state) == choice, state -> false, budget);
        List<WeightedDecision> weightiest = weightedDecisions();
        weightiest.forEach(weighted -> turns.add(turn(weighted, follow(start, paths.to(weighted.state)))));
        if (weightiest.isEmpty()) {
            return paths.states().stream()
                    .filter(mdp::isTerminal)
                    .limit(RUNS)
                    .map(end -> run(paths.to(end), 0))
                    .toList();
        }
        WeightedDecision first = weightiest.get(0);
        List<Edge> path = new ArrayList<>(paths.to(first.state));
        int before = follow(start, path).actions().size();
        path.addAll(sequel(first, solution.choice(first.state)));
        return List.of(run(path, before));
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

    private Scheduler.Turn turn(WeightedDecision weighted, TracePosition here) {
        Snapshot seen = new Snapshot(here, analysis.request.input.program(), budget);
        return new Scheduler.Turn(
                weighted.visits.toBigFraction(),
                List.copyOf(seen.threads),
                Collections.unmodifiableMap(seen.cells),
                option(here, weighted, solution.choice(weighted.state)),
                option(here, weighted, weighted.worst),
                Steps.of(here.actions()));
    }

    private Scheduler.Option option(TracePosition here, WeightedDecision decision, int choice) {
        List<Edge> sequel = sequel(decision, choice);
        List<Action> actions = follow(here, sequel.subList(0, Math.min(STEPS_IN_NODE, sequel.size())))
                .since(here);
        Action first = actions.get(0);
        return new Scheduler.Option(
                Steps.of(first, first.task().effect() == Effect.CHOOSE), exactly(valueOf(choice)), Steps.of(actions));
    }

    private static Bound exactly(Rational value) {
        return new Enclosure(value, value).bound();
    }

    private Optional<String> result(int state) {
        return Optional.ofNullable(process.result(state)).map(Value::toString);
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

    /** No step is folded across the decision, which comes after so many actions. An endless one ends with one round of its loop. */
    private Execution run(List<Edge> path, int before) {
        int end = path.isEmpty() ? 0 : path.get(path.size() - 1).target(mdp);
        List<Action> actions = follow(start, path).actions();

        Rational probability =
                path.stream().map(edge -> edge.probability(mdp)).reduce(Rational.ONE, Rational::multiply);
        Costs cost = actions.stream()
                .map(action -> Stepper.cost(action.task()))
                .reduce(analysis.instance().initialCost(), Costs::add);
        return new Execution(
                Stream.of(actions.subList(0, before), actions.subList(before, actions.size()))
                        .flatMap(part -> Steps.of(part).stream())
                        .toList(),
                result(end),
                cost.ticks().toBigFraction(),
                Optional.of(probability.toBigFraction()),
                process.isEndless(end) ? Optional.of(Termination.NEVER) : Optional.empty(),
                cost.charges());
    }

    /** Goes on from {@code entry} up to the next coin. Its children share the room by their probabilities. */
    private Scheduler.Node node(int first, TracePosition parent, TracePosition entry, Rational probability, int room) {
        List<Edge> certain = certainPath(first);
        int state = certain.isEmpty() ? first : certain.get(certain.size() - 1).target(mdp);
        TracePosition here = follow(entry, certain);
        List<Scheduler.Node> children = new ArrayList<>();
        int branches = mdp.isTerminal(state)
                ? 0
                : mdp.distribution(solution.choice(state)).size();
        for (int branch = 0; branch < branches && branches <= room; branch++) {
            Edge edge = new Edge(state, solution.choice(state), branch);
            int share = (int) ((room - branches) * edge.probability(mdp).doubleValue());
            children.add(node(edge.target(mdp), here, follow(here, List.of(edge)), edge.probability(mdp), share));
        }
        return new Scheduler.Node(
                probability.toBigFraction(),
                Steps.of(here.since(parent)),
                exactly(solution.value(state)),
                result(state),
                List.copyOf(children));
    }

    private Scheduler.Loop loop() {
        CostCycle loop = new CostCycle(process.solver(), budget);
        TracePosition entry = follow(start, loop.wayIn());
        return new Scheduler.Loop(
                Steps.of(entry.actions()),
                Steps.of(follow(entry, loop.round()).since(entry)),
                Steps.of(follow(entry, loop.wayOut()).since(entry)));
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
