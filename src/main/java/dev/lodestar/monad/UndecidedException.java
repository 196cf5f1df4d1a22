package dev.lodestar.monad;

/** A question stays open, because a limit was reached, the heap filled up, or the thread was interrupted. */
public final class UndecidedException extends RuntimeException {
    UndecidedException(String message) {
        super(message);
    }
}
