package dev.lodestar.spark;

import dev.lodestar.Assumption;
import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Estimates;
import dev.lodestar.Sampling;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Assumptions;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Request;
import dev.lodestar.analysis.Settings;
import dev.lodestar.analysis.bounds.BoundsAnalysis;
import dev.lodestar.analysis.sampling.SampleSummary;
import dev.lodestar.analysis.sampling.Sampler;
import dev.lodestar.analysis.sampling.SamplingAnalysis;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.jvm.runtime.JvmOptions;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Feature;
import dev.lodestar.query.Setting;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.SourceFiles;
import java.io.Serializable;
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

/** The analyses of a program, on Apache Spark. It serves the command line. */
public final class ClusterCalls implements AutoCloseable {
    /** The most blocks of runs in one task, so that a time limit loses few of those that were drawn. */
    private static final int BLOCKS_IN_TASK = 16;

    /** A program's files, to be sent with a task. */
    public static final class ShippedFiles implements Serializable {
        final FileCopies files = new FileCopies(SourceFiles.DISK);
        private final HashMap<String, ScenarioSource> scenarios = new HashMap<>();

        /** The driver compiles it, and reads its whole class path. */
        ScenarioSource scenario(String name, Supplier<ScenarioSource> source) {
            return scenarios.computeIfAbsent(name, key -> {
                ScenarioSource loaded = source.get();
                loaded.classes().readAll();
                return loaded;
            });
        }

        /** Adds the models that the claims name. A mistake is left for the task that meets it. */
        public void addModels(Input input, String[] claims) {
            try {

                for (Named<Claim> claim : input.script().askedClaims(claims)) {
                    if (claim.item().positive() instanceof Claim.Refines refines) {
                        input.program().model(refines);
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
    public int shards(Input input) {
        return cluster(input).shards(Budget.unlimited());
    }

    /** Runs a task for each item of such a sweep, and gives the answers in order. */
    public <T, R> List<R> map(Input input, List<T> items, Task<T, R> task) {
        return cluster(input).map(items, task::apply, Budget.unlimited());
    }

    public Bounds bounds(Input input, String[] given) {
        Cluster connected = cluster(input);
        return input.request(request -> {
            List<Named<Query>> queries = input.script().askedQueries(given);
            require(input, queries, queries.stream().map(Named::item).toList());
            Analysis analysis = request.under(null);
            BoundsAnalysis bounds = new BoundsAnalysis(analysis, queries);
            return bounds.bounds(() -> {
                DistributedAnalysis.Answer answer =
                        new DistributedAnalysis(connected, source(input), analysis, asked(given)).run();
                return new Bounds(answer.exploration(), bounds.ranges(answer.extrema()), Optional.empty());
            });
        });
    }

    private static void require(Input input, List<? extends Named<?>> asked, List<Query> queries) {
        Stream.concat(
                        Stream.of(input.settings().schedulers),
                        asked.stream().flatMap(each -> Stream.ofNullable(each.under())))
                .forEach(kind -> Combinations.require(Feature.CLUSTER, Setting.of(kind)));
        queries.forEach(query -> Combinations.require(Feature.of(query), Setting.CLUSTER, query.span()));
    }

    private static Cluster.Job<Script, List<Query>> asked(String[] given) {
        return script -> script.askedQueries(given).stream().map(Named::item).toList();
    }

    public Checks check(Input input, String[] given) {
        Cluster connected = cluster(input);
        return input.request(request -> {
            Analysis analysis = request.under(null);
            List<Named<Claim>> claims = input.script().askedClaims(given);
            require(input, claims, comparedIn(claims));
            DistributedAnalysis.Answer answer =
                    claims.isEmpty() || claims.stream().anyMatch(claim -> ClusterClaims.needsAnswer(claim.item()))
                            ? new DistributedAnalysis(connected, source(input), analysis, compared(given)).run()
                            : null;
            List<Decision> decisions = claims.stream()
                    .map(new ClusterClaims(analysis, answer)::decide)
                    .toList();
            return new Checks(answer == null ? analysis.exploration() : answer.exploration(), decisions);
        });
    }

    private static Cluster.Job<Script, List<Query>> compared(String[] given) {
        return script -> comparedIn(script.askedClaims(given));
    }

    private static List<Query> comparedIn(List<Named<Claim>> claims) {
        return claims.stream()
                .flatMap(claim -> claim.item().positive() instanceof Claim.Comparison comparison
                        ? Stream.of(comparison.query())
                        : Stream.empty())
                .toList();
    }

    public Estimates sample(Input input, Sampling sampling, String[] given) {
        Cluster connected = cluster(input);
        return input.request(request -> new SamplingAnalysis(request, sampling)
                .sample(input.script().askedQueries(given), sampler -> {
                    Budget budget = request.engine.budget();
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
                                source(input), input.settings().reduces, input.settings().jvm, sampling, given, length);
                        for (DrawnRuns drawn : connected.map(starts, job, budget)) {
                            request.under(null)
                                    .assume(Assumptions.of(drawn.assumes).toList());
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
            InstanceSource source, boolean reduces, JvmOptions jvm, Sampling sampling, String[] given, long length) {
        Sampling.Policy policy = sampling.policy();
        long seed = sampling.seed();
        long runs = sampling.runs();
        long maxSteps = sampling.maxSteps();
        List<String> turns = sampling.turns();
        return start -> {
            Settings settings = new Settings();
            settings.reduces = reduces;
            settings.jvm = jvm;
            settings.jobs = 1;
            try (Request request = new Request(source.input(settings))) {
                SamplingAnalysis drawing = new SamplingAnalysis(
                        request,
                        Sampling.defaults()
                                .withTurns(turns)
                                .withPolicy(policy)
                                .withSeed(seed)
                                .withRuns(runs)
                                .withMaxSteps(maxSteps));
                RuntimeException failure = null;
                try {
                    drawing.fill(
                            request.input.script().askedQueries(given),
                            sampler -> sampler.draw(start, Math.min(runs, start + length)));
                } catch (LimitReached | SourceError e) {
                    failure = e;
                }
                return new DrawnRuns(
                        drawing.sampler == null ? null : drawing.sampler.summary,
                        failure,
                        request.assumes().stream().collect(Collectors.toMap(Assumption::name, Assumption::meaning)));
            }
        };
    }

    private InstanceSource source(Input input) {
        return new InstanceSource(
                shipped.files,
                input.program().name(),
                shipped.scenarios.get(input.program().name()),
                input.replaced());
    }

    private Cluster cluster(Input input) {
        if (cluster == null) {
            cluster = new Cluster(master, input.settings().timeout, warnings);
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
