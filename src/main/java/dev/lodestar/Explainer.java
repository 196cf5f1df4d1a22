package dev.lodestar;

import dev.lodestar.checks.Analysis;
import dev.lodestar.explore.Action;
import dev.lodestar.explore.Position;
import dev.lodestar.machine.Cell;
import dev.lodestar.machine.Compound;
import dev.lodestar.machine.Effect;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Value;
import dev.lodestar.machine.Variables;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Lottery;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Occupation;
import dev.lodestar.mdp.Paths;
import dev.lodestar.mdp.PayingLoop;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.Solution;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a solution as a {@link Scheduler}, by following its choices through the program. */
final class Explainer {
    private static final int TURNS = 3;
    private static final int RUNS = 2;
    private static final int TREE_NODES = 60;
    private static final int STEPS_IN_NODE = 40;

    private record Stake(int state, int worst, Rational visits, Rational weight) {}

    private final Analysis analysis;
    private final Mdp mdp;
    private final Objective objective;
    private final Solution solution;
    private final Position start;
    private final Budget budget;

    private Explainer(Analysis analysis, Objective objective, Direction direction) {
        this.analysis = analysis;
        this.mdp = analysis.solver().process();
        this.objective = objective;
        this.budget = analysis.engine().budget();
        budget.enter("explaining");
        this.solution = analysis.solver().solve(objective, direction);
        this.start = analysis.start();
    }

    static Scheduler explain(Analysis analysis, String query, Objective objective, Direction direction) {
        return new Explainer(analysis, objective, direction).scheduler(query, Extreme.valueOf(direction.name()));
    }

    private Scheduler scheduler(String query, Extreme extreme) {
        Bound value = Results.bound(Enclosure.of(solution));
        if (solution.isInfinite(0)) {
            return new Scheduler(query, extreme, value, List.of(), List.of(), Optional.empty(), Optional.of(loop()));
        }
        Paths paths = new Paths(mdp, 0, (state, choice) -> solution.choice(state) == choice, state -> false, budget);
        List<Execution> runs = paths.states().stream()
                .filter(mdp::isTerminal)
                .limit(RUNS)
                .map(end -> run(paths.to(end), end))
                .toList();
        List<Scheduler.Turn> turns = stakes().stream()
                .map(stake -> turn(stake, follow(start, paths.to(stake.state))))
                .toList();
        return new Scheduler(
                query,
                extreme,
                value,
                turns,
                runs,
                Optional.of(node(0, start, start, Rational.ONE, TREE_NODES)),
                Optional.empty());
    }

