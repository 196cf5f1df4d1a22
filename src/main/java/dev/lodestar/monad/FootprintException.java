package dev.lodestar.monad;

/** In some run of an {@link ActionTree}, an action touches a cell that it has not declared. The stack trace leads to it. */
public final class FootprintException extends RuntimeException {
    FootprintException(String message) {
        super(message);
    }
}
