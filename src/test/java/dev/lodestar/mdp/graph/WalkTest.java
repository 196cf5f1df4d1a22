package dev.lodestar.mdp.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.lodestar.Extreme;
import dev.lodestar.Termination;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.RandomProcesses;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.ExpectedVisits;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.solver.CostCycle;
import dev.lodestar.mdp.solver.Solver;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What explanations read off a process: visits, paths and loops. */
class WalkTest {
    private static final Budget BUDGET = Budget.unlimited();
    private static final Objective PAYOFF = Objective.ofPayoff(state -> Rational.of((state * 7L) % 11 - 5));

    private static Mdp process(long seed) {
        Random random = new Random(seed);
        return RandomProcesses.of(random, 2 + random.nextInt(20), true);
    }

    private static Solver solver(Mdp mdp) {
        Solver solver = new Solver(mdp, BUDGET);
        Assume.that(solver.ending() != Termination.NEVER);
        return solver;
    }

    private static List<Edge> edges(Mdp mdp, int state) {
        List<Edge> edges = new ArrayList<>();
        for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
            for (int branch = 0; branch < mdp.distribution(choice).size(); branch++) {
                edges.add(new Edge(state, choice, branch));
            }
        }
        return edges;
    }

    private static Rational probability(Mdp mdp, Edge edge) {
        return mdp.distribution(edge.choice()).probability(edge.branch());
    }

    /** Gives the state where the path ends. */
    private static int follow(Mdp mdp, int from, List<Edge> path) {
        int state = from;
        for (Edge edge : path) {
            assertThat(edges(mdp, state)).contains(edge);
            state = mdp.target(edge.choice(), edge.branch());
        }
        return state;
    }

    @Property(tries = 300, seed = "1")
    void visitsBalanceInEveryState(@ForAll long seed) {
        Solver solver = solver(process(seed));
        Mdp mdp = solver.process();
        Solution solution = solver.solve(PAYOFF, Extreme.MAX);
        Map<Integer, Rational> visits = ExpectedVisits.of(mdp, 0, solution::choice, BUDGET);

        Map<Integer, Rational> arriving = new HashMap<>(Map.of(0, Rational.ONE));
        visits.forEach((state, count) -> edges(mdp, state).stream()
                .filter(edge -> edge.choice() == solution.choice(state))
                .forEach(edge ->
                        arriving.merge(edge.target(mdp), count.multiply(probability(mdp, edge)), Rational::add)));
        assertThat(arriving).isEqualTo(visits);
    }

    @Property(tries = 200, seed = "2")
    void noStepMakesALikeliestPathLikelier(@ForAll long seed) {
        Mdp mdp = process(seed);
        LikeliestPaths paths = new LikeliestPaths(mdp, 0, (state, choice) -> true, state -> false, BUDGET);
        double[] likelihood = IntStream.range(0, mdp.size())
                .mapToDouble(state -> paths.to(state).stream()
                        .mapToDouble(edge -> probability(mdp, edge).doubleValue())
                        .reduce(1, (a, b) -> a * b))
                .toArray();

        assertThat(paths.states()).hasSize(mdp.size()).allSatisfy(state -> {
            assertThat(follow(mdp, 0, paths.to(state))).isEqualTo(state);
            assertThat(edges(mdp, state))
                    .allMatch(edge -> likelihood[state] * probability(mdp, edge).doubleValue()
                            < likelihood[edge.target(mdp)] * (1 + 1e-9));
        });
    }

    @Property(tries = 1000, seed = "3", maxDiscardRatio = 50)
    void aPayingLoopPaysComesBackAndCanBeLeft(@ForAll long seed) {
        Solver solver = solver(process(seed));
        Assume.that(solver.solve(Objective.ofCost(Rational.ZERO), Extreme.MAX).isInfinite(0));
        Mdp mdp = solver.process();
        CostCycle loop = new CostCycle(solver, BUDGET);
        int entry = follow(mdp, 0, loop.wayIn());

        assertThat(follow(mdp, entry, loop.round())).isEqualTo(entry);
        assertThat(mdp.distribution(loop.round().get(0).choice()).cost().signum())
                .isPositive();
        assertThat(mdp.isTerminal(follow(mdp, entry, loop.wayOut()))).isTrue();
    }

    @Example
    void aPayingLoopTakesNoShortCutThatMayEndTheRun() {
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder builder = new Mdp.Builder();
        builder.choice(distributions.of(List.of(Rational.ONE), Rational.ONE), 1);
        builder.endState();
        builder.choice(distributions.of(List.of(Rational.of(1, 2), Rational.of(1, 2)), Rational.ZERO), 0, 3);
        builder.choice(distributions.of(List.of(Rational.of(3, 4), Rational.of(1, 4)), Rational.ZERO), 1, 2);
        builder.endState();
        builder.choice(distributions.certain(), 0);
        builder.endState();
        builder.endState();

        assertThat(new CostCycle(solver(builder.build(distributions)), BUDGET).round())
                .extracting(Edge::state)
                .containsExactly(0, 1, 2);
    }

    @Example
    void aProcessThatNeverEndsHasNoValue() {
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder builder = new Mdp.Builder();
        builder.choice(distributions.certain(), 0);
        builder.endState();
        Solver solver = new Solver(builder.build(distributions), BUDGET);
        Objective cost = Objective.ofCost(Rational.ZERO);

        assertThatIllegalStateException().isThrownBy(() -> solver.solve(cost, Extreme.MIN));
        assertThatIllegalStateException().isThrownBy(() -> solver.enclose(cost, Extreme.MIN, 1e-9));
    }

    @Property(tries = 300, seed = "4")
    void anEdgeThatCountsIsFoundAgainInTheWholeProcess(@ForAll long seed) {
        Mdp whole = process(seed);
        Solver solver = solver(whole);

        for (int state = 0; state < whole.size(); state++) {
            List<Edge> edges = edges(solver.process(), state);
            assertThat(edges.stream().map(solver::offsetInWhole)).isSorted().doesNotHaveDuplicates();
            for (Edge edge : edges) {
                assertThat(whole.word(whole.first(state) + solver.offsetInWhole(edge)))
                        .isEqualTo(edge.target(solver.process()));
            }
        }
    }

    @Property(tries = 50, seed = "5")
    void aPartHasItsStopsAndTheChoicesThatStayInIt(@ForAll long seed) {
        Mdp mdp = process(seed);
        BitSet states = new BitSet();
        states.set(1, mdp.size());
        BitSet stops = new BitSet();
        IntStream.range(1, mdp.size()).filter(state -> state % 2 == 0).forEach(stops::set);
        Mdp part = mdp.part(states, stops);

        int size = mdp.size() - 1;
        assertThat(part.size()).isEqualTo(2 * size);
        for (int number = 0; number < size; number++) {
            Stream<Integer> kept = edges(mdp, number + 1).stream()
                    .filter(edge -> !mdp.mayEnter(edge.choice(), BitSet.valueOf(new long[] {1})))
                    .map(edge -> edge.target(mdp) - 1);
            assertThat(edges(part, number).stream().map(edge -> edge.target(part)))
                    .isEqualTo(Stream.concat(stops.get(number + 1) ? Stream.of(size + number) : Stream.empty(), kept)
                            .toList());
            assertThat(part.isTerminal(size + number)).isTrue();
        }
    }

    @Example
    void rowsThatAreAddedWholeMayCrossPages() {
        int[] words = IntStream.range(0, 600_000)
                .map(place -> place % 2 == 0 ? ~0 : place)
                .toArray();
        Mdp.Builder builder = new Mdp.Builder();
        builder.state(words, 0, 6, 3);
        builder.state(words, 6, words.length, words.length / 2 - 3);
        Mdp mdp = builder.build(new DistributionTable());

        assertThat(builder.size()).isEqualTo(2);
        assertThat(mdp.transitions()).isEqualTo(words.length / 2);
        assertThat(IntStream.range(0, mdp.end(1)).map(mdp::word).toArray()).isEqualTo(words);
    }
}
