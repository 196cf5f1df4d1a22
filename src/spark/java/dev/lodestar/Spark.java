package dev.lodestar;

import dev.lodestar.checks.Extrema;
import dev.lodestar.checks.Sampler;
import dev.lodestar.checks.Summary;
import dev.lodestar.lang.Claim;
import dev.lodestar.lang.Named;
import dev.lodestar.lang.Query;
import dev.lodestar.lang.Script;
import dev.lodestar.lang.Shelf;
import dev.lodestar.lang.SourceError;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.spark.Cluster;
import dev.lodestar.spark.Copies;
import dev.lodestar.spark.Recipe;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calls of a {@link Program}, on Apache Spark. It serves the command line, and is no part of the library. */
public final class Spark implements AutoCloseable {
    /** The most blocks of runs in one task, so that a time limit loses few of those that were drawn. */
    private static final int BLOCKS_IN_TASK = 16;

    /** A program's files, to be sent with a task. */
    public static final class Parcel implements Serializable {
        private final Copies files = new Copies(Shelf.DISK);

        public Program load(Path file) {
            return Program.load(files, file);
        }

        /** Adds the models that the claims name. A mistake is left for the task that meets it. */
        public void addModels(Program program, String[] claims) {
            try {
                for (Named<Claim> claim : program.script.askedClaims(claims)) {
                    if (positive(claim.item()) instanceof Claim.Refines refines) {
                        program.script.model(refines);
                    }
                }
            } catch (SourceError e) {
                // The copies now hold all that leads up to it.
            }
        }
    }

    /** The runs of one task, if it came to draw any, and what stopped it early. */
    private record Stint(@Nullable Summary runs, @Nullable RuntimeException failure) implements Serializable {}

    public interface Task<T, R> extends Function<T, R>, Serializable {}

    private final String master;
    private final Consumer<String> warnings;
    private final Parcel parcel = new Parcel();
    private @Nullable Cluster cluster;

    /** It connects when there is work. */
    public Spark(String master, Consumer<String> warnings) {
        this.master = master;
        this.warnings = warnings;
    }

    /** The programs that it is given must come from here. */
    public Parcel parcel() {
        return parcel;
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
        return program.call(inquiry -> {
            List<Named<Query>> queries = program.script.askedQueries(given);
            return new Bounding(inquiry, program.options.settings, queries).bounds(() -> {
                Expedition.Answer answer = new Expedition(connected, recipe(program), inquiry, asked(given)).run();
                List<Range> ranges = new ArrayList<>();
                for (Extrema extrema : answer.extrema()) {
                    Named<Query> query = queries.get(ranges.size());
                    ranges.add(Results.range(query.name(), query.item().span().text(), extrema));
                }
                return new Bounds(answer.exploration(), ranges, Optional.empty());
            });
        });
    }

    private static Cluster.Job<Script, List<Query>> asked(String[] given) {
        return script -> script.askedQueries(given).stream().map(Named::item).toList();
    }

    public Checks check(Program program, String[] given) {
        Cluster connected = cluster(program);
        return program.call(inquiry -> {
            List<Named<Claim>> claims = program.script.askedClaims(given);
            Expedition.Answer answer =
                    claims.isEmpty() || claims.stream().anyMatch(claim -> Verdicts.needsAnswer(claim.item()))
                            ? new Expedition(connected, recipe(program), inquiry, compared(given)).run()
                            : null;
            List<Decision> decisions =
                    claims.stream().map(new Verdicts(inquiry, answer)::decide).toList();
            return new Checks(answer == null ? inquiry.exploration() : answer.exploration(), decisions);
        });
    }

    private static Cluster.Job<Script, List<Query>> compared(String[] given) {
        return script -> script.askedClaims(given).stream()
                .flatMap(claim -> positive(claim.item()) instanceof Claim.Comparison comparison
                        ? Stream.of(comparison.query())
                        : Stream.empty())
                .toList();
    }

    static Claim positive(Claim claim) {
        return claim instanceof Claim.Not not ? positive(not.negated()) : claim;
    }

    public Estimates sample(Program program, Sampling sampling, String[] given) {
        Cluster connected = cluster(program);
        return program.call(inquiry -> new Drawing(inquiry, sampling)
                .sample(program.script.askedQueries(given), sampler -> {
                    Budget budget = inquiry.engine().budget();
                    for (long from = 0; from < sampling.runs; ) {
                        int tasks = connected.shards(budget); // Executors may have joined since the last wave.
                        long length =
                                Sampler.BLOCK * Math.min(BLOCKS_IN_TASK, 1 + sampling.runs / Sampler.BLOCK / tasks);
                        List<Long> starts = LongStream.iterate(
                                        from, start -> start < sampling.runs, start -> start + length)
                                .limit(tasks)
                                .boxed()
                                .toList();
                        Cluster.Job<Long, Stint> job =
                                stints(recipe(program), program.options.settings.reduces, sampling, given, length);
                        for (Stint stint : connected.map(starts, job, budget)) {
                            if (stint.runs != null) {
                                sampler.add(stint.runs);
                            }
                            if (stint.failure != null) {
                                throw stint.failure;
                            }
                        }
                        from += tasks * length;
                    }
                }));
    }

    private static Cluster.Job<Long, Stint> stints(
            Recipe recipe, boolean reduces, Sampling sampling, String[] given, long length) {
        Sampling.Policy policy = sampling.policy;
        long seed = sampling.seed;
        long runs = sampling.runs;
        long maxSteps = sampling.maxSteps;
        return start -> {
            Script script = recipe.script();
            Sampling same =
                    Sampling.defaults().withPolicy(policy).withSeed(seed).withMaxSteps(maxSteps);
            Summary drawn = null;
            try (Inquiry inquiry = new Inquiry(
                    script, Map.of(), Options.defaults().withReductions(reduces).withJobs(1).settings)) {
                Sampler sampler = new Drawing(inquiry, same).sampler(script.askedQueries(given));
                drawn = sampler.summary;
                sampler.draw(start, Math.min(runs, start + length));
                return new Stint(drawn, null);
            } catch (LimitReached | SourceError e) {
                return new Stint(drawn, e);
            }
        };
    }

    private Recipe recipe(Program program) {
        return new Recipe(parcel.files, program.toString(), program.replaced);
    }

    private Cluster cluster(Program program) {
        if (cluster == null) {
            cluster = new Cluster(master, program.options.settings.timeout, warnings);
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
