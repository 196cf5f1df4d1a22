package dev.lodestar;

import dev.lodestar.analysis.Envelope;
import dev.lodestar.call.BoundsCall;
import dev.lodestar.call.Call;
import dev.lodestar.call.CheckCall;
import dev.lodestar.call.Internals;
import dev.lodestar.call.Records;
import dev.lodestar.call.SamplingCall;
import dev.lodestar.call.SamplingSettings;
import dev.lodestar.export.DotFormat;
import dev.lodestar.export.ExplicitFormats;
import dev.lodestar.export.OutputFiles;
import dev.lodestar.jvm.JavaScenario;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.lode.Loader;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Rational;
import dev.lodestar.monad.Computation;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceFiles;
import dev.lodestar.source.Span;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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
    static {
        Internals.provide(new Access());
    }

    private final Script script;
    private final @Nullable JavaScenario scenario;
    private final Map<String, String> replaced;
    private final Options options;

    private Program(Script script, @Nullable JavaScenario scenario, Map<String, String> replaced, Options options) {
        this.script = script;
        this.scenario = scenario;
        this.replaced = replaced;
        this.options = options;
    }

    /** Reads a {@code .lode} file and those that it imports; or compiles a {@code .java} file, whose entry is then {@code run}. */
    public static Program load(Path file) {
        return ScenarioSource.isJavaFile(file.toString())
                ? loadJava(file.toString(), ScenarioSource.DEFAULT_ENTRY, List.of())
                : load(SourceFiles.DISK, file);
    }

    /**
     * A static Java method, whose parameters are the params.
     *
     * @param fileOrClass a {@code .java} file, or the name of a class on the class path
     * @param classPath jars and folders of classes
     */
    public static Program loadJava(String fileOrClass, String entry, List<Path> classPath) {
        return new Access().load(() -> ScenarioSource.of(fileOrClass, entry, classPath));
    }

    /** A lambda or a method reference, on the class path that it comes from. Each run starts with fresh static fields. */
    public static Program of(Scenario scenario) {
        return ProgramException.translating(() -> of(JavaScenario.of(scenario)));
    }

    private static Program of(JavaScenario scenario) {
        return new Program(Script.ofParams(scenario.name(), scenario.params()), scenario, Map.of(), Options.defaults());
    }

    private static Program load(SourceFiles files, Path file) {
        return ProgramException.translating(() -> of(Source.read(files, file)));
    }

    /** Reads a program from its text. The paths in it are relative to the working directory. */
    public static Program parse(String text) {
        return ProgramException.translating(() -> of(Source.of("<program>", text)));
    }

    private static Program of(Source source) {
        return new Program(Loader.load(source), null, Map.of(), Options.defaults());
    }

    /** Replaces a param by an expression, such as {@code "[1; 2]"}, which may use the definitions before it. */
    public Program withParam(String name, String expression) {
        Map<String, String> more = new LinkedHashMap<>(replaced);
        more.put(name, expression);
        return new Program(
                ProgramException.translating(() -> script.withParam(name, expression)), scenario, more, options);
    }

    /** Replaces a param by an integer. */
    public Program withParam(String name, long value) {
        return withParam(name, Long.toString(value));
    }

    /** The same program, analysed under other options. */
    public Program with(Options changed) {
        return new Program(script, scenario, replaced, changed);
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
        return call(call -> new BoundsCall(call, queries).bounds());
    }

    /**
     * The envelope of the result's distribution: the bounds of {@code P(result <= x)} if results are numbers, and else of
     * {@code P(result = x)}, for up to 40 results {@code x} in ascending order.
     */
    public Bounds envelope() {
        return call(call -> {
            List<Range> ranges = call.ask(Envelope::of).map(Records::ranges).orElse(List.of());
            return new Bounds(call.exploration(), ranges, Optional.empty());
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
        return only(call(call -> new BoundsCall(call, query).bounds()));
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
        return call(call -> new CheckCall(call, CheckCall.Detail.ALL).check(claims));
    }

    /** The scheduler that reaches one bound of the first query. The queries are as for {@link #bounds}. */
    public Explanation explain(Extreme extreme, String... queries) {
        return call(call -> call.explain(extreme, queries));
    }

    /** Estimates the queries, which are as for {@link #bounds}, from random runs under one scheduler. */
    public Estimates sample(Sampling sampling, String... queries) {
        return call(call -> new SamplingCall(call, sampling.settings()).sample(script.askedQueries(queries)));
    }

    /** One run. Its first steps go to the threads in {@code order}, and the rest to the scheduler, which is no optimal one. */
    public Execution run(Sampling sampling, int... order) {
        return call(call -> new SamplingCall(call, sampling.settings()).run(order));
    }

    /**
     * Writes the model for another tool, with the payoffs of the first query. It writes nothing if there are no bounds.
     *
     * @throws java.io.UncheckedIOException if the path cannot be written
     */
    public Exploration export(Format format, Path path, String... queries) {
        return call(call -> {
            Named<Query> asked = script.askedQueries(queries).get(0);
            Query query = asked.item();
            Call own = call.under(asked.under()).withModelFor("export");
            own.ask(analysis -> switch (format) {
                        case PRISM -> ExplicitFormats.prism(analysis, query, path);
                        case DRN -> Map.of(path, ExplicitFormats.drn(analysis, query));
                        case DOT -> Map.of(path, DotFormat.of(analysis));
                    })
                    .ifPresent(OutputFiles::write);
            return own.exploration();
        });
    }

    /**
     * The program as a computation, whose free choices are the scheduler's. It has the program's distributions of
     * results; its indices depend on the reductions. Each question to it has the timeout of the options.
     *
     * @throws IllegalStateException if the program has no bounds
     */
    public Computation<Result> toComputation() {
        Computation<Result> computation = call(call -> call.withModelFor("a computation, and so `refines`,")
                .ask(analysis -> Computations.of(analysis.model()))
                .orElseThrow(() -> new IllegalStateException(this + " is no computation: "
                        + call.exploration().outcome().describe())));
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

    private <T> T call(Function<Call, T> work) {
        return ProgramException.translating(() -> {
            try (Call call = new Call(script, scenario, replaced, options.settings)) {
                return work.apply(call);
            }
        });
    }

    /** The name of its file. */
    @Override
    public String toString() {
        return script.source().name();
    }

    private static final class Access extends Internals {
        @Override
        public Program load(SourceFiles files, Path file) {
            return Program.load(files, file);
        }

        @Override
        public Program load(Supplier<ScenarioSource> source) {
            return ProgramException.translating(() -> of(JavaScenario.of(source.get())));
        }

        @Override
        public Optional<Program> loadInTime(Options options, Supplier<Program> loader, Consumer<Limit> stopped) {
            Budget budget = new Budget(Long.MAX_VALUE, options.settings.timeout, options.settings.clock);
            try {
                Program program = budget.withGrace().await(loader);
                return Optional.of(program.with(program.options.after(budget.elapsed())));
            } catch (LimitReached e) {
                stopped.accept(new Limit(e.kind(), e.getMessage() + " while loading"));
                return Optional.empty();
            }
        }

        @Override
        public Program exact(Program program) {
            return program.with(program.options.exact());
        }

        @Override
        public Program observed(Program program, Consumer<List<Assumption>> assumed) {
            return program.with(program.options.observed(assumed));
        }

        @Override
        public <T> T call(Program program, Function<Call, T> work) {
            return program.call(work);
        }

        @Override
        public SamplingSettings settings(Sampling sampling) {
            return sampling.settings();
        }
    }
}
