package dev.lodestar.mdp.cost;

import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Solves a {@link Layer} for one allowance after another: the cost that a run may still pay. An exit has the value of its
 * target under a smaller allowance, so the allowances must ascend. Only the values that a later one can ask for are kept.
 */
final class LayerSequence<V> {
    private final Layer layer;
    private final Arithmetic<V> arithmetic;

    /** For each amount, the values of its targets: by allowance, and once the allowance is exceeded. */
    private final List<NavigableMap<Rational, V>> kept = new ArrayList<>();

    private final List<V> exceeded = new ArrayList<>();

    /** The values of all states once the allowance is exceeded. */
    final V beyond;

    /** The payoff is that of a run which has exceeded its allowance. */
    LayerSequence(Layer layer, Arithmetic<V> arithmetic, IntFunction<Rational> payoff) {
        this.layer = layer;
        this.arithmetic = arithmetic;
        this.beyond = arithmetic.solve(layer.solver.process(), layer.solver.components(), ofEnds(payoff), List.of());
        for (int[] targets : layer.targets) {
            exceeded.add(arithmetic.select(beyond, targets));
            kept.add(new TreeMap<>());
        }
    }

    /** The values of all states. An allowance that was left out is as good as the last one below it. */
    V next(Rational allowance, IntFunction<Rational> payoff) {
        List<V> exits = new ArrayList<>();
        for (int index = 0; index < kept.size(); index++) {
            Map.Entry<Rational, V> after = kept.get(index).floorEntry(allowance.subtract(layer.amounts.get(index)));
            exits.add(after == null ? exceeded.get(index) : after.getValue());
            if (after != null) {
                kept.get(index).headMap(after.getKey()).clear();
            }
        }
        V values = arithmetic.solve(layer.mdp, layer.components, ofEnds(payoff), exits);
        for (int index = 0; index < kept.size(); index++) {
            kept.get(index).put(allowance, arithmetic.select(values, layer.targets.get(index)));
        }
        return values;
    }

    /** A state that has lost its choices looks terminal, but has no payoff of its own. */
    private IntFunction<Rational> ofEnds(IntFunction<Rational> payoff) {
        return state -> layer.solver.isDoomed(state) ? Rational.ZERO : payoff.apply(state);
    }
}
