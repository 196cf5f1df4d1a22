package dev.lodestar.mdp;

import dev.lodestar.Termination;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.fraction.BigFractionField;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.FieldVector;
import org.apache.commons.math3.linear.MatrixUtils;

/** Every deterministic memoryless scheduler of a small process, each solved as a dense system in other arithmetic. */
public final class BruteForce {
    private final Mdp mdp;
    public final List<int[]> policies = new ArrayList<>();

    public BruteForce(Mdp mdp) {
        this.mdp = mdp;
        extend(new int[mdp.size()], 0);
    }

    private void extend(int[] policy, int state) {
        if (state == mdp.size()) {
            policies.add(policy.clone());
        } else if (mdp.isTerminal(state)) {
            extend(policy, state + 1);
        } else {
            for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
                policy[state] = choice;
                extend(policy, state + 1);
            }
        }
    }

    static BitSet reachable(Mdp mdp, int[] policy, int from) {
        BitSet seen = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(List.of(from));
        while (!pending.isEmpty()) {
            int state = pending.pop();
            if (!seen.get(state) && !mdp.isTerminal(state)) {
                for (int branch = 0; branch < mdp.distribution(policy[state]).size(); branch++) {
                    pending.push(mdp.target(policy[state], branch));
                }
            }
            seen.set(state);
        }
        return seen;
    }

    static boolean mayEnd(Mdp mdp, int[] policy, int from) {
        return reachable(mdp, policy, from).stream().anyMatch(mdp::isTerminal);
    }

    public static boolean counts(Mdp mdp, int[] policy) {
        return reachable(mdp, policy, 0).stream().allMatch(state -> mayEnd(mdp, policy, state));
    }

    /** The value of state 0, where a run that cannot end is worth nothing more. */
    public static Rational value(Mdp mdp, int[] policy, Objective objective) {
        BigFractionField field = BigFractionField.getInstance();
        FieldMatrix<BigFraction> matrix = MatrixUtils.createFieldIdentityMatrix(field, mdp.size());
        FieldVector<BigFraction> right = new ArrayFieldVector<>(field, mdp.size());
        for (int state : reachable(mdp, policy, 0).stream().toArray()) {
            if (mdp.isTerminal(state)) {
                right.setEntry(state, objective.payoff().apply(state).toBigFraction());
            } else if (mayEnd(mdp, policy, state)) {
                Distribution distribution = mdp.distribution(policy[state]);
                right.setEntry(
                        state, objective.countsCost() ? distribution.cost().toBigFraction() : BigFraction.ZERO);
                for (int branch = 0; branch < distribution.size(); branch++) {
                    BigFraction probability = distribution.probability(branch).toBigFraction();
                    matrix.addToEntry(state, mdp.target(policy[state], branch), probability.negate());
                }
            }
        }
        return Rational.of(
                new FieldLUDecomposition<>(matrix).getSolver().solve(right).getEntry(0));
    }

    Termination ending() {
        if (policies.stream().noneMatch(policy -> counts(mdp, policy))) {
            return Termination.NEVER;
        }
        if (policies.stream().allMatch(policy -> counts(mdp, policy))) {
            return Termination.ALWAYS;
        }
        return IntStream.range(0, mdp.size())
                        .allMatch(state -> policies.stream().anyMatch(p -> mayEnd(mdp, p, state)))
                ? Termination.FAIR
                : Termination.SOME;
    }

    /** The values of the schedulers that count, in order. */
    SortedSet<Rational> values(Objective objective) {
        return policies.stream()
                .filter(policy -> counts(mdp, policy))
                .map(policy -> value(mdp, policy, objective))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
