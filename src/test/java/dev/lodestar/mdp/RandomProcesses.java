package dev.lodestar.mdp;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;

/** Seeded random decision processes in which every state is reachable. */
public final class RandomProcesses {
    private RandomProcesses() {}

    /** With at most {@code size} states. Costs are rare, so that both paying and free loops occur. */
    public static Mdp of(Random random, int size, boolean cyclic) {
        return of(random, size, cyclic, count -> probabilities(random, count));
    }

    public static Mdp of(Random random, int size, boolean cyclic, IntFunction<List<Rational>> probabilities) {
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder builder = new Mdp.Builder();
        int known = 1;
        for (int state = 0; state < known; state++) {
            boolean terminal = state > 0 && (random.nextInt(5) == 0 || state == size - 1);
            boolean trap = cyclic && state > 0 && random.nextInt(8) == 0;
            if (trap) {
                builder.choice(distributions.certain(), state);
            }
            for (int choices = terminal || trap ? 0 : 1 + random.nextInt(3); choices > 0; choices--) {
                int[] targets = new int[1 + random.nextInt(3)];
                for (int branch = 0; branch < targets.length; branch++) {
                    int least = cyclic ? 0 : state + 1;
                    boolean fresh = known < size && (least == known || random.nextInt(3) == 0);
                    targets[branch] = fresh ? known++ : least + random.nextInt(known - least);
                }
                Rational cost = random.nextInt(4) == 0 ? Rational.of(1 + random.nextInt(3), 2) : Rational.ZERO;
                builder.choice(distributions.of(probabilities.apply(targets.length), cost), targets);
            }
            builder.endState();
        }
        return builder.build(distributions);
    }

    private static List<Rational> probabilities(Random random, int count) {
        return normalised(random.ints(count, 1, 4).toArray());
    }

    public static List<Rational> normalised(int[] weights) {
        int total = Arrays.stream(weights).sum();
        return Arrays.stream(weights)
                .mapToObj(weight -> Rational.of(weight, total))
                .toList();
    }
}
