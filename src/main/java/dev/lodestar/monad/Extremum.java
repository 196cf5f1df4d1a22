package dev.lodestar.monad;

import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.ExpectedVisits;
import dev.lodestar.mdp.exact.Solution;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The least or the greatest expectation of a computation, and how its choices are made to reach it. */
public final class Extremum<T> {
    private final Mdp mdp;
    private final Solution solution;
    private final IntFunction<T> values;
    private final @Nullable Duration timeout;

    Extremum(Mdp mdp, Solution solution, IntFunction<T> values, @Nullable Duration timeout) {
        this.timeout = timeout;
        this.mdp = mdp;
        this.solution = solution;
        this.values = values;
    }

    /** The expectation. */
    public BigFraction value() {
        return solution.value(0).toBigFraction();
    }

    /** The computation with every choice made. Without cycles it has one member, which is one of the original's. */
    public Computation<T> resolution() {
        Computation<T> resolved = Computation.loop(0, (state, again) -> {
            if (mdp.isTerminal(state)) {
                return Computation.ret(values.apply(state));
            }
            int choice = solution.choice(state);
            List<Map.Entry<Integer, Rational>> branches = new ArrayList<>();
            for (int branch = 0; branch < mdp.distribution(choice).size(); branch++) {
                branches.add(Map.entry(
                        mdp.target(choice, branch), mdp.distribution(choice).probability(branch)));
            }
            return Computation.of(new Valuation<>(branches)).bind(again);
        });
        return timeout == null ? resolved : resolved.withTimeout(timeout);
    }

    /** The probability of each value under the resolution. */
    public Map<T, BigFraction> distribution() {
        Map<T, Rational> distribution = new LinkedHashMap<>();
        Int2ObjectMap<Rational> visits =
                QuestionBudget.ask(timeout, budget -> ExpectedVisits.of(mdp, 0, solution::choice, budget));
        for (Int2ObjectMap.Entry<Rational> visit : visits.int2ObjectEntrySet()) {
            if (mdp.isTerminal(visit.getIntKey())) {
                distribution.put(values.apply(visit.getIntKey()), visit.getValue());
            }
        }
        return Fractions.fractions(distribution);
    }

    @Override
    public String toString() {
        return solution.value(0).toString();
    }
}
