package dev.lodestar.mdp.exact;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.WeightedSum;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves a system by first eliminating, in fractions, the unknowns whose removal adds no entries, as those along a chain
 * of states. Only the rest is lifted, which costs a pass over all its unknowns for each digit of the longest.
 */
final class ChainElimination {
    private final LinearSystem system;
    private final Budget budget;
    private final EliminationOrder pattern;

    /** Each row's entries in the columns of {@link EliminationOrder#upper}, once the row has been rewritten. */
    private final Rational[][] entries;

    /** The constants of the rewritten rows, and in the end the solution. */
    private final Rational[] values;

    /** The row in hand, by column; all zero between rows. */
    private final Rational[] work;

    private final WeightedSum sum = new WeightedSum();

    private ChainElimination(LinearSystem system, Rational[] constants, Budget budget) {
        this.system = system;
        this.budget = budget;
        this.pattern = EliminationOrder.withoutGrowth(system, budget);
        this.entries = new Rational[system.size()][];
        this.values = constants.clone();
        this.work = new Rational[system.size()];
        Arrays.fill(work, Rational.ZERO);
    }

    static Rational[] solve(LinearSystem system, Rational[] constants, Budget budget) {
        return new ChainElimination(system, constants, budget).solve();
    }

    private Rational[] solve() {
        for (int row : pattern.order) {
            rewrite(row);
        }
        if (pattern.eliminated < system.size()) {
            liftRest();
        }
        for (int step = pattern.eliminated - 1; step >= 0; step--) {
            budget.check();
            int row = pattern.order[step];
            sum.add(values[row]);
            for (int at = 0; at < entries[row].length; at++) {
                sum.add(entries[row][at], values[pattern.upper[row][at]]);
            }
            values[row] = sum.take();
        }
        return values;
    }

    /** Substitutes the earlier unknowns into the row, and solves it for its own. */
    private void rewrite(int row) {
        for (int at = system.firstEntry()[row]; at < system.firstEntry()[row + 1]; at++) {
            int column = system.columns()[at];
            work[column] = work[column].add(system.entries()[at]);
        }
        sum.add(values[row]);
        for (int earlier : pattern.lower[row]) {
            budget.check();
            Rational factor = takeEntry(earlier);
            int[] columns = pattern.upper[earlier];
            for (int at = 0; at < columns.length; at++) {
                work[columns[at]] = work[columns[at]].add(factor.multiply(entries[earlier][at]));
            }
            sum.add(factor, values[earlier]);
        }
        Rational loop = takeEntry(row);
        Rational scale =
                loop.isZero() ? Rational.ONE : Rational.ONE.subtract(loop).reciprocal();
        values[row] = sum.take().multiply(scale);
        entries[row] = new Rational[pattern.upper[row].length];
        for (int at = 0; at < entries[row].length; at++) {
            entries[row][at] = takeEntry(pattern.upper[row][at]).multiply(scale);
        }
    }

    private Rational takeEntry(int column) {
        Rational entry = work[column];
        work[column] = Rational.ZERO;
        return entry;
    }

    private void liftRest() {
        int[] rows = Arrays.copyOfRange(pattern.order, pattern.eliminated, system.size());
        int[] numbers = new int[system.size()];
        for (int index = 0; index < rows.length; index++) {
            numbers[rows[index]] = index;
        }
        int[] firstEntry = new int[rows.length + 1];
        IntArrayList columns = new IntArrayList();
        List<Rational> kept = new ArrayList<>();
        Rational[] constants = new Rational[rows.length];
        for (int index = 0; index < rows.length; index++) {
            int row = rows[index];
            for (int at = 0; at < entries[row].length; at++) {
                columns.add(numbers[pattern.upper[row][at]]);
                kept.add(entries[row][at]);
            }
            firstEntry[index + 1] = columns.size();
            constants[index] = values[row];
        }
        LinearSystem rest = new LinearSystem(firstEntry, columns.toIntArray(), kept.toArray(new Rational[0]));
        Rational[] solution = rest.solveWhole(constants, budget);
        for (int index = 0; index < rows.length; index++) {
            values[rows[index]] = solution[index];
        }
    }
}
