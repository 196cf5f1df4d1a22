package dev.lodestar.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Analyses;
import dev.lodestar.Extreme;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.ConcreteRun;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.solver.Solver;
import dev.lodestar.query.Optimum;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * Replays the optimal scheduler, thread by thread, on the plain semantics. That makes a Markov chain in which no
 * reduction, renaming or symmetry has a part, and its value must be the bound.
 */
class ReplayTest {
    private static final int MAX_NODES = 4000;

    /** A point in the steps of one transition. At a leaf, the transition is over. */
    private static final class Node {
        final ConcreteRun run;
        final Map<Value, Node> next = new HashMap<>();
        Map<List<Object>, Node> siblings;
        Action action;
        TracePosition position;
        int state;
        int number = -1;

        Node(ConcreteRun run) {
            this.run = run;
        }
    }

    private final Stepper stepper = new Stepper(Budget.unlimited());

    @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
    void theSchedulerEndsTheRunAndReachesTheBound(
            @ForAll long seed, @ForAll Extreme direction, @ForAll boolean ofCost) {
        String text = seed % 4 == 0 ? RandomPrograms.ballasted(RandomPrograms.of(seed)) : RandomPrograms.of(seed);
        Analysis analysis = Analyses.of(text, Scheduling.ADAPTIVE, true);
        Assume.that(analysis.hasBounds());
        Query query = analysis.instance()
                .script()
                .askedQueries(ofCost ? "E(cost)" : "E((fst result * 7 + snd result * 13) mod 5)")
                .get(0)
                .item();
        Solution solution =
                ((Optimum.Policy) analysis.question(query).witness(direction).optimum()).solution();
        Assume.that(!solution.isInfinite(0));
        Map<Integer, Value> results = new HashMap<>();
        Mdp chain = replay(analysis, solution, results);
        Assume.that(chain != null); // A loop that allocates never comes back to the same plain state.
        Solver solver = new Solver(chain, Budget.unlimited());
        Objective objective =
                ofCost ? Objective.ofCost(Rational.ZERO) : Objective.ofPayoff(state -> hash(results.get(state)));

        assertThat(solver.ending()).as(text).isEqualTo(Termination.ALWAYS);
        assertThat(solver.solve(objective, direction).value(0)).as(text).isEqualTo(solution.value(0));
    }

    private static Rational hash(Value pair) {
        List<Long> parts = ((Compound) pair)
                .items().stream().map(part -> ((Num) part).value().longValue()).toList();
        return Rational.of(Math.floorMod(parts.get(0) * 7 + parts.get(1) * 13, 5));
    }

    private Mdp replay(Analysis analysis, Solution solution, Map<Integer, Value> results) {
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder rows = new Mdp.Builder();
        Map<List<Object>, Node> starts = new HashMap<>();
        Node first = new Node(new ConcreteRun(analysis.instance().start(), Costs.NONE));
        first.position = analysis.process().explorer().start();
        first.number = 0;
        List<Node> nodes = new ArrayList<>(List.of(first));
        for (int index = 0; index < nodes.size(); index++) {
            Node node = nodes.get(index);
            if (node.action == null) {
                plan(node, analysis.solver(), solution);
            }
            Task task = node.run.candidates().get(node.action.thread());
            if (task.endsRun()) {
                results.put(index, task.result());
            } else {
                List<Rational> probabilities = new ArrayList<>();
                IntArrayList targets = new IntArrayList();
                for (Move move : moves(node)) {
                    // An outcome that the trace does not show was merged with one that it does.
                    Node target = node.next.containsKey(move.result())
                            ? node.next.get(move.result())
                            : merged(node, after(node, move));
                    if (target.position != null) {
                        Node leaf = target;
                        target = starts.computeIfAbsent(
                                List.of(leaf.state, leaf.run.snapshot(), leaf.position.threads()), key -> leaf);
                    }
                    if (target.number < 0) {
                        target.number = nodes.size();
                        nodes.add(target);
                    }
                    probabilities.add(move.probability());
                    targets.add(target.number);
                }
                rows.choice(distributions.of(probabilities, Stepper.cost(task).ticks()), targets.toIntArray());
            }
            rows.endState();
            if (nodes.size() > MAX_NODES) {
                return null;
            }
        }
        return rows.build(distributions);
    }

    /** Lays out the traces of the chosen transition below the node, and checks that the plain semantics can take them. */
    private void plan(Node root, Solver solver, Solution solution) {
        Map<List<Object>, Node> siblings = new HashMap<>();
        int choice = solution.choice(root.state);
        for (int branch = 0; branch < solver.process().distribution(choice).size(); branch++) {
            Edge edge = new Edge(root.state, choice, branch);
            TracePosition target = root.position.follow(solver.offsetInWhole(edge));
            Node node = root;
            for (Action action : target.since(root.position)) {
                node.action = action;
                node.siblings = siblings;
                if (action.task().endsRun()) {
                    return;
                }
                List<Move> moves = moves(node);
                Move move = moves.size() == 1
                        ? moves.get(0)
                        : moves.stream()
                                .filter(each -> each.result().equals(action.result()))
                                .findFirst()
                                .orElseThrow();
                if (!node.next.containsKey(move.result())) {
                    Node next = new Node(after(node, move));
                    node.next.put(move.result(), next);
                    siblings.put(next.run.snapshot(), next);
                }
                node = node.next.get(move.result());
            }
            node.position = target;
            node.state = edge.target(solver.process());
        }
    }

    /** The point of the traces that an outcome equals; or, if there is none yet, the same thread's next toss. */
    private static Node merged(Node from, ConcreteRun run) {
        return from.siblings.computeIfAbsent(run.snapshot(), snapshot -> {
            Node node = new Node(run);
            node.action = new Action(from.action.thread(), run.candidates().get(from.action.thread()), Compound.UNIT);
            node.siblings = from.siblings;
            assertThat(node.action.task().effect().isToss()).isTrue();
            return node;
        });
    }

    /** Of a choice, only the option that the scheduler took. */
    private List<Move> moves(Node node) {
        Task task = node.run.candidates().get(node.action.thread());
        assertThat(task.span()).isEqualTo(node.action.task().span());
        List<Move> moves = stepper.step(task, node.run.memory());
        assertThat(moves).as("the thread can step").isNotEmpty();
        if (task.effect() != Effect.CHOOSE) {
            return moves;
        }
        return moves.stream()
                .filter(move -> move.result().shape() == node.action.result().shape())
                .limit(1)
                .toList();
    }

    private static ConcreteRun after(Node node, Move move) {
        ConcreteRun run = new ConcreteRun(node.run);
        run.apply(node.action.thread(), move);
        return run;
    }
}
