package dev.lodestar.monad;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import java.util.function.Function;

/** A question stays open, because a limit was reached, the heap filled up, or the thread was interrupted. */
public final class UndecidedException extends RuntimeException {
    private static final long MAX_STATES = 20_000_000;

    private UndecidedException(String message) {
        super(message);
    }

    static <T> T guarding(Function<Budget, T> work) {
        try {
            return work.apply(new Budget(MAX_STATES, null));
        } catch (LimitReached e) {
            throw new UndecidedException(e.getMessage());
        } catch (OutOfMemoryError e) {
            throw new UndecidedException(
                    "the heap filled up; a recursion merges equal states only through `Computation.loop`");
        }
    }
}
