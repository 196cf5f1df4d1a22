package dev.lodestar.mdp.interval;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Extreme;
import dev.lodestar.Termination;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.RandomProcesses;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.DixonLifting;
import dev.lodestar.mdp.exact.FloatPolicyIteration;
import dev.lodestar.mdp.exact.LinearSystem;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.exact.ValueTable;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.EndComponents;
import dev.lodestar.mdp.solver.Solver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Numbers that floating point gets wrong: near ties, cancellation, overflow, and loops that are hardly ever left. */
class RoundingTest {
    private static final Budget BUDGET = Budget.unlimited();

    private static Rational power(int exponent) {
        return Rational.of(10).pow(exponent);
    }

    private static List<Rational> probabilities(Random random, int count, int spread) {
        List<Rational> weights = Stream.generate(
                        () -> Rational.of(1 + random.nextInt(7)).multiply(power(spread * random.nextInt(2))))
                .limit(count)
                .toList();
        Rational total = weights.stream().reduce(Rational.ZERO, Rational::add);
        return weights.stream().map(weight -> weight.divide(total)).toList();
    }

    /** Each choice has its own results, and the last of them brings its value to within a hair of all the others'. */
    @Property(tries = 600, seed = "1")
    void theBestOfNearlyEqualChoicesIsFound(@ForAll long seed, @ForAll Extreme direction, @ForAll boolean countsCost) {
        Random random = new Random(seed);
        Rational scale = power(List.of(0, 0, 0, 20, -20, 307, -321).get(random.nextInt(7)));
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder builder = new Mdp.Builder();
        List<Rational> payoffs = new ArrayList<>(List.of(Rational.ZERO));
        List<Rational> values = new ArrayList<>();
        for (int choices = 2 + random.nextInt(5); choices > 0; choices--) {
            Distribution distribution = distributions.of(
                    probabilities(random, 1 + random.nextInt(9), 0), scale.multiply(Rational.of(random.nextInt(3), 3)));
            Rational value = scale.multiply(
                    Rational.ONE.add(Rational.of(random.nextInt(99)).multiply(power(-30))));
            Rational missing = countsCost ? value.subtract(distribution.cost()) : value;
            builder.choice(
                    distribution,
                    IntStream.range(payoffs.size(), payoffs.size() + distribution.size())
                            .toArray());
            for (int branch = 0; branch < distribution.size(); branch++) {
                Rational payoff = branch == distribution.size() - 1
                        ? missing.divide(distribution.probability(branch))
                        : scale.multiply(Rational.of(random.nextInt(19) - 9, 7)).multiply(power(6 * random.nextInt(2)));
                missing = missing.subtract(payoff.multiply(distribution.probability(branch)));
                payoffs.add(payoff);
            }
            values.add(value);
        }
        payoffs.forEach(state -> builder.endState());
        Mdp mdp = builder.build(distributions);
        Objective objective = new Objective(payoffs::get, countsCost);
        Solution solution = new Solver(mdp, BUDGET).solve(objective, direction);

        Rational best = direction == Extreme.MAX ? Collections.max(values) : Collections.min(values);
        assertThat(solution.value(0)).isEqualTo(best);
        int place = mdp.first(0);
        for (int skipped = 0; skipped < values.indexOf(best); skipped++) {
            place = mdp.next(place);
        }
        assertThat(solution.choice(0)).isEqualTo(place);
    }

    @Property(tries = 3000, seed = "2")
    void aRoundedStepStaysOnItsSide(@ForAll long seed) {
        Random random = new Random(seed);
        Distribution distribution = new DistributionTable()
                .of(probabilities(random, 1 + random.nextInt(2), 3), Rational.of(random.nextInt(9), 7));
        double value = random.nextGaussian();
        double sum = List.of(0.0, random.nextGaussian(), -distribution.estimate(0) * value)
                .get(random.nextInt(3));
        OutwardRounding outward = new OutwardRounding();

        assertThat(Rational.exactly(sum).add(distribution.probability(0).multiply(Rational.exactly(value))))
                .isBetween(
                        Rational.exactly(outward.addBelow(sum, distribution, 0, value)),
                        Rational.exactly(outward.addAbove(sum, distribution, 0, value)));
        for (int sign : new int[] {1, -1}) {
            assertThat(distribution.cost().multiply(Rational.of(sign)))
                    .isBetween(
                            Rational.exactly(outward.costBelow(distribution, sign)),
                            Rational.exactly(outward.costAbove(distribution, sign)));
        }
    }

