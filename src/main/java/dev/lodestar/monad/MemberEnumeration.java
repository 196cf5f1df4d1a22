package dev.lodestar.monad;

import dev.lodestar.Limit;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The valuations of a computation without cycles, found as they are asked for. Each state keeps its distinct members so
 * far, and combines those of its successors like an odometer, so every index is resolved on its own.
 */
final class MemberEnumeration<T> {
    private final class Source {
        final int state;
        final List<Valuation<T>> found = new ArrayList<>();
        final Set<Valuation<T>> seen = new HashSet<>();
        int choice;

        /** For each branch of the choice, which member of its target comes next. */
        int[] digits = {};

        Source(int state) {
            this.state = state;
            this.choice = mdp.first(state);
            if (mdp.isTerminal(state)) {
                found.add(Valuation.ret(values.apply(state)));
            } else {
                digits = new int[mdp.distribution(choice).size()];
            }
        }

        boolean isExhausted() {
            return choice == mdp.end(state);
        }

        /** Tries the next combination, or gives the successor that must find another member first. */
        @Nullable
        Source advance() {
            for (int branch = digits.length - 1; branch >= 0; branch--) {
                Source successor = source(mdp.target(choice, branch));
                if (digits[branch] == successor.found.size()) {
                    if (!successor.isExhausted()) {
                        return successor;
                    }
                    carry(branch);
                    return null;
                }
            }
            List<Map.Entry<T, Rational>> outcomes = new ArrayList<>();
            for (int branch = 0; branch < digits.length; branch++) {
                Valuation<T> part = source(mdp.target(choice, branch)).found.get(digits[branch]);
                part.addTo(outcomes, mdp.distribution(choice).probability(branch));
            }
            spend(outcomes.size());
            Valuation<T> member = new Valuation<>(outcomes);
            if (seen.add(member)) {
                found.add(member);
            }
            digits[digits.length - 1]++;
            return null;
        }

        private void carry(int branch) {
            if (branch > 0) {
                digits[branch] = 0;
                digits[branch - 1]++;
            } else {
                choice = mdp.next(choice);
                digits = new int[isExhausted() ? 0 : mdp.distribution(choice).size()];
            }
        }
    }

    static final long MAX_INDICES = 20_000_000;

    private final Mdp mdp;
    private final Budget allowed;
    private final IntFunction<T> values;
    private final Map<Integer, Source> sources = new HashMap<>();
    private int given;
    private long indices;

    MemberEnumeration(Mdp mdp, IntFunction<T> values, Budget allowed) {
        this.allowed = allowed;
        this.mdp = mdp;
        this.values = values;
    }

    /** Empty once all have been given. */
    Optional<Valuation<T>> next() {
        return QuestionBudget.within(allowed, budget -> {
            Deque<Source> stack = new ArrayDeque<>(List.of(source(0)));
            while (source(0).found.size() == given && !source(0).isExhausted()) {
                budget.check();
                Source top = stack.element();
                int before = top.found.size();
                Source needed = top.advance();
                if (needed != null) {
                    stack.push(needed);
                } else if (stack.size() > 1 && (top.found.size() > before || top.isExhausted())) {
                    stack.pop();
                }
            }
            return source(0).found.size() > given ? Optional.of(source(0).found.get(given++)) : Optional.empty();
        });
    }

    private Source source(int state) {
        return sources.computeIfAbsent(state, Source::new);
    }

    private void spend(int count) {
        indices += count;
        if (indices > MAX_INDICES) {
            throw new LimitReached(Limit.Kind.SIZE, "listing the members took more than " + MAX_INDICES + " indices");
        }
    }
}
