package dev.lodestar.lang;

import org.jspecify.annotations.Nullable;

/** A mistake in what the user wrote. The message is complete: place, cause and quoted line. */
public final class SourceError extends RuntimeException {
    public SourceError(@Nullable Span span, String cause) {
        super(span == null ? "error: " + cause : span + ": error: " + cause + "\n" + span.quote());
    }
}
