package dev.lodestar.lode;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The standard library, which is packed in the jar. */
public final class StandardLibrary {
    static final String PREFIX = "std/";
    private static final String SUFFIX = ".lode";
    private static final List<String> FILES = List.of(
            "std/channel", "std/det_set", "std/fork_join", "std/hash_set", "std/par", "std/priority", "std/spin_lock");

    private StandardLibrary() {}

    public static boolean defines(Variable variable) {
        return variable.span().source().isStandard();
    }

    /** Whether a fault in this function is its caller's, whose frame must then stay on the stack. */
    public static boolean blamesCaller(Variable variable) {
        return defines(variable)
                && (variable.name().equals("send") || variable.name().equals("receive"));
    }

    /** The suffix may be left out. */
    static Source read(String written, Span reference) {
        String name = written.endsWith(SUFFIX) ? written.substring(0, written.length() - SUFFIX.length()) : written;
        if (!FILES.contains(name)) {
            throw new SourceError(
                    reference,
                    "the standard library has " + String.join(", ", FILES) + "; for a folder of your own, write `./"
                            + written + "`");
        }
        try (InputStream in = requireNonNull(StandardLibrary.class.getResourceAsStream(name + SUFFIX))) {
            return Source.standard(name + SUFFIX, new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + name, e);
        }
    }
}
