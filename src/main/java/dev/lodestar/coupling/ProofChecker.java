package dev.lodestar.coupling;

import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Validates proofs by arithmetic alone. It shares no code with the searches that find them, so that a mistake there
 * ends in an error, and not in a wrong verdict.
 */
public final class ProofChecker {
    private ProofChecker() {}

    /** Gives the proof back, or throws. */
    public static <P extends Proof> P validated(P proof, Demand demand, Mdp process, int start) {
        if (proof instanceof Proof.Joint joint) {
            checkJoint(joint, demand, process, start);
        } else {
            checkSeparator((Proof.Separator) proof, demand, process, start);
        }
        return proof;
    }

    /** Where a flow ends. If it is conserved, then choosing in proportion to it is a scheduler that ends there. */
    static Map<Integer, Rational> endOf(List<Proof.Use> flow, Mdp process, int start) {
        Map<Integer, Rational> balance = new HashMap<>(Map.of(start, Rational.ONE));
        for (Proof.Use use : flow) {
            int choice = use.choice();
            boolean isOwn = choice >= process.first(use.state())
                    && choice < process.end(use.state())
                    && process.word(choice) < 0;
            require(isOwn && use.times().signum() >= 0, "the flow takes a choice that its state lacks");
            balance.merge(use.state(), use.times().negate(), Rational::add);
            for (int branch = 0; branch < process.distribution(choice).size(); branch++) {
                Rational share =
                        use.times().multiply(process.distribution(choice).probability(branch));
                balance.merge(process.target(choice, branch), share, Rational::add);
            }
        }
        balance.values().removeIf(Rational::isZero);
        require(balance.keySet().stream().allMatch(process::isTerminal), "the flow is not conserved");
        return balance;
    }

    private static void checkJoint(Proof.Joint joint, Demand demand, Mdp process, int start) {
        Rational[] left = new Rational[demand.masses().length];
        Arrays.fill(left, Rational.ZERO);
        Map<Integer, Rational> right = new HashMap<>();
        for (Proof.Share share : joint.shares()) {
            require(share.mass().signum() > 0, "a share is not positive");
            require(
                    IntArrayList.wrap(demand.partners()[share.item()]).contains(share.terminal()),
                    "a pair is not related");
            left[share.item()] = left[share.item()].add(share.mass());
            right.merge(share.terminal(), share.mass(), Rational::add);
        }
        require(Arrays.equals(left, demand.masses()), "the left marginal is wrong");
        require(right.equals(endOf(joint.flow(), process, start)), "the right marginal is wrong");
    }

    private static void checkSeparator(Proof.Separator separator, Demand demand, Mdp process, int start) {
        IntFunction<Rational> ceilings = separator.ceilings();
        Rational worth = Rational.ZERO;
        for (int item = 0; item < demand.masses().length; item++) {
            Rational weight = separator.weights()[item];
            worth = worth.add(weight.multiply(demand.masses()[item]));
            for (int partner : demand.partners()[item]) {
                require(ceilings.apply(partner).compareTo(weight) >= 0, "a result is worth less than its partner");
            }
        }
        require(worth.compareTo(ceilings.apply(start)) > 0, "the function does not separate");
        for (int state = 0; state < process.size(); state++) {
            for (int choice = process.first(state); choice < process.end(state); choice = process.next(choice)) {
                Rational value = Rational.ZERO;
                for (int branch = 0; branch < process.distribution(choice).size(); branch++) {
                    Rational next = ceilings.apply(process.target(choice, branch));
                    value = value.add(
                            process.distribution(choice).probability(branch).multiply(next));
                }
                require(value.compareTo(ceilings.apply(state)) <= 0, "a choice beats its state's ceiling");
            }
        }
    }

    private static void require(boolean condition, String flaw) {
        if (!condition) {
            throw new IllegalStateException("invalid certificate: " + flaw);
        }
    }
}
