package dev.lodestar.explore.store;

import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Rational;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One worker's last distribution of each size. Steps mostly repeat those, and the shared table takes a lock. */
final class RecentDistributions {
    private final DistributionTable table;
    private final @Nullable Distribution[] bySize = new Distribution[64];

    RecentDistributions(DistributionTable table) {
        this.table = table;
    }

    /** The one with these probabilities, and no cost. A blocked step, which has none, gets the certain one. */
    Distribution of(Rational[] probabilities) {
        if (probabilities.length < 2) {
            return table.certain();
        }
        int slot = probabilities.length % bySize.length;
        Distribution recent = bySize[slot];
        if (recent == null || !has(recent, probabilities)) {
            recent = table.of(List.of(probabilities), Rational.ZERO);
            bySize[slot] = recent;
        }
        return recent;
    }

    private static boolean has(Distribution distribution, Rational[] probabilities) {
        boolean isSame = distribution.size() == probabilities.length;
        for (int branch = 0; isSame && branch < probabilities.length; branch++) {
            isSame = distribution.probability(branch).equals(probabilities[branch]);
        }
        return isSame;
    }
}
