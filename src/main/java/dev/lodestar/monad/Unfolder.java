package dev.lodestar.monad;

import static java.util.Objects.requireNonNull;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns a term into a decision process. A state is a term with the binds that wait for its value, so a value that
 * reaches a bind twice, or a loop that reaches a state twice, is unfolded once. Nothing recurses.
 */
final class Unfolder {
    /** The binds that wait, innermost first, and the states that have been made under just these. */
    private static final class Continuation {
        final Term.@Nullable Bind bind;
        final @Nullable Continuation rest;

        @Nullable
        Numbering byValue;

        @Nullable
        Numbering byTerm;

        @Nullable
        Map<Function<Object, Term>, Numbering> byCall;

        Continuation(Term.@Nullable Bind bind, @Nullable Continuation rest) {
            this.bind = bind;
            this.rest = rest;
        }
    }

    /** Without a term, the state is terminal. */
    private record Pending(@Nullable Term term, Continuation continuation) {}

    private static final int INLINED = -1;

    private final DistributionTable distributions = new DistributionTable();
    private final Mdp.Builder rows = new Mdp.Builder();
    private final Int2ObjectMap<Object> results = new Int2ObjectOpenHashMap<>();
    private final Deque<Pending> queue = new ArrayDeque<>();
    private final Map<List<Rational>, Distribution> tosses = new HashMap<>();
    private int size;

    private Unfolder() {}

    static UnfoldedComputation unfold(Term term, Budget budget) {
        Unfolder unfolder = new Unfolder();
        unfolder.newState(term, new Continuation(null, null));
        while (!unfolder.queue.isEmpty()) {
            budget.check();
            budget.found(unfolder.size);
            Pending next = unfolder.queue.remove();
            if (next.term != null) {
                unfolder.expand(next.term, next.continuation);
            }
            unfolder.rows.endState();
        }
        return new UnfoldedComputation(unfolder.rows.build(unfolder.distributions), unfolder.results, budget);
    }

    private void expand(Term start, Continuation outer) {
        Term term = start;
        Continuation continuation = outer;
        while (term instanceof Term.Bind bind) {
            bind.noteRun();
            continuation = new Continuation(bind, continuation);
            term = bind.first;
        }
        for (Term option : term instanceof Term.Union union ? union.options : List.of(term)) {
            int target = resolve(option, continuation, true);
            if (target != INLINED) {
                rows.word(~distributions.certain().id());
                rows.word(target);
            }
        }
    }

    /** The state for a term. Where a choice is wanted, a toss is written as that choice instead. */
    private int resolve(Term start, Continuation inner, boolean asChoice) {
        Term term = start;
        Continuation continuation = inner;
        Continuation source = null; // The bind that made the term, if one did, and from which value.
        Object argument = start;
        while (term instanceof Term.Return returned) {
            source = continuation;
            argument = returned.value;
            int known = source.byValue == null ? -1 : source.byValue.get(argument);
            if (known >= 0) {
                return known;
            }
            if (source.bind == null) {
                results.put(size, argument);
                return remember(source, argument, newState(null, source));
            }
            term = source.bind.after(argument);
            continuation = requireNonNull(source.rest);
        }
        if (term instanceof Term.Call call) {
            return stateOf(call, continuation);
        }
        if (asChoice && term instanceof Term.Toss toss) {
            rows.word(~distribution(toss).id());
            for (Term outcome : toss.outcomes) {
                rows.word(resolve(outcome, continuation, false));
            }
            return INLINED;
        }
        int state = stateOf(term, continuation);
        return source == null ? state : remember(source, argument, state);
    }

    private Distribution distribution(Term.Toss toss) {
        return tosses.computeIfAbsent(
                toss.probabilities, probabilities -> distributions.of(probabilities, Rational.ZERO));
    }

    private static int remember(Continuation continuation, Object value, int state) {
        if (continuation.byValue == null) {
            continuation.byValue = new Numbering();
        }
        continuation.byValue.put(value, state);
        return state;
    }

    private int stateOf(Term term, Continuation continuation) {
        if (continuation.byTerm == null) {
            continuation.byTerm = new Numbering();
        }
        int known = continuation.byTerm.get(term);
        if (known >= 0) {
            return known;
        }
        continuation.byTerm.put(term, size);
        return newState(term, continuation);
    }

    private int stateOf(Term.Call call, Continuation continuation) {
        if (continuation.byCall == null) {
            continuation.byCall = new HashMap<>(2);
        }
        Numbering states = continuation.byCall.computeIfAbsent(call.body, body -> new Numbering());
        int known = states.get(call.state);
        if (known >= 0) {
            return known;
        }
        states.put(call.state, size);
        return newState(call.body.apply(call.state), continuation);
    }

    private int newState(@Nullable Term term, Continuation continuation) {
        queue.add(new Pending(term, continuation));
        return size++;
    }
}
