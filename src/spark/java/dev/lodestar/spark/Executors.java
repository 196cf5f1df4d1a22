package dev.lodestar.spark;

import dev.lodestar.Limit;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Waits for a cluster's executors, and tells the user if it has none. Spark would wait for ever, and only log it. */
final class Executors {
    private static final Duration WARN_AFTER = Duration.ofSeconds(15);

    /** Spark does not say how many are to come, so all are taken to be there after this long without a new one. */
    private static final Duration QUIET = Duration.ofSeconds(3);

    private static final String WARNING = "the cluster has given no executor yet; it may have no free cores, or no"
            + " worker with as much free memory as spark.executor.memory asks for";

    private final JavaSparkContext context;
    private final @Nullable Duration timeout;
    private final Consumer<String> warnings;

    /** It runs while there is no executor. */
    private @Nullable Budget absence;

    private boolean hasWarned;

    Executors(JavaSparkContext context, @Nullable Duration timeout, Consumer<String> warnings) {
        this.context = context;
        this.timeout = timeout;
        this.warnings = warnings;
    }

    /** Checks the budget of a job that is under way, and the time for which there has been no executor. */
    void check(Budget budget) {
        if (context.isLocal() || context.sc().isStopped() || count() > 0) {
            absence = null;
            hasWarned = false;
            budget.check();
            return;
        }
        if (absence == null) {
            absence = new Budget(Long.MAX_VALUE, timeout);
        }
        if (absence.elapsed().compareTo(WARN_AFTER) > 0) {
            warn();
        }
        try {
            budget.check();
            absence.check();
        } catch (LimitReached e) {
            if (e.kind() != Limit.Kind.TIME) {
                throw e;
            }
            warn();
            throw new LimitReached(e.kind(), "the cluster gave no executor, and " + e.getMessage());
        }
    }

    /** Waits for those that follow the first. */
    void awaitRest(Budget budget) {
        int mostCores = context.getConf().getInt("spark.cores.max", Integer.MAX_VALUE);
        int most = count();
        long lastJoined = System.nanoTime();
        while (context.defaultParallelism() < mostCores && System.nanoTime() - lastJoined < QUIET.toNanos()) {
            check(budget);
            try {
                Thread.sleep(Cluster.POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt(); // The next check reports it.
            }
            if (count() > most) {
                most = count();
                lastJoined = System.nanoTime();
            }
        }
    }

    /** Spark lists the driver too. */
    private int count() {
        return context.sc().statusTracker().getExecutorInfos().length - 1;
    }

    private void warn() {
        if (!hasWarned) {
            hasWarned = true;
            warnings.accept(WARNING);
        }
    }
}
