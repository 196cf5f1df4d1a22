package dev.lodestar.call;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Assumption;
import dev.lodestar.Limit;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Sampling;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.source.SourceFiles;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the commands, the reports and Spark need of the public types, and no user is promised. {@link Program} provides it. */
public abstract class Internals {
    private static @Nullable Internals instance;

    public static void provide(Internals given) {
        instance = given;
    }

    public static Internals get() {
        try {
            MethodHandles.lookup().ensureInitialized(Program.class);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
        return requireNonNull(instance);
    }

    public abstract Program load(SourceFiles files, Path file);

    public abstract Program load(Supplier<ScenarioSource> source);

    /** Loads within the options' time limit, or tells {@code stopped} why not. The program's calls have the time that is left. */
    public abstract Optional<Program> loadInTime(Options options, Supplier<Program> loader, Consumer<Limit> stopped);

    /** A mistake in the program is thrown as a {@link ProgramException}. */
    public abstract <T> T call(Program program, Function<Call, T> work);

    public abstract SamplingSettings settings(Sampling sampling);

    /** The same program, with no precision among its options. */
    public abstract Program exact(Program program);

    /** The same program, each of whose calls hands over its assumptions. */
    public abstract Program observed(Program program, Consumer<List<Assumption>> assumed);
}
