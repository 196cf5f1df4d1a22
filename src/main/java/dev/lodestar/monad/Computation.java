package dev.lodestar.monad;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Extreme;
import dev.lodestar.coupling.ResultDistributions;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A computation that tosses coins and makes free choices: a non-empty set of {@link Valuation}s, one for each way to
 * resolve the choices. A choice may depend on every coin before it.
 *
 * <pre>{@code
 * Computation<Integer> incr = choose(List.of(0, 1, 2)).bind(k -> ret(k + 1).mix(new BigFraction(1, k + 1), ret(0)));
 * }</pre>
 *
 * <p>It is kept as a graph, and only {@link #members}, {@link #isSubsetOf} and {@link #isEquivalentTo} may list the set. With
 * cycles, only the resolutions that end with probability 1 count, and a computation without any is refused. Every
 * question may throw {@link UndecidedException}.
 */
public final class Computation<T> {
    private final Term term;
    private volatile @Nullable UnfoldedComputation graph;

    /** For each question; null if there is none. */
    final @Nullable Duration timeout;

    private Computation(Term term) {
        this(term, null);
    }

    private Computation(Term term, @Nullable Duration timeout) {
        this.term = term;
        this.timeout = timeout;
    }

    /** The value, with certainty. */
    public static <T> Computation<T> ret(T value) {
        return new Computation<>(new Term.Return(value));
    }

    /** The set of just this valuation. */
    public static <T> Computation<T> of(Valuation<? extends T> valuation) {
        return new Computation<>(new Term.Toss(
                valuation.outcomes.stream().map(Map.Entry::getValue).toList(),
                valuation.outcomes.stream()
                        .<Term>map(outcome -> new Term.Return(outcome.getKey()))
                        .toList()));
    }

    /** True with the given probability. */
    public static Computation<Boolean> flip(Number probability) {
        return of(Valuation.flip(probability));
    }

    /** One of the elements, all as likely. */
    public static <T> Computation<T> uniform(Collection<? extends T> values) {
        return of(Valuation.uniform(values));
    }

    /** One of the elements, by a free choice. */
    public static <T> Computation<T> choose(Collection<? extends T> values) {
        return union(values.stream().map(Computation::<T>ret).toList());
    }

    /** One of the computations, by a free choice. */
    public static <T> Computation<T> union(Collection<Computation<T>> options) {
        if (options.isEmpty()) {
            throw new IllegalArgumentException("there is nothing to choose from");
        }
        Duration timeout = null;
        for (Computation<T> option : options) {
            timeout = QuestionBudget.shorter(timeout, option.timeout);
        }
        return new Computation<>(
                new Term.Union(options.stream().map(option -> option.term).toList()), timeout);
    }

    /**
     * A recursion over a state. The body gets the state and a function that goes on from another. Equal states are
     * unfolded once and may form cycles, and no stack is used.
     *
     * <pre>{@code
     * loop(0, (tails, again) -> flip(half).bind(heads -> heads ? ret(tails) : again.apply(1 - tails)))
     * }</pre>
     */
    public static <S, T> Computation<T> loop(S start, BiFunction<S, Function<S, Computation<T>>, Computation<T>> body) {
        final class Loop implements Function<Object, Term> {
            private final Function<S, Computation<T>> again = this::call;

            Computation<T> call(S state) {
                return new Computation<>(new Term.Call(this, state));
            }

            @Override
            public Term apply(Object state) {
                return body.apply(Term.typed(state), again).term;
            }
        }
        return new Loop().call(start);
    }

    /** This or the other, by a free choice: ∪. */
    public Computation<T> or(Computation<? extends T> other) {
        return new Computation<>(
                new Term.Union(List.of(term, other.term)), QuestionBudget.shorter(timeout, other.timeout));
    }

    /** This with the given probability, and else the other: ⊕p. */
    public Computation<T> mix(Number probability, Computation<? extends T> other) {
        Rational mine = Fractions.probability(probability);
        Duration shorter = QuestionBudget.shorter(timeout, other.timeout);
        if (mine.isInteger()) {
            return new Computation<>(mine.isZero() ? other.term : term, shorter);
        }
        return new Computation<>(
                new Term.Toss(List.of(mine, Rational.ONE.subtract(mine)), List.of(term, other.term)), shorter);
    }

    /** This, and then what {@code next} makes of its value. The choices there are resolved for each index on its own. */
    public <R> Computation<R> bind(Function<? super T, Computation<R>> next) {
        return new Computation<>(new Term.Bind(term, value -> next.apply(Term.<T>typed(value)).term), timeout);
    }

    /** This, with the function applied to its value. */
    public <R> Computation<R> map(Function<? super T, ? extends R> function) {
        return new Computation<>(
                new Term.Bind(term, value -> new Term.Return(function.apply(Term.<T>typed(value)))), timeout);
    }

    /**
     * The same computation, where a question throws {@link UndecidedException} once it has taken this long. So do those that are
     * built from it. A question about two computations has the shorter of their limits.
     */
    public Computation<T> withTimeout(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new IllegalArgumentException("the time limit must be positive");
        }
        Computation<T> limited = new Computation<>(term, limit);
        limited.graph = graph;
        return limited;
    }

    /** The values that some resolution gives a positive probability. */
    public Set<T> support() {
        return QuestionBudget.ask(
                timeout, budget -> Collections.unmodifiableSet(new LinkedHashSet<>(values(side(budget)))));
    }

    /** The least expectation of the function, Emin, and a resolution that has it. */
    public Extremum<T> minimum(Function<? super T, ? extends Number> function) {
        return extremum(function, Extreme.MIN);
    }

    /** The greatest expectation of the function, Emax, and a resolution that has it. */
    public Extremum<T> maximum(Function<? super T, ? extends Number> function) {
        return extremum(function, Extreme.MAX);
    }

    private Extremum<T> extremum(Function<? super T, ? extends Number> function, Extreme direction) {
        return QuestionBudget.ask(timeout, budget -> {
            ResultDistributions side = side(budget);
            Objective objective = Objective.ofPayoff(
                    state -> side.reaches(state) ? Rational.of(function.apply(value(state))) : Rational.ZERO);
            return new Extremum<>(side.process(), side.solver().solve(objective, direction), this::value, timeout);
        });
    }

    /**
     * Its valuations, each once, found as the stream asks for them. A timeout counts from this call.
     *
     * @throws IllegalStateException if it has a cycle
     */
    public Stream<Valuation<T>> members() {
        Budget budget = QuestionBudget.budget(timeout);
        MemberEnumeration<T> members = new MemberEnumeration<>(acyclic("`members`", budget).mdp, this::value, budget);
        return Stream.generate(members::next).takeWhile(Optional::isPresent).map(Optional::orElseThrow);
    }

    private UnfoldedComputation acyclic(String operation, Budget budget) {
        UnfoldedComputation unfolded = QuestionBudget.within(budget, this::graph);
        unfolded.requireAcyclic(operation);
        return unfolded;
    }

    /**
     * Whether each of its members is one of the other's: ⊆.
     *
     * @throws IllegalStateException if either has a cycle
     */
    public boolean isSubsetOf(Computation<T> other) {
        return QuestionBudget.ask(
                QuestionBudget.shorter(timeout, other.timeout), budget -> isSubsetOf(other, "`isSubsetOf`", budget));
    }

    /**
     * Whether both have the same members: ≡.
     *
     * @throws IllegalStateException if either has a cycle
     */
    public boolean isEquivalentTo(Computation<T> other) {
        String operation = "`isEquivalentTo`";
        return QuestionBudget.ask(
                QuestionBudget.shorter(timeout, other.timeout),
                budget -> isSubsetOf(other, operation, budget) && other.isSubsetOf(this, operation, budget));
    }

    private boolean isSubsetOf(Computation<T> other, String operation, Budget budget) {
        UnfoldedComputation mine = acyclic(operation, budget);
        UnfoldedComputation theirs = other.acyclic(operation, budget);
        if (!new HashSet<>(theirs.results.values()).containsAll(mine.results.values())) {
            mine.results.values().forEach(ComparableValues::require);
            return false;
        }
        if (StructuralInclusion.shows(mine, theirs, budget)) {
            return true;
        }
        MemberEnumeration<T> unseen = new MemberEnumeration<>(theirs.mdp, other::value, budget);
        Set<Valuation<T>> seen = new HashSet<>();
        MemberEnumeration<T> members = new MemberEnumeration<>(mine.mdp, this::value, budget);
        for (Optional<Valuation<T>> member = members.next(); member.isPresent(); member = members.next()) {
            while (!seen.contains(member.get())) {
                Optional<Valuation<T>> next = unseen.next();
                if (next.isEmpty()) {
                    return false;
                }
                seen.add(next.get());
            }
        }
        return true;
    }

    /** Whether no function has a greater Emax here than on the model: ⊆p. */
    public Certificate<T, T> refines(Computation<T> model) {
        return Refinement.decide(this, model, null);
    }

    /** Whether each of its distributions has a coupling, within the relation, with a mixture of the model's. */
    public <R> Certificate<T, R> refines(Computation<R> model, BiPredicate<? super T, ? super R> relation) {
        return Refinement.decide(this, model, relation);
    }

    ResultDistributions side(Budget budget) {
        return graph(budget).side(budget);
    }

    List<T> values(ResultDistributions side) {
        return Arrays.stream(side.results()).mapToObj(this::value).toList();
    }

    /** The value of a terminal state of its graph. */
    T value(int state) {
        return Term.typed(requireNonNull(graph).results.get(state));
    }

    private synchronized UnfoldedComputation graph(Budget budget) {
        UnfoldedComputation known = graph;
        if (known == null) {
            known = Unfolder.unfold(term, budget);
            graph = known;
        }
        return known;
    }
}
