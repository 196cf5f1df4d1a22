package dev.lodestar.coupling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.mdp.BruteForce;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.Ending;
import dev.lodestar.mdp.Lotteries;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.RandomProcesses;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.Solution;
import dev.lodestar.mdp.Solver;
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
class RefinerTest {
    private static final Budget BUDGET = Budget.unlimited();

    private static Side side(Random random, int size) {
        while (true) {
            Solver solver = new Solver(RandomProcesses.of(random, size, random.nextBoolean()), BUDGET);
            if (solver.ending() != Ending.NEVER && new Side(solver).results().length > 1) {
                return new Side(solver);
            }
        }
    }

    private static List<Rational[]> distributions(Side side) {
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
        Side program = side(random, 7);
        Side model = side(random, 9);
        List<Integer> results = Arrays.stream(program.results()).boxed().toList();
        int[][] partners =
                Relation.of(results, model.results(), state -> state, (left, right) -> random.nextInt(3) > 0, BUDGET);
        boolean holds = distributions(program).stream()
                .allMatch(masses ->
                        Cover.decide(model.solver(), new Demand(masses, partners), BUDGET) instanceof Proof.Joint);
        boolean isSimulated = new Simulations(program, model, partners, new Work(BUDGET)).find() != null;

        Refiner.Answer answer = Refiner.decide(program, model, partners, Rational::of, Rational::of, BUDGET);

        assertThat(answer instanceof Refiner.Separated).isEqualTo(!holds);
        assertThat(holds || !isSimulated).isTrue();
        if (holds) {
            assertThat(Refiner.example(program, model, partners, BUDGET)).isNotEmpty();
        }
        Statistics.collect(isSimulated ? "simulated" : holds ? "coupled only as a whole" : "refuted");
        Statistics.coverage(seen -> Stream.of("simulated", "coupled only as a whole", "refuted")
                .forEach(kind -> seen.check(kind).count(n -> n > 5)));
    }

    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    void aProcessSimulatesItself(@ForAll long seed) {
        Side side = side(new Random(seed), 25);
        int[][] same = Arrays.stream(side.results())
                .mapToObj(result -> new int[] {result})
                .toArray(int[][]::new);

        assertThat(new Simulation(side, side, same, 1, new Work(BUDGET)).find()).isPositive();
        assertThat(new Simulation(side, side, same, 16, new Work(BUDGET)).find())
                .isPositive();
    }

    /** Not looking at a coin must give the model no distribution that it lacks. */
    @Property(tries = 500, seed = "4", shrinking = ShrinkingMode.OFF)
    void hiddenTossesChangeNoExtremum(@ForAll long seed) {
        Random random = new Random(seed);
        Side model = side(random, 14);
        Side hidden = HiddenTosses.all(model, new Work(BUDGET));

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
        Side side = side(random, 20);
        BitSet goal = new BitSet();
        Arrays.stream(side.results()).filter(result -> random.nextInt(3) > 0).forEach(goal::set);
        Solution reach = side.solver().solve(Objective.ofReaching(goal::get), Direction.MAX);

        assertThat(new AlmostSureReach(side, new Work(BUDGET)).of(goal).stream().toArray())
                .isEqualTo(IntStream.range(0, side.process().size())
                        .filter(state ->
                                side.reaches(state) && reach.value(state).equals(Rational.ONE))
                        .toArray());
    }

    /** A method that is stopped again and again must come to the answer that it gives in one go. */
    @Property(tries = 300, seed = "6", shrinking = ShrinkingMode.OFF)
    void aMethodGoesOnWhereItsTurnEnded(@ForAll long seed, @ForAll boolean simulates) {
        Random random = new Random(seed);
        Side program = side(random, 9);
        Side model = side(random, 12);
        int[][] partners = Relation.of(
                Arrays.stream(program.results()).boxed().toList(),
                model.results(),
                state -> state,
                (left, right) -> random.nextInt(4) > 0,
                BUDGET);
        List<Class<?>> answers = new ArrayList<>();
        for (long allowance : new long[] {1, Long.MAX_VALUE}) {
            Work work = new Work(BUDGET);
            Simulations simulations = new Simulations(program, model, partners, work);
            Vertices vertices =
                    new Vertices(program, model, partners, new Separators(program, model, partners, BUDGET), work);
            for (work.allowance = allowance; ; work.allowance *= 2) {
                try {
                    Refiner.Answer answer =
                            simulates ? simulations.find() : vertices.enumerate(Refiner.MAX_VERTICES, true);
                    answers.add(answer == null ? null : answer.getClass());
                    break;
                } catch (Work.Exhausted e) {
                    assertThat(work.spent()).isGreaterThan(work.allowance);
                }
            }
        }

        assertThat(answers.get(0)).isEqualTo(answers.get(1));
    }

