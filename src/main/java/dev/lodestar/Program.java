package dev.lodestar;

import dev.lodestar.checks.DotFormat;
import dev.lodestar.checks.Envelope;
import dev.lodestar.checks.ExplicitFormats;
import dev.lodestar.checks.Output;
import dev.lodestar.lang.Claim;
import dev.lodestar.lang.Loader;
import dev.lodestar.lang.Named;
import dev.lodestar.lang.Query;
import dev.lodestar.lang.Script;
import dev.lodestar.lang.Shelf;
import dev.lodestar.lang.Source;
import dev.lodestar.mdp.Direction;
import dev.lodestar.monad.Computation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A {@code .lode} program with its params.
 *
 * <pre>{@code
 * Range mean = Program.load(Path.of("programs/cas_counter.lode")).withParam("threads", 3).range("E(result)");
 * }</pre>
 *
 * <p>A mistake in the program, a param, a query or a claim throws {@link ProgramException}. A fault or a limit does not
 * throw: it is the {@link Outcome} of the answer.
 */
public final class Program {
    final Script script;
    final Map<String, String> replaced;
    final Options options;

    private Program(Script script, Map<String, String> replaced, Options options) {
        this.script = script;
        this.replaced = replaced;
        this.options = options;
    }

    /** Reads a file, and those that it imports. */
    public static Program load(Path file) {
        return load(Shelf.DISK, file);
    }

    static Program load(Shelf shelf, Path file) {
        return ProgramException.translating(() -> of(Source.read(shelf, file)));
    }

    /** Reads a program from its text. The paths in it are relative to the working directory. */
    public static Program parse(String text) {
        return ProgramException.translating(() -> of(Source.of("<program>", text)));
    }

    private static Program of(Source source) {
        return new Program(Loader.load(source), Map.of(), Options.defaults());
    }

    /** Replaces a param by an expression, such as {@code "[1; 2]"}, which may use the definitions before it. */
    public Program withParam(String name, String expression) {
        Map<String, String> more = new LinkedHashMap<>(replaced);
        more.put(name, expression);
        return new Program(ProgramException.translating(() -> script.withParam(name, expression)), more, options);
    }

    /** Replaces a param by an integer. */
    public Program withParam(String name, long value) {
        return withParam(name, Long.toString(value));
    }

    /** The same program, analysed under other options. */
    public Program with(Options changed) {
        return new Program(script, replaced, changed);
    }

    /**
     * The least and greatest value of each query, from one exploration.
     *
     * @param queries each the name of one of the file's, or a text such as {@code "P(result > 3)"}; without any, the
     *     file's own, or else {@code E(result)}
     */
    public Bounds bounds(String... queries) {
        return call(inquiry -> new Bounding(inquiry, options.settings, script.askedQueries(queries)).bounds());
    }

    /**
     * The envelope of the result's distribution: the bounds of {@code P(result <= x)} if results are numbers, and else of
     * {@code P(result = x)}, for up to 40 results {@code x} in ascending order.
     */
    public Bounds envelope() {
        return call(inquiry -> {
            List<Range> ranges = new ArrayList<>();
            inquiry.ask(Envelope::of)
                    .orElse(Map.of())
                    .forEach((query, extrema) -> ranges.add(Results.range(query, query, extrema)));
            return new Bounds(inquiry.exploration(), ranges, Optional.empty());
        });
    }

    /**
     * The bounds of one query.
     *
     * @throws IllegalStateException if there are none, because of a fault, a limit, or a run that cannot end
     */
    public Range range(String query) {
        Bounds bounds = bounds(query);
        if (bounds.queries().isEmpty()) {
            throw new IllegalStateException(
                    "there are no bounds: " + bounds.exploration().outcome().describe());
        }
        return bounds.queries().get(0);
    }

    /**
     * Decides claims, from one exploration.
     *
     * @param claims each the name of one of the file's, or a text such as {@code "E(result) = 4"}; without any, the
     *     file's own
     */
    public Checks check(String... claims) {
        return call(inquiry -> {
            List<Named<Claim>> asked = script.askedClaims(claims);
            if (asked.isEmpty()) {
                inquiry.explore();
            }
            List<Decision> decisions = inquiry.decide(asked);
            return new Checks(inquiry.exploration(), decisions);
        });
    }

    /** The scheduler that reaches one bound of the first query. The queries are as for {@link #bounds}. */
    public Explanation explain(Extreme extreme, String... queries) {
        return call(inquiry -> {
            Query query = script.askedQueries(queries).get(0).item();
            Optional<Scheduler> scheduler = inquiry.ask(analysis -> Explainer.explain(
                    analysis, query.span().text(), analysis.objective(query), Direction.valueOf(extreme.name())));
            return new Explanation(inquiry.exploration(), scheduler);
        });
    }

    /** Estimates the queries, which are as for {@link #bounds}, from random runs under one scheduler. */
    public Estimates sample(Sampling sampling, String... queries) {
        return call(inquiry -> new Drawing(inquiry, sampling).sample(script.askedQueries(queries)));
    }

    /** One run. Its first steps go to the threads in {@code order}, and the rest to the uniform or round-robin scheduler. */
    public Execution run(Sampling sampling, int... order) {
        return call(inquiry -> new Drawing(inquiry, sampling).run(order));
    }

    /**
     * Writes the model for another tool, with the payoffs of the first query. It writes nothing if there are no bounds.
     *
     * @throws java.io.UncheckedIOException if the path cannot be written
     */
    public Exploration export(Format format, Path path, String... queries) {
        return call(inquiry -> {
            Query query = script.askedQueries(queries).get(0).item();
            inquiry.ask(analysis -> switch (format) {
                        case PRISM -> ExplicitFormats.prism(analysis, query, path);
                        case DRN -> Map.of(path, ExplicitFormats.drn(analysis, query));
                        case DOT -> Map.of(path, DotFormat.of(analysis));
                    })
                    .ifPresent(Output::write);
            return inquiry.exploration();
        });
    }

    /**
     * The program as a computation, whose free choices are the scheduler's. It has the program's distributions of
     * results; its indices depend on the reductions. Each question to it has the timeout of the options.
     *
     * @throws IllegalStateException if the program has no bounds
     */
    public Computation<Result> toComputation() {
        Computation<Result> computation = call(inquiry -> inquiry.ask(analysis -> Computations.of(analysis.model()))
                .orElseThrow(() -> new IllegalStateException(this + " is no computation: "
                        + inquiry.exploration().outcome().describe())));
        Duration timeout = options.settings.timeout;
        return timeout == null ? computation : computation.withTimeout(timeout);
    }

    /** The names of its params, imported ones included. */
    public Set<String> params() {
        return Collections.unmodifiableSet(script.params());
    }

    /** The names of its own queries. */
    public List<String> queries() {
        return script.queries().stream().map(Named::name).toList();
    }

    <T> T call(Function<Inquiry, T> work) {
        return ProgramException.translating(() -> {
            try (Inquiry inquiry = new Inquiry(script, replaced, options.settings)) {
                return work.apply(inquiry);
            }
        });
    }

    /** The name of its file. */
    @Override
    public String toString() {
        return script.source().name();
    }
}
