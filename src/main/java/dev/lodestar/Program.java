package dev.lodestar;

import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Explainer;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Request;
import dev.lodestar.analysis.bounds.BoundsAnalysis;
import dev.lodestar.analysis.bounds.Envelope;
import dev.lodestar.analysis.claims.ClaimsAnalysis;
import dev.lodestar.analysis.sampling.SamplingAnalysis;
import dev.lodestar.export.Export;
import dev.lodestar.frontend.FrontEnd;
import dev.lodestar.frontend.JavaProgram;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.jvm.JavaScenario;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Rational;
import dev.lodestar.monad.Computation;
import dev.lodestar.query.Feature;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceFiles;
import dev.lodestar.source.Span;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A {@code .lode} program or a Java scenario, with its params.
 *
 * <pre>{@code
 * Range mean = Program.load(Path.of("programs/cas_counter.lode")).withParam("threads", 3).range("E(result)");
 * }</pre>
 *
 * <p>A mistake in the program, a param, a query or a claim throws {@link ProgramException}. A fault or a limit does not
 * throw: it is the {@link Outcome} of the answer.
 */
public final class Program {
    final Input input;
    private final Options options;

    private Program(Input input, Options options) {
        this.input = new Input(input.program(), input.replaced(), options.settings);
        this.options = options;
    }

    /** Reads a {@code .lode} file and those that it imports; or compiles a {@code .java} file, whose entry is then {@code run}. */
    public static Program load(Path file) {
        return ScenarioSource.isJavaFile(file.toString())
                ? loadJava(file.toString(), ScenarioSource.DEFAULT_ENTRY, List.of())
                : loading(() -> LodeProgram.of(Source.read(SourceFiles.DISK, file)));
    }

    /**
     * A static Java method, whose parameters are the params.
     *
     * @param fileOrClass a {@code .java} file, or the name of a class on the class path
     * @param classPath jars and folders of classes
     */
    public static Program loadJava(String fileOrClass, String entry, List<Path> classPath) {
        return loading(() -> JavaProgram.of(JavaScenario.of(ScenarioSource.of(fileOrClass, entry, classPath))));
    }

    /** A lambda or a method reference, on the class path that it comes from. Each run starts with fresh static fields. */
    public static Program of(Scenario scenario) {
        return loading(() -> JavaProgram.of(JavaScenario.of(scenario)));
    }

    /** Reads a program from its text. The paths in it are relative to the working directory. */
    public static Program parse(String text) {
        return loading(() -> LodeProgram.of(Source.of("<program>", text)));
    }

    static Program loading(Supplier<FrontEnd> loader) {
        Options options = Options.defaults();
        return new Program(new Input(ProgramException.translating(loader), options.settings), options);
    }

    /** Replaces a param by an expression, such as {@code "[1; 2]"}, which may use the definitions before it. */
    public Program withParam(String name, String expression) {
        return new Program(ProgramException.translating(() -> input.withParam(name, expression)), options);
    }

    /** Replaces a param by an integer. */
    public Program withParam(String name, long value) {
        return withParam(name, Long.toString(value));
    }

    /** The same program, analysed under other options. */
    public Program with(Options changed) {
        return new Program(input, changed);
    }

    /** Those under which it is analysed. */
    public Options options() {
        return options;
    }

    /** The same program and options, with these schedulers for each query and claim that names none of its own. */
    public Program under(Scheduling scheduling) {
        return with(options.withScheduling(scheduling));
    }

    /**
     * The least and greatest value of each query, from one exploration for each kind of scheduler.
     *
     * @param queries each the name of one of the file's, or a text such as {@code "P(result > 3)"}; without any, the
     *     file's own, or else {@code E(result)}
     */
    public Bounds bounds(String... queries) {
        return call(request -> BoundsAnalysis.of(request, queries));
    }

    /**
     * The envelope of the result's distribution: the bounds of {@code P(result <= x)} if results are numbers, and else of
     * {@code P(result = x)}, for up to 40 results {@code x} in ascending order.
     */
    public Bounds envelope() {
        return call(request -> {
            List<Range> ranges = Envelope.of(request.under(null)).ranges();
            return new Bounds(request.under(null).exploration(), ranges, Optional.empty());
        });
    }

    /**
     * The bounds of one query.
     *
     * @throws IllegalStateException if there are none, because of a fault, a limit, or a run that cannot end
     */
    public Range range(String query) {
        return only(bounds(query));
    }

    /** As {@link #range}, for the expectation of a pure function of the result. Its numbers must be exact, and so no doubles. */
    public Range expectation(Function<? super Result, ? extends Number> function) {
        return range(false, function);
    }

    /** As {@link #range}, for the probability that a pure test of the result is true. */
    public Range probability(Predicate<? super Result> event) {
        return range(true, result -> event.test(result) ? 1 : 0);
    }

    private Range range(boolean isProbability, Function<? super Result, ? extends Number> function) {
        Span span = Source.describing("<query>", 1, isProbability ? "P(event)" : "E(function)", false);
        Query query =
                new Query.Supplied(isProbability, value -> Rational.of(function.apply(new Result(value, span))), span);
        return only(call(request -> BoundsAnalysis.of(request, List.of(new Named<>(span.text(), span, query)))));
    }

    private static Range only(Bounds bounds) {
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
        return call(request -> new ClaimsAnalysis(request, ClaimsAnalysis.Detail.ALL).check(claims));
    }

    /** The scheduler that reaches one bound of the first query. The queries are as for {@link #bounds}. */
    public Explanation explain(Extreme extreme, String... queries) {
        return call(request -> Explainer.explain(request, extreme, queries));
    }

    /** Estimates the queries, which are as for {@link #bounds}, from random runs under one scheduler. */
    public Estimates sample(Sampling sampling, String... queries) {
        return call(request -> new SamplingAnalysis(request, sampling).sample(queries));
    }

    /** One run. Its first steps go to the threads in {@code order}, and the rest to the scheduler, which is no optimal one. */
    public Execution run(Sampling sampling, int... order) {
        return call(request -> new SamplingAnalysis(request, sampling).run(order));
    }

    /**
     * Writes the model for another tool, with the payoffs of the first query. It writes nothing if there are no bounds.
     *
     * @throws java.io.UncheckedIOException if the path cannot be written
     */
    public Exploration export(Format format, Path path, String... queries) {
        return call(request -> Export.write(request, format, path, queries));
    }

    /**
     * The program as a computation, whose free choices are the scheduler's. It has the program's distributions of
     * results; its indices depend on the reductions. Each question to it has the timeout of the options.
     *
     * @throws IllegalStateException if the program has no bounds
     */
    public Computation<Result> toComputation() {
        Computation<Result> computation = call(request -> {
            Analysis analysis = request.under(null);
            analysis.require(Feature.EXPORT, null, "a computation, and so `refines`,");
            return analysis.ask(() -> Computations.of(analysis.model()))
                    .orElseThrow(() -> new IllegalStateException(this + " is no computation: "
                            + analysis.exploration().outcome().describe()));
        });
        Duration timeout = options.settings.timeout;
        return timeout == null ? computation : computation.withTimeout(timeout);
    }

    /** The names of its params, imported ones included. */
    public Set<String> params() {
        return Collections.unmodifiableSet(input.script().params());
    }

    /** The names of its own queries. */
    public List<String> queries() {
        return input.script().queries().stream().map(Named::name).toList();
    }

    private <T> T call(Function<Request, T> work) {
        return ProgramException.translating(() -> input.request(work));
    }

    /** The name of its file. */
    @Override
    public String toString() {
        return input.program().name();
    }
}
