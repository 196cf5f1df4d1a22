package dev.lodestar.mdp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Extreme;
import dev.lodestar.Termination;
import dev.lodestar.mdp.exact.DixonLifting;
import dev.lodestar.mdp.exact.LinearSystem;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.interval.IntervalSolver;
import dev.lodestar.mdp.solver.Solver;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SortedSet;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class SolverTest {
    private static final Objective COST = Objective.ofCost(Rational.ZERO);
    private static final Objective PAYOFF = Objective.ofPayoff(state -> Rational.of((state * 7L) % 11 - 5, 3));

    @Property(tries = 500, seed = "1")
    void agreesWithEveryDeterministicScheduler(@ForAll long seed) {
        Random random = new Random(seed);
        Mdp mdp = RandomProcesses.of(random, 2 + random.nextInt(6), random.nextInt(5) > 0);
        Solver solver = new Solver(mdp, Budget.unlimited());
        BruteForce all = new BruteForce(mdp);

        assertThat(solver.ending()).isEqualTo(all.ending());
        Statistics.collect(solver.ending());
        Statistics.coverage(seen -> Arrays.stream(Termination.values())
                .forEach(kind -> seen.check(kind).count(n -> n > 5)));
        Objective even = Objective.ofPayoff(state -> Rational.of(1 - state % 2));
        assertThat(solver.greatestProbability(state -> state % 2 == 0, 0).lo())
                .isEqualTo(Collections.max(all.policies.stream()
                        .map(p -> BruteForce.value(mdp, p, even))
                        .toList()));
        if (solver.ending() != Termination.NEVER) {
            SortedSet<Rational> payoffs = all.values(PAYOFF);
            assertThat(solver.solve(PAYOFF, Extreme.MIN).value(0)).isEqualTo(payoffs.first());
            assertThat(solver.solve(PAYOFF, Extreme.MAX).value(0)).isEqualTo(payoffs.last());
            SortedSet<Rational> costs = all.values(COST);
            assertThat(solver.solve(COST, Extreme.MIN).value(0)).isEqualTo(costs.first());
            Solution dearest = solver.solve(COST, Extreme.MAX);
            if (!dearest.isInfinite(0)) {
                assertThat(dearest.value(0)).isEqualTo(costs.last());
            }
        }
    }

    /** With few distinct payoffs, the graph alone decides many components, and some whole processes. */
    @Property(tries = 1000, seed = "5")
    void valuesThatTheGraphDecidesAreOptimalAndReached(@ForAll long seed, @ForAll boolean countsCost) {
        Random random = new Random(seed);
        Solver solver = new Solver(RandomProcesses.of(random, 2 + random.nextInt(6), true), Budget.unlimited());
        if (solver.ending() == Termination.NEVER) {
            return;
        }
        int ones = random.nextInt();
        Objective objective = new Objective(state -> Rational.of((ones >> state) & 1), countsCost);
        SortedSet<Rational> all = new BruteForce(solver.whole()).values(objective);
        Mdp mdp = solver.process();

        for (Extreme direction : Extreme.values()) {
            Solution solution = solver.solve(objective, direction);
            assertThat(solver.enclose(objective, direction, 0)).isEqualTo(solution.enclosure());
            if (!solution.isInfinite(0)) {
                int[] policy =
                        IntStream.range(0, mdp.size()).map(solution::choice).toArray();
                assertThat(solution.value(0)).isEqualTo(direction == Extreme.MIN ? all.first() : all.last());
                assertThat(BruteForce.counts(mdp, policy)).isTrue();
                assertThat(BruteForce.value(mdp, policy, objective)).isEqualTo(solution.value(0));
            }
        }
    }

    /** In a small component no guess is made in floating point, so the exact check must find each better choice. */
    @Property(tries = 500, seed = "6")
    void gainsTooSmallForADoubleAreFound(@ForAll long seed) {
        Random random = new Random(seed);
        Solver solver = new Solver(RandomProcesses.of(random, 2 + random.nextInt(6), true), Budget.unlimited());
        if (solver.ending() == Termination.NEVER) {
            return;
        }
        Rational tiny = Rational.of(3).pow(-25 - random.nextInt(20));
        Objective objective = Objective.ofPayoff(
                state -> Rational.of(1, 7).add(tiny.multiply(PAYOFF.payoff().apply(state))));
        SortedSet<Rational> all = new BruteForce(solver.whole()).values(objective);

        assertThat(solver.solve(objective, Extreme.MIN).value(0)).isEqualTo(all.first());
        assertThat(solver.solve(objective, Extreme.MAX).value(0)).isEqualTo(all.last());
    }

    /** No deterministic memoryless scheduler that counts reaches an infinite cost, but one that does not shows it. */
    @Property(tries = 500, seed = "2")
    void costIsInfiniteExactlyWhenASchedulerCanPayForEver(@ForAll long seed) {
        Random random = new Random(seed);
        Solver solver = new Solver(RandomProcesses.of(random, 2 + random.nextInt(6), true), Budget.unlimited());
        if (solver.ending() == Termination.NEVER) {
            return;
        }
        Mdp mdp = solver.process();
        boolean paysForEver = new BruteForce(mdp)
                .policies.stream()
                        .anyMatch(policy -> BruteForce.reachable(mdp, policy, 0).stream()
                                .anyMatch(state -> !mdp.isTerminal(state)
                                        && !mdp.distribution(policy[state])
                                                .cost()
                                                .isZero()
                                        && BruteForce.reachable(mdp, policy, state).stream()
                                                .allMatch(other -> BruteForce.reachable(mdp, policy, other)
                                                        .get(state))));

        assertThat(solver.solve(COST, Extreme.MAX).isInfinite(0)).isEqualTo(paysForEver);
        Statistics.collect(paysForEver);
        Statistics.coverage(seen -> seen.check(true).count(n -> n > 20));
    }

    /** Too large for brute force, and large enough for the floating-point guess and for lifting. */
    @Property(tries = 60, seed = "3")
    void largeSolutionsAreReachedAndCannotBeImproved(@ForAll long seed, @ForAll Extreme direction) {
        Solver solver = new Solver(RandomProcesses.of(new Random(seed), 40, true), Budget.unlimited());
        if (solver.ending() == Termination.NEVER) {
            return;
        }
        Mdp mdp = solver.process();
        Solution solution = solver.solve(PAYOFF, direction);
        int[] policy = IntStream.range(0, mdp.size()).map(solution::choice).toArray();

        assertThat(BruteForce.counts(mdp, policy)).isTrue();
        assertThat(solution.value(0)).isEqualTo(BruteForce.value(mdp, policy, PAYOFF));
        for (int state = 0; state < mdp.size(); state++) {
            for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
                Rational value = Rational.ZERO;
                for (int branch = 0; branch < mdp.distribution(choice).size(); branch++) {
                    Rational next = solution.value(mdp.target(choice, branch));
                    value = value.add(
                            mdp.distribution(choice).probability(branch).multiply(next));
                }
                assertThat(Extremes.prefers(direction, value, solution.value(state)))
                        .isFalse();
            }
        }
    }

    @Property(tries = 1000, seed = "4")
    void enclosuresAreSoundAndTight(@ForAll long seed, @ForAll Extreme direction, @ForAll boolean countsCost) {
        Random random = new Random(seed);
        Solver solver = new Solver(RandomProcesses.of(random, 2 + random.nextInt(40), true), Budget.unlimited());
        if (solver.ending() == Termination.NEVER) {
            return;
        }
        Objective objective = countsCost ? COST : PAYOFF;
        Rational exact = solver.solve(objective, direction).enclosure().lo();

        Enclosure enclosure = new IntervalSolver(solver.process(), objective, direction, 1e-6, Budget.unlimited())
                .run(solver.components());

        assertThat(enclosure).as("floating point is enough").isNotNull();
        if (exact == null) {
            assertThat(enclosure).isEqualTo(Enclosure.INFINITE);
        } else {
            assertThat(exact).isBetween(enclosure.lo(), enclosure.hi());
            assertThat(enclosure.hi().subtract(enclosure.lo()).doubleValue())
                    .isLessThan(1e-6 * Math.max(1, Math.abs(exact.doubleValue())));
        }
    }

    @Example
    void aLongCycleNeedsNoDeepStack() {
        int size = 200_000;
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder builder = new Mdp.Builder();
        for (int state = 0; state < size; state++) {
            builder.choice(distributions.of(List.of(Rational.ONE), Rational.ONE), state + 1);
            builder.endState();
        }
        builder.choice(distributions.of(List.of(Rational.of(1, 2), Rational.of(1, 2)), Rational.ZERO), 0, size + 1);
        builder.endState();
        builder.endState();

        Solver solver = new Solver(builder.build(distributions), Budget.unlimited());

        assertThat(solver.solve(COST, Extreme.MAX).value(0)).isEqualTo(Rational.of(2L * size));
    }

    @Example
    void liftingPassesOverAPrimeThatDividesAPivot() {
        Rational stay = Rational.of(1, 5L * Integer.MAX_VALUE + 1); // The next odd number below is a multiple of 5.
        LinearSystem system = new LinearSystem(new int[] {0, 1}, new int[] {0}, new Rational[] {stay});

        assertThat(new DixonLifting(system, Budget.unlimited()).solve(new Rational[] {Rational.ONE}))
                .containsExactly(Rational.ONE.subtract(stay).reciprocal());
    }
}
