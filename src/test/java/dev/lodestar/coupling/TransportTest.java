package dev.lodestar.coupling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.RandomProcesses;
import dev.lodestar.mdp.Rational;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class TransportTest {
    private static List<Rational> distribution(Random random, int size) {
        return RandomProcesses.normalised(random.ints(size, 1, 5).toArray());
    }

    private static Rational mass(IntStream indices, List<Rational> masses) {
        return indices.distinct().mapToObj(masses::get).reduce(Rational.ZERO, Rational::add);
    }

    @Property(tries = 1000, seed = "1")
    void thereIsACouplingExactlyWhenNoSetOutweighsItsPartners(@ForAll long seed) {
        Random random = new Random(seed);
        List<Rational> left = distribution(random, 1 + random.nextInt(6));
        List<Rational> right = distribution(random, 1 + random.nextInt(6));
        int[][] partners = left.stream()
                .map(item -> IntStream.rangeClosed(1, right.size())
                        .filter(state -> random.nextInt(3) > 0)
                        .toArray())
                .toArray(int[][]::new);
        boolean isCoupled = IntStream.range(0, 1 << left.size())
                .mapToObj(set -> BitSet.valueOf(new long[] {set}))
                .allMatch(set -> mass(set.stream(), left)
                                .compareTo(mass(
                                        set.stream()
                                                .flatMap(item -> Arrays.stream(partners[item]))
                                                .map(state -> state - 1),
                                        right))
                        <= 0);

        assertThat(Transport.decide(new Demand(left.toArray(Rational[]::new), partners), right, Budget.unlimited()))
                .isInstanceOf(isCoupled ? Proof.Joint.class : Proof.Separator.class);
        Statistics.collect(isCoupled);
        Statistics.coverage(seen ->
                Stream.of(true, false).forEach(kind -> seen.check(kind).count(n -> n > 100)));
    }
}