    /** A decision weighs as much as it can lose, times how often it is met. */
    private List<Stake> stakes() {
        List<Stake> stakes = new ArrayList<>();
        for (Int2ObjectMap.Entry<Rational> visit :
                Occupation.of(mdp, 0, solution::choice, budget).int2ObjectEntrySet()) {
            budget.check();
            int state = visit.getIntKey();
            Stake most = new Stake(state, -1, visit.getValue(), Rational.ZERO);
            for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
                Rational weight =
                        valueOf(choice).subtract(solution.value(state)).abs().multiply(visit.getValue());
                most = weight.compareTo(most.weight) > 0 ? new Stake(state, choice, visit.getValue(), weight) : most;
            }
            if (most.worst >= 0) {
                stakes.add(most);
            }
        }
        // A decision that could be put off comes again with the same stakes. The last time is the telling one.
        Collections.reverse(stakes);
        stakes.sort(Comparator.comparing(Stake::weight).reversed());
        Set<List<Rational>> seen = new HashSet<>();
        return stakes.stream()
                .filter(stake -> seen.add(List.of(stake.visits, stake.weight, solution.value(stake.state))))
                .limit(TURNS)
                .toList();
    }

    private Rational valueOf(int choice) {
        Lottery lottery = mdp.lottery(choice);
        Rational sum = objective.countsCost() ? lottery.cost() : Rational.ZERO;
        for (int branch = 0; branch < lottery.size(); branch++) {
            sum = sum.add(lottery.probability(branch).multiply(solution.value(mdp.target(choice, branch))));
        }
        return sum;
    }

    private Scheduler.Turn turn(Stake stake, Position here) {
        Map<String, String> cells = new LinkedHashMap<>();
        List<Scheduler.Waiting> threads = new ArrayList<>();
        here.threads().forEach((name, task) -> {
            Map<String, String> variables = new LinkedHashMap<>();
            Variables.of(task).forEach((variable, value) -> {
                String content = Arrays.stream(Variables.cellsOf(value))
                        .limit(16)
                        .mapToObj(cell -> here.content(cell).toString())
                        .collect(Collectors.joining("; "));
                String shown =
                        value instanceof Cell ? content : "[" + content + (value.cells().length > 16 ? "; ...]" : "]");
                if (content.isEmpty()) {
                    variables.put(variable, value.toString());
                } else if (!cells.computeIfAbsent(variable, key -> shown).equals(shown)) {
                    variables.put("!" + variable, shown); // Another thread has another cell by this name.
                }
            });
            if (task.effect() != Effect.JOIN_ALL) {
                threads.add(new Scheduler.Waiting(
                        Results.step(new Action(name, task, Compound.UNIT), false),
                        Collections.unmodifiableMap(variables)));
            }
        });
        return new Scheduler.Turn(
                stake.visits.toBigFraction(),
                List.copyOf(threads),
                Collections.unmodifiableMap(cells),
                option(here, stake.state, solution.choice(stake.state)),
                option(here, stake.state, stake.worst));
    }

    private Scheduler.Option option(Position here, int state, int choice) {
        Mdp.ChoiceFilter policy = (at, option) -> solution.choice(at) == option;
        Edge edge = likeliest(state, choice);
        List<Edge> rest = new Paths(mdp, edge.target(mdp), policy, mdp::isTerminal, budget).toLast();
        List<Action> actions = follow(
                        follow(here, List.of(edge)), rest.subList(0, Math.min(STEPS_IN_NODE, rest.size())))
                .since(here);
        Action first = actions.get(0);
        return new Scheduler.Option(
                Results.step(first, first.task().effect() == Effect.CHOOSE),
                exactly(valueOf(choice)),
                Results.steps(actions));
    }

    private Edge likeliest(int state, int choice) {
        return IntStream.range(0, mdp.lottery(choice).size())
                .mapToObj(branch -> new Edge(state, choice, branch))
                .max(Comparator.comparing(edge -> edge.probability(mdp)))
                .orElseThrow();
    }

    /** The scheduler's choices from a state up to one with a coin. */
    private List<Edge> certainPath(int from) {
        List<Edge> path = new ArrayList<>();
        for (int state = from;
                path.size() < STEPS_IN_NODE
                        && !mdp.isTerminal(state)
                        && mdp.lottery(solution.choice(state)).size() == 1;
                state = mdp.target(solution.choice(state), 0)) {
            path.add(new Edge(state, solution.choice(state), 0));
        }
        return path;
    }

    private Execution run(List<Edge> path, int end) {
        List<Action> actions = follow(start, path).actions();
        Rational probability =
                path.stream().map(edge -> edge.probability(mdp)).reduce(Rational.ONE, Rational::multiply);
        Rational cost = actions.stream()
                .map(action -> Stepper.cost(action.task()))
                .reduce(analysis.instance().initialCost(), Rational::add);
        return new Execution(
                Results.steps(actions),
                result(end),
                cost.toBigFraction(),
                Optional.of(probability.toBigFraction()),
                Optional.empty());
    }

    /** Goes on from {@code entry} up to the next coin. Its children share the room by their probabilities. */
    private Scheduler.Node node(int first, Position parent, Position entry, Rational probability, int room) {
        List<Edge> certain = certainPath(first);
        int state = certain.isEmpty() ? first : certain.get(certain.size() - 1).target(mdp);
        Position here = follow(entry, certain);
        List<Scheduler.Node> children = new ArrayList<>();
        int branches =
                mdp.isTerminal(state) ? 0 : mdp.lottery(solution.choice(state)).size();
        for (int branch = 0; branch < branches && branches <= room; branch++) {
            Edge edge = new Edge(state, solution.choice(state), branch);
            int share = (int) ((room - branches) * edge.probability(mdp).doubleValue());
            children.add(node(edge.target(mdp), here, follow(here, List.of(edge)), edge.probability(mdp), share));
        }
        return new Scheduler.Node(
                probability.toBigFraction(),
                Results.steps(here.since(parent)),
                exactly(solution.value(state)),
                result(state),
                List.copyOf(children));
    }

    private Scheduler.Loop loop() {
        PayingLoop loop = new PayingLoop(analysis.solver(), budget);
        Position entry = follow(start, loop.wayIn());
        // A choice has a cost if any of its outcomes ticks, and the model does not say which.
        for (int branch = 0; ; branch++) {
            List<Action> round = follow(entry, loop.round(branch)).since(entry);
            if (round.stream().anyMatch(action -> !Stepper.cost(action.task()).isZero())) {
                return new Scheduler.Loop(
                        Results.steps(entry.actions()),
                        Results.steps(round),
                        Results.steps(follow(entry, loop.wayOut()).since(entry)));
            }
        }
    }

    private Position follow(Position from, List<Edge> path) {
        Position position = from;
        for (Edge edge : path) {
            budget.check();
            position = position.follow(analysis.solver().offsetInWhole(edge));
        }
        return position;
    }

    private Optional<String> result(int state) {
        return Optional.ofNullable(analysis.model().results().get(state)).map(Value::toString);
    }

    private static Bound exactly(Rational value) {
        return Results.bound(new Enclosure(value, value));
    }
}
