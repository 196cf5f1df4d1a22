package dev.lodestar.spark;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Limit;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.source.SourceError;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** A connection to Spark, whose jobs honour a budget and fail with messages for the user. */
public final class Cluster implements AutoCloseable {
    private static final String CHECKPOINTS = "spark.checkpoint.dir";
    private static final String SHARDS = "spark.default.parallelism";
    private static final int SHARDS_PER_CORE = 4;
    static final long POLL_MILLIS = 100;
    private static final String MORE_SHARDS =
            "a task was too large for its executor (spark.default.parallelism sets the number of shards)";

    public interface Job<T, R> extends Function<T, R>, Serializable {}

    final JavaSparkContext context;
    private final Executors executors;
    private boolean hasSettled;

    /**
     * The settings are those of spark-submit or of system properties.
     *
     * @param timeout how long any job may go without an executor, whatever its budget
     */
    public Cluster(String master, @Nullable Duration timeout, Consumer<String> warnings) {
        SparkConf settings = new SparkConf()
                .setMaster(master)
                // Kryo cannot write records; and a stream that is not reset holds on to every layer that it has read.
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                .set("spark.serializer.objectStreamReset", "1")
                .setIfMissing("spark.app.name", "lodestar")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.checkpoint.compress", "true")
                // Rounds are many and short, so a task had better fetch its shard than wait to be near it.
                .setIfMissing("spark.locality.wait", "100ms");
        if (isOnThisMachine(master)) {
            settings.setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing(
                            CHECKPOINTS,
                            Path.of(System.getProperty("java.io.tmpdir"))
                                    .toUri()
                                    .toString());
        }
        String[] jars = JavaSparkContext.jarOfClass(Cluster.class);
        if (!master.startsWith("local") && !settings.contains("spark.jars")) {
            settings.setJars(jars);
        }
        try {
            this.context = new JavaSparkContext(settings);
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            throw failure("cannot start Spark at " + master, e);
        }
        context.setInterruptOnCancel(true);
        this.executors = new Executors(context, timeout, warnings);
        try {
            onFiles(context.getCheckpointDir().orNull(), FileSystem::deleteOnExit); // For Ctrl-C.
        } catch (UncheckedIOException e) {
            context.close();
            throw e;
        }
    }

    private static boolean isOnThisMachine(String master) {
        return master.matches("local.*|spark://(localhost|127\\.0\\.0\\.1):\\d+");
    }

    /** Into how many parts work is cut. The first call may wait, as Spark counts only cores that have registered. */
    public int shards(Budget budget) {
        if (!hasSettled && !context.isLocal() && !context.getConf().contains(SHARDS)) {
            // Under dynamic allocation, no executor comes until there is a job.
            collect(context.parallelize(List.of(0), 1), budget);
            executors.awaitRest(budget);
            hasSettled = true;
        }
        return context.getConf().getInt(SHARDS, SHARDS_PER_CORE * context.defaultParallelism());
    }

    /** Runs a task for each item, and gives the answers in order. */
    public <T, R> List<R> map(List<T> items, Job<T, R> job, Budget budget) {
        return collect(context.parallelize(items, items.size()).map(item -> guarded(() -> job.apply(item))), budget);
    }

    /** Spark would take a full heap for a broken executor, and end its JVM. A shard may also outgrow an int. */
    static <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError | ArithmeticException e) {
            throw new LimitReached(Limit.Kind.MEMORY, MORE_SHARDS);
        }
    }

    <T> List<T> collect(JavaRDD<T> data, Budget budget) {
        JavaFutureAction<List<T>> job;
        try {
            job = data.collectAsync();
        } catch (Exception e) { // As above.
            throw translated(e);
        }
        try {
            while (true) {
                executors.check(budget);
                try {
                    return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    // It is time to look at the budget again.
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LimitReached(Limit.Kind.INTERRUPTED, "interrupted");
        } catch (ExecutionException e) {
            throw translated(requireNonNull(e.getCause()));
        } finally {
            job.cancel(true);
        }
    }

    private static RuntimeException translated(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof LimitReached || cause instanceof SourceError) {
                return (RuntimeException) cause;
            }
        }
        return String.valueOf(failure.getMessage()).matches("(?s).*(OutOfMemoryError|code 52).*")
                ? new LimitReached(Limit.Kind.MEMORY, MORE_SHARDS)
                : failure("a Spark job failed", failure);
    }

    void requireCheckpoints() {
        if (!context.getCheckpointDir().isPresent()) {
            throw new UncheckedIOException(
                    "one instance on a cluster needs a folder that all its machines share; set " + CHECKPOINTS,
                    new IOException());
        }
    }

    /** Writes the data where it outlives any executor, and cuts its lineage. */
    void checkpoint(JavaRDD<?> data, Budget budget) {
        budget.check();
        data.checkpoint();
        try {
            data.rdd().doCheckpoint();
        } catch (Exception e) { // As above.
            throw translated(e);
        }
    }

    /** Frees what the data takes on the executors, and its checkpoint if it has one. */
    void release(JavaRDD<?> data) {
        if (!context.sc().isStopped()) {
            data.unpersist(false);
            delete(data.getCheckpointFile().orNull());
        }
    }

    private interface FileAction {
        boolean apply(FileSystem files, org.apache.hadoop.fs.Path path) throws IOException;
    }

    private void delete(@Nullable String name) {
        onFiles(name, (files, path) -> files.delete(path, true));
    }

    private void onFiles(@Nullable String name, FileAction action) {
        if (name == null) {
            return;
        }
        org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(name);
        try {
            action.apply(path.getFileSystem(context.hadoopConfiguration()), path);
        } catch (IOException e) {
            throw failure("cannot reach " + name, e);
        }
    }

    private static UncheckedIOException failure(String what, Throwable cause) {
        String message = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return new UncheckedIOException(what + ": " + message, new IOException(cause));
    }

    @Override
    public void close() {
        String folder = context.getCheckpointDir().orNull();
        context.close();
        delete(folder);
    }
}
