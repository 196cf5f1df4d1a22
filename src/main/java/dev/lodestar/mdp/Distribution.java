package dev.lodestar.mdp;

import java.util.List;
import java.util.stream.IntStream;

/** The probabilities of a choice's branches, all positive and summing to one, and what each branch pays. */
public final class Distribution {
    private final int id;
    private final int action;
    private final Rational[] probabilities;
    private final Rational cost;
    private final List<Costs> charges;
    private final Costs weights;
    private final double[] estimates;
    private final double costEstimate;

    Distribution(int id, Rational[] probabilities, Rational cost, List<Costs> charges, Costs weights, int action) {
        this.weights = weights;
        this.charges = charges;
        this.id = id;
        this.action = action;
        this.probabilities = probabilities;
        this.cost = cost;
        this.estimates = new double[probabilities.length];
        for (int branch = 0; branch < estimates.length; branch++) {
            estimates[branch] = probabilities[branch].doubleValue();
        }
        this.costEstimate = cost.doubleValue();
    }

    /** Its index in its table. */
    public int id() {
        return id;
    }

    /** The label of the choices that have it, or 0. */
    public int action() {
        return action;
    }

    public int size() {
        return estimates.length;
    }

    public Rational probability(int branch) {
        return probabilities[branch];
    }

    public List<Rational> probabilities() {
        return List.of(probabilities);
    }

    /** What the branch pays. It is nothing in a process that keeps only expected costs. */
    public Costs charge(int branch) {
        return charges.isEmpty() ? Costs.NONE : charges.get(branch);
    }

    /** The expectation of the cost that the solvers add up. In a program's own process, that is the cost of its ticks. */
    public Rational cost() {
        return cost;
    }

    public double estimate(int branch) {
        return estimates[branch];
    }

    public double costEstimate() {
        return costEstimate;
    }

    /** The same, with another cost for the solvers: the weighted sum of its charges. */
    Distribution weighted(Costs others) {
        return new Distribution(
                id, probabilities, expected(List.of(probabilities), charges, others), charges, others, action);
    }

    /** The first branch that adds to {@link #cost}, if the charges say which; and else 0. */
    public int payingBranch() {
        return IntStream.range(0, charges.size())
                .filter(branch -> !charges.get(branch).weighted(weights).isZero())
                .findFirst()
                .orElse(0);
    }

    static Rational expected(List<Rational> probabilities, List<Costs> charges, Costs weights) {
        Rational sum = Rational.ZERO;
        for (int branch = 0; branch < charges.size(); branch++) {
            sum = sum.add(probabilities.get(branch).multiply(charges.get(branch).weighted(weights)));
        }
        return sum;
    }
}
