package dev.lodestar.monad;

import dev.lodestar.Limit;
import dev.lodestar.mdp.Budget;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives a question its budget, and turns each limit that it meets into an {@link UndecidedException}. */
final class QuestionBudget {
    private static final long MAX_STATES = 20_000_000;

    /** That of the question that this thread is answering, for code that is called through a user's functions. */
    private static final ThreadLocal<Budget> CURRENT = ThreadLocal.withInitial(Budget::unlimited);

    private QuestionBudget() {}

    static Budget budget(@Nullable Duration timeout) {
        return new Budget(MAX_STATES, timeout);
    }

    static Budget current() {
        return CURRENT.get();
    }

    static <T> T ask(@Nullable Duration timeout, Function<Budget, T> work) {
        return within(budget(timeout), work);
    }

    static <T> T within(Budget budget, Function<Budget, T> work) {
        Budget outer = CURRENT.get();
        CURRENT.set(budget);
        try {
            return Budget.attempt(() -> work.apply(budget), reached -> {
                throw new UndecidedException(
                        reached.kind() == Limit.Kind.MEMORY
                                ? "the heap filled up; a recursion merges equal states only through `Computation.loop`"
                                : reached.getMessage());
            });
        } catch (StackOverflowError e) {
            throw new UndecidedException("the stack overflowed; a value may be nested too deeply to be compared");
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Null stands for no limit. */
    static @Nullable Duration shorter(@Nullable Duration one, @Nullable Duration two) {
        return one == null || (two != null && two.compareTo(one) < 0) ? two : one;
    }
}
