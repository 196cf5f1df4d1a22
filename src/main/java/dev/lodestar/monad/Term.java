package dev.lodestar.monad;

import static java.util.Objects.requireNonNull;

import dev.lodestar.mdp.Rational;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The syntax of a computation. Types are erased here; {@link Computation} keeps them. Terms are compared by identity. */
abstract sealed class Term {
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The public classes keep the types.
    static <T> T typed(Object value) {
        return (T) value;
    }

    static final class Return extends Term {
        final Object value;

        Return(Object value) {
            this.value = requireNonNull(value, "a computation's value must not be null");
        }
    }

    static final class Union extends Term {
        final List<Term> options;

        Union(List<Term> options) {
            this.options = options;
        }
    }

    /** No probability is zero. */
    static final class Toss extends Term {
        final List<Rational> probabilities;
        final List<Term> outcomes;

        Toss(List<Rational> probabilities, List<Term> outcomes) {
            this.probabilities = probabilities;
            this.outcomes = outcomes;
        }
    }

    static final class Bind extends Term {
        final Term first;
        private final Function<Object, Term> next;

        /** Made once the term proves to be shared, which most are not. A race here only loses an entry. */
        private volatile @Nullable Map<Object, Term> known;

        private boolean hasRun;

        Bind(Term first, Function<Object, Term> next) {
            this.first = first;
            this.next = next;
        }

        void noteRun() {
            if (hasRun && known == null) {
                known = new ConcurrentHashMap<>();
            }
            hasRun = true;
        }

        Term after(Object value) {
            Map<Object, Term> cache = known;
            Term term = cache == null ? null : cache.get(value);
            if (term == null) {
                term = next.apply(value);
                if (cache != null) {
                    cache.put(value, term);
                }
            }
            return term;
        }
    }

    /** A loop's body at one state. Two calls of one body at equal states are the same. */
    static final class Call extends Term {
        final Function<Object, Term> body;
        final Object state;

        Call(Function<Object, Term> body, Object state) {
            this.body = body;
            this.state = requireNonNull(state, "a loop's state must not be null");
        }
    }
}