    @Example
    void twoLargeDistributionsAreComparedDirectly() {
        int[] even =
                IntStream.range(0, 3 * Refiner.MAX_RESULTS).map(result -> 2).toArray();
        int[] uneven = even.clone();
        uneven[even.length - 2] = 1;
        uneven[even.length - 1] = 3;

        assertThat(Refiner.decide(
                        toss(even), toss(even), sameResults(even.length), state -> null, state -> null, BUDGET))
                .isEqualTo(new Refiner.Enumerated(1));
        assertThat(Refiner.decide(
                        toss(even), toss(uneven), sameResults(even.length), state -> null, state -> null, BUDGET))
                .isInstanceOf(Refiner.Separated.class);
    }

    private static Side toss(int[] weights) {
        Lotteries lotteries = new Lotteries();
        Mdp.Builder rows = new Mdp.Builder();
        rows.choice(
                lotteries.of(RandomProcesses.normalised(weights), Rational.ZERO),
                IntStream.rangeClosed(1, weights.length).toArray());
        IntStream.rangeClosed(0, weights.length).forEach(state -> rows.endState());
        return new Side(new Solver(rows.build(lotteries), BUDGET));
    }

    private static int[][] sameResults(int count) {
        int[] results = IntStream.rangeClosed(1, count).toArray();
        return Relation.equality(Arrays.stream(results).boxed().toList(), results, state -> state);
    }

    @Example
    void whatIsTooLargeToEnumerateIsSimulatedOrSeparated() {
        int count = Refiner.MAX_RESULTS + 1;
        int[] even = IntStream.range(0, count).map(result -> 1).toArray();
        Side choice = wide(IntStream::of);
        int[][] lastIsAlone = sameResults(count);
        lastIsAlone[count - 1] = new int[0];

        assertThat(Refiner.decide(choice, choice, sameResults(count), state -> null, state -> null, BUDGET))
                .isInstanceOf(Refiner.Simulated.class);
        assertThat(Refiner.decide(choice, choice, lastIsAlone, state -> null, state -> null, BUDGET))
                .isInstanceOf(Refiner.Separated.class);
        assertThat(Refiner.decide(choice, toss(even), sameResults(count), state -> null, state -> null, BUDGET))
                .isInstanceOf(Refiner.Separated.class);
    }

    /** A choice among even tosses, each between the results that it lists. There are too many results to enumerate. */
    private static Side wide(IntFunction<IntStream> tosses) {
        int count = Refiner.MAX_RESULTS + 1;
        Lotteries lotteries = new Lotteries();
        Mdp.Builder rows = new Mdp.Builder();
        for (int choice = 0; choice < count; choice++) {
            int[] results =
                    tosses.apply(choice).map(result -> 1 + result % count).toArray();
            rows.choice(
                    lotteries.of(Collections.nCopies(results.length, Rational.of(1, results.length)), Rational.ZERO),
                    results);
        }
        IntStream.rangeClosed(0, count).forEach(state -> rows.endState());
        return new Side(new Solver(rows.build(lotteries), BUDGET));
    }

    private static void assertSeparated(IntFunction<IntStream> program, IntFunction<IntStream> model) {
        int[][] same = sameResults(Refiner.MAX_RESULTS + 1);

        assertThat(Refiner.decide(wide(program), wide(model), same, state -> null, state -> null, BUDGET))
                .isInstanceOf(Refiner.Separated.class);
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
        Side low = toss(new int[] {2, 1, 1});
        Side high = toss(new int[] {1, 1, 2});

        assertThat(Refiner.decide(high, low, sameResults(3), Rational::of, Rational::of, BUDGET)
                        .describe())
                .endsWith("reaches 9/4, and in the model at most 7/4");
        assertThat(Refiner.decide(low, high, sameResults(3), Rational::of, Rational::of, BUDGET)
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
        Hull hull = new Hull(dimension, new Work(BUDGET));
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