    /** Here the guesses of floating point are often wrong, and must not be taken. */
    @Property(tries = 1500, seed = "3")
    void stiffLoopsGetSoundEnclosuresOfTheWidthAskedFor(
            @ForAll long seed, @ForAll Extreme direction, @ForAll boolean countsCost) {
        Random random = new Random(seed);
        int spread = 3 + random.nextInt(16);
        Mdp mdp =
                RandomProcesses.of(random, 2 + random.nextInt(12), true, count -> probabilities(random, count, spread));
        Solver solver = new Solver(mdp, BUDGET);
        Assume.that(solver.ending() != Termination.NEVER);
        Objective objective = new Objective(state -> Rational.of((state * 7L) % 11 - 5, 3), countsCost);
        Rational exact = solver.enclose(objective, direction, 0).lo();
        Assume.that(exact != null);

        for (double precision : new double[] {1e-9, 1e-4, 1e30}) {
            Enclosure enclosure = solver.enclose(objective, direction, precision);
            assertThat(exact).isBetween(enclosure.lo(), enclosure.hi());
            assertThat(enclosure.hi().subtract(enclosure.lo()).doubleValue())
                    .isLessThan(precision * Math.max(1, exact.abs().doubleValue()));
        }
    }

    /** State 0 comes back to itself or ends in state 1 or 2, each with probability 1/3. */
    private static Mdp loop() {
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder builder = new Mdp.Builder();
        builder.choice(distributions.of(Collections.nCopies(3, Rational.of(1, 3)), Rational.ZERO), 0, 1, 2);
        IntStream.range(0, 3).forEach(state -> builder.endState());
        return builder.build(distributions);
    }

    @Example
    void aGuessIsTakenOnlyIfAStepProvesIt() {
        Component component = new Component(loop(), new int[] {1, 2, 0}, new int[] {2, 0, 1}, 2, 3);
        IntervalIteration iteration = new IntervalIteration(component, new OutwardRounding(), BUDGET);
        double[] exits = {Double.NaN, 0, 1};
        iteration.setRewards(exits, exits, 0);

        for (double guess :
                new double[] {0.4, 0.6, 0.4, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            iteration.tryCeiling(new double[] {guess});
            iteration.tryFloor(new double[] {guess}, new int[] {0});
        }

        assertThat(iteration.lo).containsExactly(0.4);
        assertThat(iteration.hi).containsExactly(0.6);
    }

    @Example
    void aGuessedPolicyLeavesALoopThatRoundingFlatters() {
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder builder = new Mdp.Builder();
        builder.choice(distributions.certain(), 1);
        builder.choice(distributions.certain(), 0);
        builder.endState();
        builder.endState();
        Component component = new Component(builder.build(distributions), new int[] {1, 0}, new int[] {1, 0}, 1, 2);

        assertThat(new FloatPolicyIteration(component, new EndComponents(component), new double[] {0, 1e-18}, BUDGET)
                        .policy())
                .containsExactly(0);
    }

    @Example
    void thePrecisionIsRelativeUnlessTheValueMayBeZero() {
        Solver solver = new Solver(loop(), BUDGET);
        for (int sign : new int[] {1, -1}) {
            Objective large = Objective.ofPayoff(
                    state -> Rational.of((long) sign * state, 7).multiply(power(20)));
            Objective cancelling = Objective.ofPayoff(
                    state -> Rational.of(sign * (2L * state - 3), 7).multiply(power(20)));

            assertThat(solver.enclose(large, Extreme.MAX, 1e-9).isExact()).isFalse();
            assertThat(solver.enclose(cancelling, Extreme.MAX, 100).isExact()).isTrue();
        }
    }

    @Example
    void anEstimateWhoseProductsMayOverflowOrUnderflowIsNotTrusted() {
        assertThat(Stream.of(-0.5, 1e100, 1e-100, -1e160, 1e-160).map(ValueTable::trusted))
                .containsExactly(-0.5, 1e100, 1e-100, Double.NaN, Double.NaN);
    }

    @Example
    void anEnclosureDecidesOnlyWhatLiesOutsideIt() {
        Enclosure enclosure = new Enclosure(Rational.of(1), Rational.of(3));
        Enclosure point = new Enclosure(Rational.ONE, Rational.ONE);

        assertThat(IntStream.rangeClosed(0, 4)
                        .mapToObj(number -> List.of(
                                enclosure.compareLo(Rational.of(number)), enclosure.compareHi(Rational.of(number)))))
                .containsExactly(List.of(1, 1), List.of(0, 1), List.of(-1, 1), List.of(-1, 0), List.of(-1, -1));
        assertThat(point.compareLo(Rational.ONE)).isZero();
        assertThat(Enclosure.INFINITE.compareLo(power(400))).isPositive();
        assertThat(Stream.of(enclosure, point, Enclosure.INFINITE).map(Enclosure::isExact))
                .containsExactly(false, true, true);
    }

    /** The first looks like 1 in its low digits, and the others lie where a {@code long} ends. */
    @Example
    void liftingTakesNoCandidateOnTrust() {
        LinearSystem system = new LinearSystem(new int[] {0, 0}, new int[0], new Rational[0]);
        Rational deceptive = Rational.of(Integer.MAX_VALUE).pow(5).add(Rational.ONE);

        for (Rational constant : List.of(
                deceptive, Rational.of(2).pow(63), Rational.of(2).pow(64).negate())) {
            assertThat(new DixonLifting(system, BUDGET).solve(new Rational[] {constant}))
                    .containsExactly(constant);
        }
    }
}
