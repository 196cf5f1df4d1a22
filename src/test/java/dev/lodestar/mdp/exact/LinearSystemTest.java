package dev.lodestar.mdp.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class LinearSystemTest {
    private static final Budget BUDGET = Budget.unlimited();

    @Property(tries = 400, seed = "1")
    void everyMethodAgreesWithDenseElimination(@ForAll long seed, @ForAll boolean isTransposed) {
        Random random = new Random(seed);
        LinearSystem drawn = system(random, 1 + random.nextInt(30), 1 + random.nextInt(7));
        LinearSystem system = isTransposed ? drawn.transposed() : drawn;
        Rational[] constants = new Rational[system.size()];
        int power = 1 + random.nextInt(30);
        Arrays.setAll(
                constants,
                row -> Rational.of(random.nextInt(5) - 2, 1 + random.nextInt(6)).pow(power));
        Rational[] expected = system.eliminate(constants);

        assertThat(system.solve(constants, BUDGET)).containsExactly(expected);
        assertThat(new DixonLifting(system, BUDGET).solve(constants)).containsExactly(expected);
        int left = system.size() - EliminationOrder.withoutGrowth(system, BUDGET).eliminated;
        Statistics.collect(left == 0 ? "none left" : left > 8 && left < system.size() ? "some lifted" : "other");
        Statistics.coverage(seen -> {
            seen.check("none left").count(n -> n > 20);
            seen.check("some lifted").count(n -> n > 20);
        });
    }

    /** Each row leads to the next, and the last one leaks, so every run leaves. */
    private static LinearSystem system(Random random, int size, int width) {
        int[] firstEntry = new int[size + 1];
        IntArrayList columns = new IntArrayList();
        List<Rational> entries = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            long bound =
                    random.nextInt(10) == 0 ? 1L << (27 + random.nextInt(8)) : 5; // Some rows are too wide for longs.
            long[] weights = random.longs(1 + random.nextInt(width), 1, bound).toArray();
            long total = Arrays.stream(weights).sum() + (row == size - 1 || random.nextInt(4) == 0 ? 1 : 0);
            for (int at = 0; at < weights.length; at++) {
                columns.add(at == 0 ? (row + 1) % size : random.nextInt(size));
                entries.add(Rational.of(weights[at], total));
            }
            firstEntry[row + 1] = columns.size();
        }
        return new LinearSystem(firstEntry, columns.toIntArray(), entries.toArray(new Rational[0]));
    }
}
