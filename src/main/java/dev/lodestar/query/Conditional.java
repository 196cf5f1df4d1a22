package dev.lodestar.query;

import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Extremes;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;

/**
 * An expectation given a condition, by Dinkelbach's method. Let the runs that miss the condition pay a number {@code x}. Then a
 * scheduler's value exceeds {@code x} exactly if it can meet the condition and its conditional value exceeds {@code x}. So the
 * best scheduler for {@code x} gives the next {@code x}, until none is better. There are finitely many, so this ends.
 */
final class Conditional implements Question {
    /** The search for oblivious sequences need not settle. */
    private static final int INEXACT_ROUNDS = 16;

    private final Span query;
    private final QueryProcess process;
    private final Int2ObjectMap<Rational> payoffs;
    private final boolean countsCost;
    private final Objective condition;
    private final Map<Extreme, Witness> found = new EnumMap<>(Extreme.class);

    /**
     * @param payoffs of the terminal states that meet the condition
     * @param countsCost whether the costs of the process count. They must be those of the runs that will meet the condition
     */
    Conditional(Span query, QueryProcess process, Int2ObjectMap<Rational> payoffs, boolean countsCost) {
        this.query = query;
        this.process = process;
        this.payoffs = payoffs;
        this.countsCost = countsCost;
        this.condition = Objective.ofReaching(payoffs::containsKey);
    }

    /** Always without floating point, which could not tell when to stop. */
    @Override
    public Extrema extrema(double precision) {
        return new Extrema(
                witness(Extreme.MIN).optimum().extremum(),
                witness(Extreme.MAX).optimum().extremum());
    }

    @Override
    public Witness witness(Extreme direction) {
        return found.computeIfAbsent(direction, this::solve);
    }

    private Witness solve(Extreme direction) {
        Optimum best = likeliest();
        for (int round = 0; ; round++) {
            Function<Objective, Rational> values = process.valuesUnder(best);
            Rational value = values.apply(missesPay(Rational.ZERO)).divide(values.apply(condition));
            Objective objective = missesPay(value);
            Optimum next = process.optimum(objective, direction);
            if (!Extremes.prefers(direction, next.reached(), value)
                    || (round >= INEXACT_ROUNDS && !next.extremum().isExact())) {
                return new Witness(
                        query.text(),
                        direction,
                        process,
                        objective,
                        settled(best, next, value, direction),
                        !process.hasPolicies()
                                ? null
                                : "In what each decision can expect, a run that misses the condition counts as this value.");
            }
            best = next;
        }
    }

    private Optimum likeliest() {
        Optimum likeliest = process.optimum(condition, Extreme.MAX);
        if (likeliest.extremum().compareHi(Rational.ZERO) == 0) {
            throw new SourceError(query, "the condition has probability 0 under every scheduler, so this has no value");
        } else if (likeliest.reached().isZero()) {
            throw new LimitReached(
                    Limit.Kind.UNSUPPORTED,
                    "no sequence of turns was found under which the condition of " + query.text() + " can hold");
        }
        return likeliest;
    }

    private Objective missesPay(Rational amount) {
        return new Objective(state -> payoffs.getOrDefault(state, amount), countsCost);
    }

    /** The last scheduler may be one that always misses the condition, so it only bounds the one before it. */
    private Optimum settled(Optimum best, Optimum last, Rational value, Extreme direction) {
        if (best instanceof Optimum.Sequence sequence) {
            Enclosure bound = last.extremum();
            boolean isBest = direction == Extreme.MAX ? bound.compareHi(value) <= 0 : bound.compareLo(value) >= 0;
            Enclosure extremum = isBest
                    ? new Enclosure(value, value, bound.isExact())
                    : direction == Extreme.MAX
                            ? new Enclosure(value, Collections.max(payoffs.values()), false)
                            : new Enclosure(Collections.min(payoffs.values()), value, false);
            return new Optimum.Sequence(sequence.turns(), value, extremum);
        }
        Solution own = ((Optimum.Policy) best).solution();
        return new Optimum.Policy(((Optimum.Policy) last)
                .solution()
                .following(own, process.visits(own).keySet()));
    }
}
