package dev.lodestar.mdp.exact;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.graph.Component;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The equations {@code x = A x + b}, where {@code A} is sparse, has no negative entry, and has powers that tend to
 * zero. So there is one solution, and elimination may take its pivots on the diagonal in any order.
 *
 * @param firstEntry where each row starts in the two other arrays; a column may occur in a row more than once
 */
public record LinearSystem(int[] firstEntry, int[] columns, Rational[] entries) {
    /** Up to this many unknowns, elimination in fractions is quicker than lifting. */
    private static final int DENSE = 8;

    /** The chain that a policy makes of a component. */
    public static LinearSystem of(Component component, int[] policy) {
        int[] firstEntry = new int[policy.length + 1];
        IntArrayList columns = new IntArrayList(2 * policy.length);
        List<Rational> entries = new ArrayList<>(2 * policy.length);
        for (int state = 0; state < policy.length; state++) {
            Distribution distribution = component.distributions[policy[state]];
            for (int branch = 0; branch < distribution.size(); branch++) {
                int target = component.targets[component.firstBranch[policy[state]] + branch];
                if (target >= 0) {
                    columns.add(target);
                    entries.add(distribution.probability(branch));
                }
            }
            firstEntry[state + 1] = columns.size();
        }
        return new LinearSystem(firstEntry, columns.toIntArray(), entries.toArray(new Rational[0]));
    }

    int size() {
        return firstEntry.length - 1;
    }

    LinearSystem transposed() {
        int[] first = new int[size() + 1];
        for (int column : columns) {
            first[column]++;
        }
        for (int row = 0; row < size(); row++) {
            first[row + 1] += first[row];
        }
        int[] rows = new int[columns.length];
        Rational[] moved = new Rational[columns.length];
        for (int row = 0; row < size(); row++) {
            for (int at = firstEntry[row]; at < firstEntry[row + 1]; at++) {
                int place = --first[columns[at]];
                rows[place] = row;
                moved[place] = entries[at];
            }
        }
        return new LinearSystem(first, rows, moved);
    }

    Rational[] solve(Rational[] constants, Budget budget) {
        return size() <= 2 ? eliminate(constants) : ChainElimination.solve(this, constants, budget);
    }

    /** Without looking for chains. */
    Rational[] solveWhole(Rational[] constants, Budget budget) {
        return size() <= DENSE ? eliminate(constants) : new DixonLifting(this, budget).solve(constants);
    }

    /** Gauss-Jordan elimination on a dense copy. */
    Rational[] eliminate(Rational[] constants) {
        int size = size();
        Rational[][] rows = new Rational[size][size + 1];
        for (int row = 0; row < size; row++) {
            Arrays.fill(rows[row], Rational.ZERO);
            rows[row][row] = Rational.ONE;
            rows[row][size] = constants[row];
            for (int at = firstEntry[row]; at < firstEntry[row + 1]; at++) {
                rows[row][columns[at]] = rows[row][columns[at]].subtract(entries[at]);
            }
        }
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = 0; row < size; row++) {
                if (row != pivot && !rows[row][pivot].isZero()) {
                    Rational factor = rows[row][pivot].divide(rows[pivot][pivot]);
                    for (int column = pivot; column <= size; column++) {
                        rows[row][column] = rows[row][column].subtract(factor.multiply(rows[pivot][column]));
                    }
                }
            }
        }
        Rational[] solution = new Rational[size];
        Arrays.setAll(solution, row -> rows[row][size].divide(rows[row][row]));
        return solution;
    }

    /**
     * The solution in floating point, given what each row lacks of a sum of one. As Grassmann, Taksar and Heyman do,
     * it finds each pivot by addition, so that a chain which leaves very rarely loses no digits.
     */
    public double[] estimate(double[] constants, double[] leaks, Budget budget) {
        EliminationOrder pattern = EliminationOrder.complete(this, budget);
        double[] values = constants.clone();
        double[] leaking = leaks.clone();
        double[] work = new double[size()];
        double[][] upper = new double[size()][];
        for (int row : pattern.order) {
            for (int at = firstEntry[row]; at < firstEntry[row + 1]; at++) {
                work[columns[at]] += entries[at].doubleValue();
            }
            for (int earlier : pattern.lower[row]) {
                double factor = work[earlier];
                work[earlier] = 0;
                int[] later = pattern.upper[earlier];
                for (int at = 0; at < later.length; at++) {
                    work[later[at]] += factor * upper[earlier][at];
                }
                values[row] += factor * values[earlier];
                leaking[row] += factor * leaking[earlier];
            }
            work[row] = 0;
            int[] later = pattern.upper[row];
            double pivot = leaking[row];
            for (int column : later) {
                pivot += work[column];
            }
            upper[row] = new double[later.length];
            for (int at = 0; at < later.length; at++) {
                upper[row][at] = work[later[at]] / pivot;
                work[later[at]] = 0;
            }
            values[row] /= pivot;
            leaking[row] /= pivot;
        }
        for (int step = size() - 1; step >= 0; step--) {
            int row = pattern.order[step];
            for (int at = 0; at < upper[row].length; at++) {
                values[row] += upper[row][at] * values[pattern.upper[row][at]];
            }
        }
        return values;
    }
}
