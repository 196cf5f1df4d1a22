package dev.lodestar.source;

import org.jspecify.annotations.Nullable;

/** A mistake in what the user wrote. The message is complete: place, cause and quoted line. */
public class SourceError extends RuntimeException {
    public SourceError(@Nullable Span span, String cause) {
        super(span == null ? line("error: " + cause) : line(span + ": error: " + cause) + "\n" + span.quote());
    }

    /** A path may hold a line break. */
    private static String line(String text) {
        return text.replace("\n", "\\u000A");
    }
}
