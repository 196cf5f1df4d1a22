package dev.lodestar;

import dev.lodestar.lang.Claim;
import dev.lodestar.lang.Loader;
import dev.lodestar.lang.Named;
import dev.lodestar.lang.Query;
import dev.lodestar.lang.Script;
import dev.lodestar.lang.Source;
import dev.lodestar.monad.Computation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
    private final Script script;
    private final Map<String, String> replaced;
    private final Options options;

    private Program(Script script, Map<String, String> replaced, Options options) {
        this.script = script;
        this.replaced = replaced;
        this.options = options;
    }

    /** Reads a file, and those that it imports. */
    public static Program load(Path file) {
        return ProgramException.translating(() -> of(Source.read(file, null)));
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
        return ProgramException.translating(() -> {
            List<Named<Query>> asked = new ArrayList<>(queries.length == 0 ? script.queries() : List.of());
            for (String query : queries) {
                asked.add(script.query(query));
            }
            if (asked.isEmpty()) {
                asked.add(script.query("E(result)"));
            }
            try (Session session = session()) {
                return session.bounds(asked);
            }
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
        return ProgramException.translating(() -> {
            List<Named<Claim>> asked = new ArrayList<>(claims.length == 0 ? script.claims() : List.of());
            for (String claim : claims) {
                asked.add(script.claim(claim));
            }
            try (Session session = session()) {
                return session.check(asked);
            }
        });
    }

    /**
     * The program as a computation, whose free choices are the scheduler's. It has the program's distributions of
     * results; its indices depend on the reductions.
     *
     * @throws IllegalStateException if the program has no bounds
     */
    public Computation<Result> toComputation() {
        return ProgramException.translating(() -> {
            try (Session session = session()) {
                return session.computation();
            }
        });
    }

    private Session session() {
        return new Session(script, replaced, options);
    }

    /** The name of its file. */
    @Override
    public String toString() {
        return script.source().name();
    }
}
