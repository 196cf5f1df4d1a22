package dev.lodestar.coupling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Extreme;
import dev.lodestar.Termination;
import dev.lodestar.mdp.BruteForce;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.RandomProcesses;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

/** Each way of deciding refinement, against coupling the distribution of every deterministic scheduler. */
class RefinementSolverTest {
    private static final Budget BUDGET = Budget.unlimited();

    private static ResultDistributions side(Random random, int size) {
        while (true) {
            Solver solver = new Solver(RandomProcesses.of(random, size, random.nextBoolean()), BUDGET);
            if (solver.ending() != Termination.NEVER && new ResultDistributions(solver).results().length > 1) {
                return new ResultDistributions(solver);
            }
        }
    }

    private static List<Rational[]> distributions(ResultDistributions side) {
        Mdp mdp = side.process();
        return new BruteForce(mdp)
                .policies.stream()
                        .filter(policy -> BruteForce.counts(mdp, policy))
                        .map(policy -> Arrays.stream(side.results())
                                .mapToObj(result -> BruteForce.value(
                                        mdp, policy, Objective.ofPayoff(state -> Rational.of(state == result ? 1 : 0))))
                                .toList())
                        .distinct()
                        .map(masses -> masses.toArray(Rational[]::new))
                        .toList();
    }

