package dev.lodestar.spark;

import dev.lodestar.Assumption;
import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Estimates;
import dev.lodestar.Program;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.sampling.SampleSummary;
import dev.lodestar.analysis.sampling.Sampler;
import dev.lodestar.call.Assumptions;
import dev.lodestar.call.BoundsCall;
import dev.lodestar.call.Call;
import dev.lodestar.call.Internals;
import dev.lodestar.call.SamplingCall;
import dev.lodestar.call.SamplingSettings;
import dev.lodestar.call.Settings;
import dev.lodestar.jvm.JavaScenario;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.jvm.runtime.JvmOptions;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.SourceFiles;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calls of a {@link Program}, on Apache Spark. It serves the command line. */
public final class ClusterCalls implements AutoCloseable {
    /** The most blocks of runs in one task, so that a time limit loses few of those that were drawn. */
    private static final int BLOCKS_IN_TASK = 16;

    /** A program's files, to be sent with a task. */
    public static final class ShippedFiles implements Serializable {
        private final FileCopies files = new FileCopies(SourceFiles.DISK);

        public Program load(Path file) {
            return Internals.get().load(files, file);
        }

        private final HashMap<String, ScenarioSource> scenarios = new HashMap<>();

        /** The driver compiles it, and reads its whole class path. */
        public Program loadJava(String name, Supplier<ScenarioSource> source) {
            return Internals.get()
                    .load(() -> scenarios.computeIfAbsent(name, key -> {
                        ScenarioSource loaded = source.get();
                        loaded.classes().readAll();
                        return loaded;
                    }));
        }

        /** Adds the models that the claims name. A mistake is left for the task that meets it. */
        public void addModels(Program program, String[] claims) {
            try {
                Script script = call(program, call -> call.script);
                for (Named<Claim> claim : script.askedClaims(claims)) {
                    if (positive(claim.item()) instanceof Claim.Refines refines) {
                        script.model(refines);
                    }
                }
            } catch (SourceError e) {
                // The copies now hold all that leads up to it.
            }
        }
    }

    /** The runs of one task, if it came to draw any; what stopped it early; and by name, what they have assumed. */
    private record DrawnRuns(
            @Nullable SampleSummary runs, @Nullable RuntimeException failure, Map<String, String> assumes)
            implements Serializable {}

    public interface Task<T, R> extends Function<T, R>, Serializable {}

    private final String master;
    private final Consumer<String> warnings;
    private final ShippedFiles shipped = new ShippedFiles();
    private @Nullable Cluster cluster;

    /** It connects when there is work. */
    public ClusterCalls(String master, Consumer<String> warnings) {
        this.master = master;
        this.warnings = warnings;
    }

    /** The programs that it is given must come from here. */
    public ShippedFiles shipped() {
        return shipped;
    }

    /** For a sweep of the program, which has no time limit as a whole. */
    public int shards(Program program) {
        return cluster(program).shards(Budget.unlimited());
    }

    /** Runs a task for each item of such a sweep, and gives the answers in order. */
    public <T, R> List<R> map(Program program, List<T> items, Task<T, R> task) {
        return cluster(program).map(items, task::apply, Budget.unlimited());
    }

    public Bounds bounds(Program program, String[] given) {
        Cluster connected = cluster(program);
        return call(program, call -> {
            requireAdaptive(call, call.script.askedQueries(given));
            requirePlain(
                    call.script.askedQueries(given).stream().map(Named::item).toList());
            BoundsCall bounds = new BoundsCall(call, given);
            return bounds.bounds(() -> {
                DistributedAnalysis.Answer answer =
                        new DistributedAnalysis(connected, source(call), call, asked(given)).run();
                return new Bounds(answer.exploration(), bounds.ranges(answer.extrema()), Optional.empty());
            });
        });
    }

    private static void requireAdaptive(Call call, List<? extends Named<?>> asked) {
        if (call.scheduling() != Scheduling.ADAPTIVE
                || asked.stream().anyMatch(each -> each.under() != null && each.under() != Scheduling.ADAPTIVE)) {
            throw onlyAdaptive();
        }
    }

    private static void requirePlain(List<Query> queries) {
        for (Query query : queries) {
            if (!query.isPlain()) {
                throw new SourceError(
                        query.span(),
                        "a cluster shares one instance only for `E(cost)`, and for `E(...)` or `P(...)` of the result alone; leave out --spark, or sweep a param");
            }
        }
    }

