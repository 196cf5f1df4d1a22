package dev.lodestar;

import dev.lodestar.source.SourceError;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A mistake in a program, a param, a query or a claim. The message names the place and the cause. */
public final class ProgramException extends RuntimeException {
    private ProgramException(@Nullable String message) {
        super(message);
    }

    static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (SourceError error) {
            throw new ProgramException(error.getMessage());
        }
    }
}
