package dev.lodestar;

import dev.lodestar.checks.Extrema;
import dev.lodestar.checks.Sampler;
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
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calls of a {@link Program}, on Apache Spark. It serves the command line, and is no part of the library. */
public final class Spark implements AutoCloseable {
    /** The most blocks of runs in one task, whose values all go to the driver. */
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

    /** The blocks of one task, and what stopped it early. */
    private record Stint(
            List<Sampler.Block> blocks, @Nullable RuntimeException failure) implements Serializable {}

    public interface Task<T, R> extends Function<T, R>, Serializable {}

    private final String master;
    private final Parcel parcel = new Parcel();
    private @Nullable Cluster cluster;

    /** It connects when there is work. */
    public Spark(String master) {
        this.master = master;
    }

    /** The programs that it is given must come from here. */
    public Parcel parcel() {
        return parcel;
    }

    public int shards() {
        return cluster().shards();
    }

    /** Runs a task for each item, and gives the answers in order. */
    public <T, R> List<R> map(List<T> items, Task<T, R> task) {
        try {
            return cluster().map(items, task::apply, Budget.unlimited());
        } catch (LimitReached e) {
            throw new UncheckedIOException(e.getMessage(), new IOException(e));
        }
    }

    public Bounds bounds(Program program, String[] given) {
        Cluster connected = cluster();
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
        Cluster connected = cluster();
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
        Cluster connected = cluster();
        int tasks = connected.shards();
        long length = Sampler.BLOCK * Math.min(BLOCKS_IN_TASK, 1 + sampling.runs / Sampler.BLOCK / tasks);
        Cluster.Job<Long, Stint> job =
                stints(recipe(program), program.options.settings.reduces, sampling, given, length);
        return program.call(inquiry -> new Drawing(inquiry, sampling)
                .sample(program.script.askedQueries(given), sampler -> {
                    for (long from = 0; from < sampling.runs; from += tasks * length) {
                        List<Long> starts = LongStream.iterate(
                                        from, start -> start < sampling.runs, start -> start + length)
                                .limit(tasks)
                                .boxed()
                                .toList();
                        for (Stint stint :
                                connected.map(starts, job, inquiry.engine().budget())) {
                            stint.blocks.forEach(sampler::add);
                            if (stint.failure != null) {
                                throw stint.failure;
                            }
                        }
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
            List<Sampler.Block> blocks = new ArrayList<>();
            try (Inquiry inquiry = new Inquiry(
                    script, Map.of(), Options.defaults().withReductions(reduces).withJobs(1).settings)) {
                new Drawing(inquiry, same)
                        .sampler(script.askedQueries(given))
                        .draw(start, Math.min(runs, start + length), blocks::add);
                return new Stint(blocks, null);
            } catch (LimitReached | SourceError e) {
                return new Stint(blocks, e);
            }
        };
    }

    private Recipe recipe(Program program) {
        return new Recipe(parcel.files, program.toString(), program.replaced);
    }

    private Cluster cluster() {
        if (cluster == null) {
            cluster = new Cluster(master);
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
