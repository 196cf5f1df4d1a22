package dev.lodestar.coupling;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;

/**
 * What one method of deciding refinement has spent, against what it may. Work is counted and not timed, so that the same
 * method answers in every run. A unit is about one operation on small fractions.
 */
final class WorkBudget {
    /** The allowance is used up. The method can be started again with a larger one, and keeps what it has found. */
    static final class Exhausted extends RuntimeException {
        Exhausted() {
            super(null, null, false, false);
        }
    }

    final Budget budget;
    long allowance = Long.MAX_VALUE;
    private long spent;

    WorkBudget(Budget budget) {
        this.budget = budget;
    }

    long spent() {
        return spent;
    }

    void spend(long units) {
        spent += units;
    }

    /** Operations on fractions as long as the given ones. Reducing a long fraction takes quadratic time. */
    void spend(long operations, Rational[] like) {
        long bits = 0;
        for (Rational number : like) {
            bits = Math.max(bits, number.bitLength());
        }
        spend(operations * (1 + bits * bits / 1024));
    }

    void check() {
        budget.check();
        if (spent > allowance) {
            throw new Exhausted();
        }
    }
}
