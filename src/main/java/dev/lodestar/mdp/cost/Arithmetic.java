package dev.lodestar.mdp.cost;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.ExactSolver;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.graph.SccDecomposition;
import dev.lodestar.mdp.interval.IntervalSolver;
import dev.lodestar.mdp.interval.Intervals;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A way to solve a layer. A {@code V} holds the values of some states. */
interface Arithmetic<V> {
    /** The last states of the process have the given values in place of a payoff. */
    V solve(Mdp mdp, SccDecomposition components, IntFunction<Rational> payoff, List<V> last);

    V select(V values, int[] states);

    record Exact(Extreme direction, Budget budget) implements Arithmetic<List<Rational>> {
        @Override
        public List<Rational> solve(
                Mdp mdp, SccDecomposition components, IntFunction<Rational> payoff, List<List<Rational>> last) {
            List<Rational> given = last.stream().flatMap(List::stream).toList();
            int first = mdp.size() - given.size();
            Objective objective =
                    Objective.ofPayoff(state -> state < first ? payoff.apply(state) : given.get(state - first));
            Solution solution = new ExactSolver(mdp, objective, direction, budget).run(components);
            return IntStream.range(0, first).mapToObj(solution::value).toList();
        }

        @Override
        public List<Rational> select(List<Rational> values, int[] states) {
            return Arrays.stream(states).mapToObj(values::get).toList();
        }
    }

    /** For probabilities, of which it keeps only whether they are 1. So its numbers do not grow from layer to layer. */
    record AlmostSure(Exact exact) implements Arithmetic<List<Rational>> {
        @Override
        public List<Rational> solve(
                Mdp mdp, SccDecomposition components, IntFunction<Rational> payoff, List<List<Rational>> last) {
            return exact.solve(mdp, components, payoff, last).stream()
                    .map(Rational::floor)
                    .toList();
        }

        @Override
        public List<Rational> select(List<Rational> values, int[] states) {
            return exact.select(values, states);
        }
    }

    /** The precision is that of one layer. */
    record Rounded(Extreme direction, double precision, Budget budget) implements Arithmetic<Intervals> {
        @Override
        public Intervals solve(
                Mdp mdp, SccDecomposition components, IntFunction<Rational> payoff, List<Intervals> last) {
            return new IntervalSolver(mdp, Objective.ofPayoff(payoff), direction, precision, budget)
                    .run(components, last);
        }

        @Override
        public Intervals select(Intervals values, int[] states) {
            return values.select(states);
        }
    }
}