    static SourceError onlyAdaptive() {
        return new SourceError(
                null,
                "a cluster shares one instance only under the adaptive scheduler; leave out --spark, or sweep a param");
    }

    private static <T> T call(Program program, Function<Call, T> work) {
        return Internals.get().call(program, work);
    }

    private static Cluster.Job<Script, List<Query>> asked(String[] given) {
        return script -> script.askedQueries(given).stream().map(Named::item).toList();
    }

    public Checks check(Program program, String[] given) {
        Cluster connected = cluster(program);
        return call(program, call -> {
            List<Named<Claim>> claims = call.script.askedClaims(given);
            requireAdaptive(call, claims);
            requirePlain(comparedIn(claims));
            DistributedAnalysis.Answer answer =
                    claims.isEmpty() || claims.stream().anyMatch(claim -> ClusterClaims.needsAnswer(claim.item()))
                            ? new DistributedAnalysis(connected, source(call), call, compared(given)).run()
                            : null;
            List<Decision> decisions =
                    claims.stream().map(new ClusterClaims(call, answer)::decide).toList();
            return new Checks(answer == null ? call.exploration() : answer.exploration(), decisions);
        });
    }

    private static Cluster.Job<Script, List<Query>> compared(String[] given) {
        return script -> comparedIn(script.askedClaims(given));
    }

    private static List<Query> comparedIn(List<Named<Claim>> claims) {
        return claims.stream()
                .flatMap(claim -> positive(claim.item()) instanceof Claim.Comparison comparison
                        ? Stream.of(comparison.query())
                        : Stream.empty())
                .toList();
    }

    static Claim positive(Claim claim) {
        return claim instanceof Claim.Not not ? positive(not.negated()) : claim;
    }

    public Estimates sample(Program program, SamplingSettings sampling, String[] given) {
        Cluster connected = cluster(program);
        return call(
                program,
                call -> new SamplingCall(call, sampling).sample(call.script.askedQueries(given), sampler -> {
                    Budget budget = call.engine().budget();
                    for (long from = 0; from < sampling.runs(); ) {
                        int tasks = connected.shards(budget); // Executors may have joined since the last wave.
                        long length =
                                Sampler.BLOCK * Math.min(BLOCKS_IN_TASK, 1 + sampling.runs() / Sampler.BLOCK / tasks);
                        List<Long> starts = LongStream.iterate(
                                        from, start -> start < sampling.runs(), start -> start + length)
                                .limit(tasks)
                                .boxed()
                                .toList();
                        Cluster.Job<Long, DrawnRuns> job = drawing(
                                source(call), call.settings.reduces, call.settings.jvm, sampling, given, length);
                        for (DrawnRuns drawn : connected.map(starts, job, budget)) {
                            call.assume(Assumptions.of(drawn.assumes).toList());
                            if (drawn.runs != null) {
                                sampler.add(drawn.runs);
                            }
                            if (drawn.failure != null) {
                                throw drawn.failure;
                            }
                        }
                        from += tasks * length;
                    }
                }));
    }

    private static Cluster.Job<Long, DrawnRuns> drawing(
            InstanceSource source,
            boolean reduces,
            JvmOptions jvm,
            SamplingSettings sampling,
            String[] given,
            long length) {
        return start -> {
            JavaScenario scenario = source.java();
            Script script = source.script(scenario);
            Settings settings = new Settings();
            settings.reduces = reduces;
            settings.jvm = jvm;
            settings.jobs = 1;
            try (Call call = new Call(script, scenario, Map.of(), settings)) {
                SamplingCall drawing = new SamplingCall(call, sampling);
                RuntimeException failure = null;
                try {
                    drawing.fill(
                            script.askedQueries(given),
                            sampler -> sampler.draw(start, Math.min(sampling.runs(), start + length)));
                } catch (LimitReached | SourceError e) {
                    failure = e;
                }
                return new DrawnRuns(
                        drawing.sampler == null ? null : drawing.sampler.summary,
                        failure,
                        call.assumes().stream().collect(Collectors.toMap(Assumption::name, Assumption::meaning)));
            }
        };
    }

    private InstanceSource source(Call call) {
        return new InstanceSource(shipped.files, call.file(), shipped.scenarios.get(call.file()), call.replaced);
    }

    private Cluster cluster(Program program) {
        if (cluster == null) {
            cluster = new Cluster(master, call(program, call -> call.settings.timeout), warnings);
        }
        return cluster;
    }

    @Override
    public void close() {
        if (cluster != null) {
            cluster.close();
        }
    }
}