    @Property(tries = 3000, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyMethodAgreesWithBruteForce(@ForAll long seed) {
        Random random = new Random(seed);
        ResultDistributions program = side(random, 7);
        ResultDistributions model = side(random, 9);
        List<Integer> results = Arrays.stream(program.results()).boxed().toList();
        int[][] partners =
                Relation.of(results, model.results(), state -> state, (left, right) -> random.nextInt(3) > 0, BUDGET);
        boolean holds = distributions(program).stream()
                .allMatch(masses -> CouplingLinearProgram.decide(model.solver(), new Demand(masses, partners), BUDGET)
                        instanceof Proof.Joint);
        boolean isSimulated = new SimulationSearch(program, model, partners, new WorkBudget(BUDGET)).find() != null;

        RefinementSolver.Answer answer =
                RefinementSolver.decide(program, model, partners, Rational::of, Rational::of, BUDGET);

        assertThat(answer instanceof RefinementSolver.Separated).isEqualTo(!holds);
        assertThat(holds || !isSimulated).isTrue();
        if (holds) {
            assertThat(RefinementSolver.example(program, model, partners, BUDGET))
                    .isNotEmpty();
        }
        Statistics.collect(isSimulated ? "simulated" : holds ? "coupled only as a whole" : "refuted");
        Statistics.coverage(seen -> Stream.of("simulated", "coupled only as a whole", "refuted")
                .forEach(kind -> seen.check(kind).count(n -> n > 5)));
    }

    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    void aProcessSimulatesItself(@ForAll long seed) {
        ResultDistributions side = side(new Random(seed), 25);
        int[][] same = Arrays.stream(side.results())
                .mapToObj(result -> new int[] {result})
                .toArray(int[][]::new);

        assertThat(new Simulation(side, side, same, 1, new WorkBudget(BUDGET)).find())
                .isPositive();
        assertThat(new Simulation(side, side, same, 16, new WorkBudget(BUDGET)).find())
                .isPositive();
    }

    /** Not looking at a coin must give the model no distribution that it lacks. */
    @Property(tries = 500, seed = "4", shrinking = ShrinkingMode.OFF)
    void hiddenTossesChangeNoExtremum(@ForAll long seed) {
        Random random = new Random(seed);
        ResultDistributions model = side(random, 14);
        ResultDistributions hidden = DeferredTosses.all(model, new WorkBudget(BUDGET));

        assertThat(hidden.results()).isEqualTo(model.results());
        for (int round = 0; round < 5; round++) {
            Rational[] weights = random.ints(model.results().length, -9, 10)
                    .mapToObj(Rational::of)
                    .toArray(Rational[]::new);
            assertThat(hidden.best(weights).value(0))
                    .isEqualTo(model.best(weights).value(0));
        }
        Statistics.collect(hidden.process().size() > model.process().size());
        Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 50));
    }

    @Property(tries = 500, seed = "5", shrinking = ShrinkingMode.OFF)
    void theGraphAloneSaysWhatIsReachedAlmostSurely(@ForAll long seed) {
        Random random = new Random(seed);
        ResultDistributions side = side(random, 20);
        BitSet goal = new BitSet();
        Arrays.stream(side.results()).filter(result -> random.nextInt(3) > 0).forEach(goal::set);
        Solution reach = side.solver().solve(Objective.ofReaching(goal::get), Extreme.MAX);

        assertThat(new AlmostSureReach(side, new WorkBudget(BUDGET))
                        .of(goal).stream().toArray())
                .isEqualTo(IntStream.range(0, side.process().size())
                        .filter(state ->
                                side.reaches(state) && reach.value(state).equals(Rational.ONE))
                        .toArray());
    }

    /** A method that is stopped again and again must come to the answer that it gives in one go. */
    @Property(tries = 300, seed = "6", shrinking = ShrinkingMode.OFF)
    void aMethodGoesOnWhereItsTurnEnded(@ForAll long seed, @ForAll boolean simulates) {
        Random random = new Random(seed);
        ResultDistributions program = side(random, 9);
        ResultDistributions model = side(random, 12);
        int[][] partners = Relation.of(
                Arrays.stream(program.results()).boxed().toList(),
                model.results(),
                state -> state,
                (left, right) -> random.nextInt(4) > 0,
                BUDGET);
        List<Class<?>> answers = new ArrayList<>();
        for (long allowance : new long[] {1, Long.MAX_VALUE}) {
            WorkBudget work = new WorkBudget(BUDGET);
            SimulationSearch simulations = new SimulationSearch(program, model, partners, work);
            VertexEnumeration vertices = new VertexEnumeration(
                    program, model, partners, new SeparatorSearch(program, model, partners, BUDGET), work);
            for (work.allowance = allowance; ; work.allowance *= 2) {
                try {
                    RefinementSolver.Answer answer =
                            simulates ? simulations.find() : vertices.enumerate(RefinementSolver.MAX_VERTICES, true);
                    answers.add(answer == null ? null : answer.getClass());
                    break;
                } catch (WorkBudget.Exhausted e) {
                    assertThat(work.spent()).isGreaterThan(work.allowance);
                }
            }
        }

        assertThat(answers.get(0)).isEqualTo(answers.get(1));
    }

    @Example
    void twoLargeDistributionsAreComparedDirectly() {
        int[] even = IntStream.range(0, 3 * RefinementSolver.MAX_RESULTS)
                .map(result -> 2)
                .toArray();
        int[] uneven = even.clone();
        uneven[even.length - 2] = 1;
        uneven[even.length - 1] = 3;

        assertThat(RefinementSolver.decide(
                        toss(even), toss(even), sameResults(even.length), state -> null, state -> null, BUDGET))
                .isEqualTo(new RefinementSolver.Enumerated(1));
        assertThat(RefinementSolver.decide(
                        toss(even), toss(uneven), sameResults(even.length), state -> null, state -> null, BUDGET))
                .isInstanceOf(RefinementSolver.Separated.class);
    }

    private static ResultDistributions toss(int[] weights) {
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder rows = new Mdp.Builder();
        rows.choice(
                distributions.of(RandomProcesses.normalised(weights), Rational.ZERO),
                IntStream.rangeClosed(1, weights.length).toArray());
        IntStream.rangeClosed(0, weights.length).forEach(state -> rows.endState());
        return new ResultDistributions(new Solver(rows.build(distributions), BUDGET));
    }

    private static int[][] sameResults(int count) {
        int[] results = IntStream.rangeClosed(1, count).toArray();
        return Relation.equality(Arrays.stream(results).boxed().toList(), results, state -> state);
    }

    @Example
    void whatIsTooLargeToEnumerateIsSimulatedOrSeparated() {
        int count = RefinementSolver.MAX_RESULTS + 1;
        int[] even = IntStream.range(0, count).map(result -> 1).toArray();
        ResultDistributions choice = wide(IntStream::of);
        int[][] lastIsAlone = sameResults(count);
        lastIsAlone[count - 1] = new int[0];

        assertThat(RefinementSolver.decide(choice, choice, sameResults(count), state -> null, state -> null, BUDGET))
                .isInstanceOf(RefinementSolver.Simulated.class);
        assertThat(RefinementSolver.decide(choice, choice, lastIsAlone, state -> null, state -> null, BUDGET))
                .isInstanceOf(RefinementSolver.Separated.class);
        assertThat(RefinementSolver.decide(
                        choice, toss(even), sameResults(count), state -> null, state -> null, BUDGET))
                .isInstanceOf(RefinementSolver.Separated.class);
    }

    /** A choice among even tosses, each between the results that it lists. There are too many results to enumerate. */
    private static ResultDistributions wide(IntFunction<IntStream> tosses) {
        int count = RefinementSolver.MAX_RESULTS + 1;
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder rows = new Mdp.Builder();
        for (int choice = 0; choice < count; choice++) {
            int[] results =
                    tosses.apply(choice).map(result -> 1 + result % count).toArray();
            rows.choice(
                    distributions.of(
                            Collections.nCopies(results.length, Rational.of(1, results.length)), Rational.ZERO),
                    results);
        }
        IntStream.rangeClosed(0, count).forEach(state -> rows.endState());
        return new ResultDistributions(new Solver(rows.build(distributions), BUDGET));
    }

    private static void assertSeparated(IntFunction<IntStream> program, IntFunction<IntStream> model) {
        int[][] same = sameResults(RefinementSolver.MAX_RESULTS + 1);

        assertThat(RefinementSolver.decide(wide(program), wide(model), same, state -> null, state -> null, BUDGET))
                .isInstanceOf(RefinementSolver.Separated.class);
    }

    @Example
    void aResultThatCanBeTooLikelySeparates() {
        assertSeparated(IntStream::of, choice -> choice == 0 ? IntStream.of(0, 1) : IntStream.of(choice));
    }

    @Example
    void aResultThatCanBeTooRareSeparates() {
        assertSeparated(
                choice -> choice == 0
                        ? IntStream.concat(
                                IntStream.range(0, 200),
                                IntStream.generate(() -> 0).limit(99))
                        : IntStream.of(0, choice),
                choice -> IntStream.of(0, choice));
    }

    @Example
    void aRandomFunctionSeparatesWhatNoSingleResultDoes() {
        assertSeparated(
                choice -> IntStream.of(choice, choice + 1),
                choice -> IntStream.concat(IntStream.range(choice, choice + 5), IntStream.of(choice, choice, choice)));
    }

    @Example
    void aDifferenceInTheMeanIsTheRefutationGiven() {
        ResultDistributions low = toss(new int[] {2, 1, 1});
        ResultDistributions high = toss(new int[] {1, 1, 2});

        assertThat(RefinementSolver.decide(high, low, sameResults(3), Rational::of, Rational::of, BUDGET)
                        .describe())
                .endsWith("reaches 9/4, and in the model at most 7/4");
        assertThat(RefinementSolver.decide(low, high, sameResults(3), Rational::of, Rational::of, BUDGET)
                        .describe())
                .endsWith("reaches -7/4, and in the model at most -9/4");
    }

    /** The enumeration must find every point that is not a mixture of the others. */
    @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
    void theHullMissesNoVertex(@ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int dimension) {
        Random random = new Random(seed);
        int used = Math.max(2, dimension - random.nextInt(3)); // The points may lie in a face.
        List<Rational[]> points = Stream.generate(() -> {
                    Rational[] point = Vectors.zero(dimension);
                    random.ints(6, 0, used).forEach(at -> point[at] = point[at].add(Rational.of(1, 6)));
                    return point;
                })
                .limit(1 + random.nextInt(25))
                .toList();
        ConvexHull hull = new ConvexHull(dimension, new WorkBudget(BUDGET));
        List<Rational[]> found = new ArrayList<>();
        for (Rational[] open = hull.open(); open != null; open = hull.open()) {
            Rational[] normal = open;
            Rational[] furthest = Collections.max(points, Comparator.comparing(point -> Vectors.dot(normal, point)));
            if (Vectors.dot(normal, furthest).signum() > 0) {
                found.add(furthest);
                hull.add(furthest);
            } else {
                hull.confirm();
            }
        }

        assertThat(points).allMatch(point -> isMixture(point, found));
    }

    private static boolean isMixture(Rational[] point, List<Rational[]> corners) {
        Simplex<Rational[]> simplex = new Simplex<>(point);
        while (!simplex.isSolved()) {
            Rational[] best = Collections.max(corners, Comparator.comparing(simplex::gain));
            if (simplex.gain(best).signum() <= 0) {
                return false;
            }
            simplex.enter(best, best);
        }
        return true;
    }
}
