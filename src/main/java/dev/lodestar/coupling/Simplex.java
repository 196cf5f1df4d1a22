package dev.lodestar.coupling;

import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a convex combination of columns that equals a target: the first phase of the revised simplex method, in
 * exact arithmetic. The caller supplies the columns one at a time, so there may be far too many to list.
 *
 * @param <C> what the caller knows a column by
 */
final class Simplex<C> {
    private final int size;

    /** For each row its basic value, and then its row of the basis's inverse. The last row sums the columns' weights. */
    private final Rational[][] rows;

    /** Null where the row still has its artificial variable. */
    private final List<@Nullable C> basis;

    /** The total shortfall, and then the dual price of each row. */
    private Rational[] objective;

    /** The target has no negative entry, and sums to 1; no column sums to more. */
    Simplex(Rational[] target) {
        size = target.length;
        rows = new Rational[size + 1][];
        objective = Vectors.zero(size + 2);
        for (int row = 0; row <= size; row++) {
            rows[row] = Vectors.unit(size + 2, row + 1);
            rows[row][0] = row < size ? target[row] : Rational.ONE;
            objective[row] = Rational.ONE;
        }
        basis = new ArrayList<>(Collections.nCopies(size + 1, null));
    }

    boolean isSolved() {
        return objective[0].isZero();
    }

    /** The direction in which a column is wanted. The target lies further in it than any column in the basis. */
    Rational[] prices() {
        return Arrays.copyOfRange(objective, 1, size + 1);
    }

    /** How fast the column would shrink the shortfall. */
    Rational gain(Rational[] column) {
        return apply(objective, column);
    }

    /** The gain must be positive. The lexicographic rule picks the row that leaves, so that no basis comes twice. */
    void enter(C name, Rational[] column) {
        Rational[] entries = new Rational[size + 1];
        int pivot = -1;
        for (int row = 0; row <= size; row++) {
            entries[row] = apply(rows[row], column);
            if (entries[row].signum() > 0 && (pivot < 0 || leavesSooner(row, pivot, entries))) {
                pivot = row;
            }
        }
        rows[pivot] = Vectors.scaled(rows[pivot], entries[pivot].reciprocal());
        for (int row = 0; row <= size; row++) {
            if (row != pivot) {
                rows[row] = Vectors.plus(rows[row], entries[row].negate(), rows[pivot]);
            }
        }
        objective = Vectors.plus(objective, gain(column).negate(), rows[pivot]);
        basis.set(pivot, name);
    }

    /** Gives each column of the solution with its weight, if that is positive. */
    void forEachWeight(BiConsumer<C, Rational> action) {
        for (int row = 0; row <= size; row++) {
            C name = basis.get(row);
            if (name != null && !rows[row][0].isZero()) {
                action.accept(name, rows[row][0]);
            }
        }
    }

    private Rational apply(Rational[] row, Rational[] column) {
        return Vectors.dot(column, Arrays.copyOfRange(row, 1, size + 1)).add(row[size + 1]);
    }

    private boolean leavesSooner(int row, int other, Rational[] entries) {
        int order = 0;
        for (int at = 0; order == 0; at++) {
            order = rows[row][at].multiply(entries[other]).compareTo(rows[other][at].multiply(entries[row]));
        }
        return order < 0;
    }
}
