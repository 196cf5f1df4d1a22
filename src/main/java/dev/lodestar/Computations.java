package dev.lodestar;

import dev.lodestar.explore.Model;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.monad.Computation;
import dev.lodestar.monad.Valuation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.fraction.BigFraction;

/** Presents an explored program as a computation. */
final class Computations {
    private Computations() {}

    static Computation<Result> of(Model model) {
        Mdp mdp = model.mdp();
        Object origin = new Object();
        Map<Distribution, Computation<Integer>> tosses = new ConcurrentHashMap<>();
        return Computation.loop(0, (state, again) -> {
            if (mdp.isTerminal(state)) {
                return Computation.ret(new Result(model.results().get((int) state), origin));
            }
            List<Computation<Result>> options = new ArrayList<>();
            for (int place = mdp.first(state); place < mdp.end(state); place = mdp.next(place)) {
                int choice = place;
                Distribution distribution = mdp.distribution(choice);
                options.add(
                        distribution.size() == 1
                                ? again.apply(mdp.target(choice, 0))
                                : tosses.computeIfAbsent(distribution, Computations::branches)
                                        .bind(branch -> again.apply(mdp.target(choice, branch))));
            }
            return Computation.union(options);
        });
    }

    private static Computation<Integer> branches(Distribution distribution) {
        Map<Integer, BigFraction> weights = new LinkedHashMap<>();
        for (int branch = 0; branch < distribution.size(); branch++) {
            weights.put(branch, distribution.probability(branch).toBigFraction());
        }
        return Computation.of(Valuation.weighted(weights));
    }
}
