package dev.lodestar.mdp.interval;

import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Rational;
import java.util.Arrays;

/** The value of a choice in floating point, rounded so that it stays on the safe side. */
final class OutwardRounding {
    /** For each distribution by id: its cost and then its probabilities, rounded down, and the same rounded up. */
    private double[][] down = new double[0][];

    private double[][] up = new double[0][];

    /** At most the sum and the branch's probability times the value. */
    double addBelow(double sum, Distribution distribution, int branch, double value) {
        if (value == 0 || (sum == 0 && distribution.size() == 1)) {
            return sum + value;
        }
        double probability = rounded(distribution, value < 0)[branch + 1];
        return Math.nextDown(sum + Math.nextDown(probability * value));
    }

    /** At least the sum and the branch's probability times the value. */
    double addAbove(double sum, Distribution distribution, int branch, double value) {
        return -addBelow(-sum, distribution, branch, -value);
    }

    /** At most the cost times the sign. */
    double costBelow(Distribution distribution, int sign) {
        return sign * rounded(distribution, sign < 0)[0];
    }

    double costAbove(Distribution distribution, int sign) {
        return -costBelow(distribution, -sign);
    }

    private double[] rounded(Distribution distribution, boolean upwards) {
        int id = distribution.id();
        if (id >= down.length) {
            down = Arrays.copyOf(down, 2 * id + 1);
            up = Arrays.copyOf(up, 2 * id + 1);
        }
        if (down[id] == null) {
            down[id] = new double[distribution.size() + 1];
            up[id] = new double[distribution.size() + 1];
            for (int index = 0; index <= distribution.size(); index++) {
                Rational number = index == 0 ? distribution.cost() : distribution.probability(index - 1);
                down[id][index] = number.roundedDown();
                up[id][index] = number.roundedUp();
            }
        }
        return upwards ? up[id] : down[id];
    }
}
