package dev.lodestar.monad;

import static java.util.Objects.requireNonNull;

import dev.lodestar.coupling.CouplingLinearProgram;
import dev.lodestar.coupling.Demand;
import dev.lodestar.coupling.Proof;
import dev.lodestar.coupling.Relation;
import dev.lodestar.coupling.ResultDistributions;
import dev.lodestar.coupling.Transport;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A nondeterministic coupling of a valuation with a computation: a joint distribution within a relation, whose marginals
 * are the valuation's distribution and a mixture of the computation's.
 *
 * <p>{@link #find} searches for one. The other methods are the rules of Fig. 7 of the paper. A rule checks its premises on
 * the supports of both sides, and throws {@link IllegalArgumentException} if one is false.
 */
public final class Coupling<A, B> implements Certificate<A, B> {
    private final Valuation<A> left;
    private final Computation<B> right;
    private final BiPredicate<? super A, ? super B> relation;
    private final Valuation<Pair<A, B>> joint;

    private Coupling(
            Valuation<A> left,
            Computation<B> right,
            BiPredicate<? super A, ? super B> relation,
            Valuation<Pair<A, B>> joint) {
        this.left = left;
        this.right = right;
        this.relation = relation;
        this.joint = new Valuation<>(List.copyOf(joint.collapsed().entrySet()));
    }

    /** A coupling of two valuations, or a {@link Separation}; by a maximum flow. */
    public static <A, B> Certificate<A, B> find(
            Valuation<A> left, Valuation<B> right, BiPredicate<? super A, ? super B> relation) {
        Map<B, Rational> masses = right.collapsed();
        List<B> values = List.copyOf(masses.keySet());
        int[] states = IntStream.rangeClosed(1, values.size()).toArray();
        return QuestionBudget.ask(null, budget -> {
            Demand demand = demand(left, states, state -> values.get(state - 1), relation, budget);
            Proof proof = Transport.decide(demand, List.copyOf(masses.values()), budget);
            return read(proof, left, Computation.of(right), relation, states, state -> values.get(state - 1));
        });
    }

    /** A coupling of a valuation with a computation, or a {@link Separation}; by a linear program. */
    public static <A, B> Certificate<A, B> find(
            Valuation<A> left, Computation<B> right, BiPredicate<? super A, ? super B> relation) {
        return QuestionBudget.ask(right.timeout, budget -> {
            ResultDistributions side = right.side(budget);
            Demand demand = demand(left, side.results(), right::value, relation, budget);
            return read(
                    CouplingLinearProgram.decide(side.solver(), demand, budget),
                    left,
                    right,
                    relation,
                    side.results(),
                    right::value);
        });
    }

    private static <A, B> Demand demand(
            Valuation<A> left,
            int[] states,
            IntFunction<B> values,
            BiPredicate<? super A, ? super B> relation,
            Budget budget) {
        Map<A, Rational> masses = left.collapsed();
        return new Demand(
                masses.values().toArray(new Rational[0]),
                Relation.of(List.copyOf(masses.keySet()), states, values, relation, budget));
    }

    private static <A, B> Certificate<A, B> read(
            Proof proof,
            Valuation<A> left,
            Computation<B> right,
            BiPredicate<? super A, ? super B> relation,
            int[] states,
            IntFunction<B> values) {
        List<A> items = List.copyOf(left.support());
        if (proof instanceof Proof.Separator separator) {
            Map<A, BigFraction> weights =
                    Fractions.table(items, item -> separator.weights()[item]);
            return new Separation<>(
                    weights,
                    Fractions.table(
                            Arrays.stream(states).mapToObj(values).toList(),
                            index -> separator.ceilings().apply(states[index])),
                    left.expectation(value -> requireNonNull(weights.get(value))),
                    separator.ceilings().apply(0).toBigFraction());
        }
        List<Map.Entry<Pair<A, B>, Rational>> pairs = new ArrayList<>();
        for (Proof.Share share : ((Proof.Joint) proof).shares()) {
            pairs.add(Map.entry(new Pair<>(items.get(share.item()), values.apply(share.terminal())), share.mass()));
        }
        return new Coupling<>(left, right, relation, new Valuation<>(pairs));
    }

    /** RET: two related values are coupled. */
    public static <A, B> Coupling<A, B> ret(A left, B right, BiPredicate<? super A, ? super B> relation) {
        require(relation.test(left, right), "RET", left + " is not related to " + right);
        return new Coupling<>(
                Valuation.ret(left), Computation.ret(right), relation, Valuation.ret(new Pair<>(left, right)));
    }

    /** TRIVIAL: any two sides are coupled by the relation that always holds. */
    public static <A, B> Coupling<A, B> trivial(Valuation<A> left, Computation<B> right) {
        Valuation<B> some = Valuation.weighted(right.maximum(value -> 0).distribution());
        return new Coupling<>(left, right, (x, y) -> true, left.bind(x -> some.map(y -> new Pair<>(x, y))));
    }

    /** CONSEQ: the same coupling, for a relation that this one's implies. */
    public Coupling<A, B> conseq(BiPredicate<? super A, ? super B> weaker) {
        for (Pair<A, B> pair : relatedPairs()) {
            require(weaker.test(pair.first(), pair.second()), "CONSEQ", "the new relation lacks " + pair);
        }
        return new Coupling<>(left, right, weaker, joint);
    }

    /** EQUIV: the same coupling, for an equivalent valuation and a computation with at least the same members. */
    public Coupling<A, B> equiv(Valuation<A> equivalent, Computation<B> larger) {
        require(left.equals(equivalent), "EQUIV", left + " is not equivalent to " + equivalent);
        require(
                right.equals(larger) || right.isSubsetOf(larger),
                "EQUIV",
                "the new computation lacks a member of the old one");
        return new Coupling<>(equivalent, larger, relation, joint);
    }

    /** P-CHOICE: both sides toss the same coin. The other's relation must imply this one's. */
    public Coupling<A, B> mix(Number probability, Coupling<A, B> other) {
        Valuation<Pair<A, B>> mixed = joint.mix(probability, other.conseq(relation).joint);
        return new Coupling<>(left.mix(probability, other.left), right.mix(probability, other.right), relation, mixed);
    }

    /**
     * BIND: goes on with {@code nextLeft} and {@code nextRight}.
     *
     * @param step for each related pair, a coupling of what the two sides do next, whose relation implies {@code after}
     */
    public <C, D> Coupling<C, D> bind(
            Function<? super A, Valuation<C>> nextLeft,
            Function<? super B, Computation<D>> nextRight,
            BiPredicate<? super C, ? super D> after,
            BiFunction<? super A, ? super B, Coupling<C, D>> step) {
        Map<Pair<A, B>, Valuation<Pair<C, D>>> joints = new HashMap<>();
        for (Pair<A, B> pair : relatedPairs()) {
            Coupling<C, D> next = step.apply(pair.first(), pair.second()).conseq(after);
            Computation<D> wanted = nextRight.apply(pair.second());
            require(
                    next.left.hasSameDistribution(nextLeft.apply(pair.first())),
                    "BIND",
                    "the left side differs after " + pair);
            require(
                    next.right.equals(wanted) || next.right.refines(wanted).holds(),
                    "BIND",
                    "the right side differs after " + pair);
            joints.put(pair, next.joint);
        }
        return new Coupling<>(
                left.bind(nextLeft),
                right.bind(nextRight),
                after,
                joint.bind(pair -> requireNonNull(joints.get(pair))));
    }

    /**
     * Theorem 2.2: if the relation implies {@code f(x) = g(y)}, the expectation of {@code f} lies between the extrema of
     * {@code g}.
     *
     * @return those extrema, the least first
     */
    public Pair<BigFraction, BigFraction> bounds(
            Function<? super A, ? extends Number> f, Function<? super B, ? extends Number> g) {
        for (Pair<A, B> pair : relatedPairs()) {
            require(
                    Rational.of(f.apply(pair.first())).equals(Rational.of(g.apply(pair.second()))),
                    "Theorem 2.2",
                    "the functions differ on " + pair);
        }
        return new Pair<>(right.minimum(g).value(), right.maximum(g).value());
    }

    /** The valuation that is coupled. */
    public Valuation<A> left() {
        return left;
    }

    /** The computation that it is coupled with. */
    public Computation<B> right() {
        return right;
    }

    /** The joint distribution, with one index for each pair. */
    public Valuation<Pair<A, B>> joint() {
        return joint;
    }

    private List<Pair<A, B>> relatedPairs() {
        Set<B> values = right.support();
        return left.support().stream()
                .flatMap(x -> values.stream().filter(y -> relation.test(x, y)).map(y -> new Pair<>(x, y)))
                .toList();
    }

    private static void require(boolean premise, String rule, String otherwise) {
        if (!premise) {
            throw new IllegalArgumentException(rule + " does not apply: " + otherwise);
        }
    }

    @Override
    public String toString() {
        return "they are coupled by " + joint;
    }
}
