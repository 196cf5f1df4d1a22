package dev.lodestar.mdp;

import java.util.List;

/** The probabilities of a choice's branches, all positive and summing to one, and its expected cost. */
public final class Distribution {
    private final int id;
    private final int action;
    private final Rational[] probabilities;
    private final Rational cost;
    private final double[] estimates;
    private final double costEstimate;

    Distribution(int id, Rational[] probabilities, Rational cost, int action) {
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

    public Rational cost() {
        return cost;
    }

    public double estimate(int branch) {
        return estimates[branch];
    }

    public double costEstimate() {
        return costEstimate;
    }
}
