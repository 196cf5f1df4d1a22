package dev.lodestar.mdp;

import java.util.Arrays;

/** The value of a choice in floating point, rounded so that it stays on the safe side. */
final class Outward {
    /** For each lottery by id: its cost and then its probabilities, rounded down, and the same rounded up. */
    private double[][] down = new double[0][];

    private double[][] up = new double[0][];

    /** At most the sum and the branch's probability times the value. */
    double addBelow(double sum, Lottery lottery, int branch, double value) {
        if (value == 0 || (sum == 0 && lottery.size() == 1)) {
            return sum + value;
        }
        double probability = rounded(lottery, value < 0)[branch + 1];
        return Math.nextDown(sum + Math.nextDown(probability * value));
    }

    /** At least the sum and the branch's probability times the value. */
    double addAbove(double sum, Lottery lottery, int branch, double value) {
        return -addBelow(-sum, lottery, branch, -value);
    }

    /** At most the cost times the sign. */
    double costBelow(Lottery lottery, int sign) {
        return sign * rounded(lottery, sign < 0)[0];
    }

    double costAbove(Lottery lottery, int sign) {
        return -costBelow(lottery, -sign);
    }

    private double[] rounded(Lottery lottery, boolean upwards) {
        int id = lottery.id();
        if (id >= down.length) {
            down = Arrays.copyOf(down, 2 * id + 1);
            up = Arrays.copyOf(up, 2 * id + 1);
        }
        if (down[id] == null) {
            down[id] = new double[lottery.size() + 1];
            up[id] = new double[lottery.size() + 1];
            for (int index = 0; index <= lottery.size(); index++) {
                Rational number = index == 0 ? lottery.cost() : lottery.probability(index - 1);
                down[id][index] = number.roundedDown();
                up[id][index] = number.roundedUp();
            }
        }
        return upwards ? up[id] : down[id];
    }
}
