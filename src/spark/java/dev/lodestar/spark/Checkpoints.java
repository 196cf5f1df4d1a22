package dev.lodestar.spark;

import dev.lodestar.mdp.Budget;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** The data that rounds keep on the executors' disks. Every few rounds a checkpoint takes the place of it all. */
final class Checkpoints implements AutoCloseable {
    private static final int ROUNDS = 8;

    private final Cluster cluster;
    private final Budget budget;
    private final List<JavaRDD<?>> kept = new ArrayList<>();
    private final List<JavaRDD<?>> shuffles = new ArrayList<>();

    Checkpoints(Cluster cluster, Budget budget) {
        this.cluster = cluster;
        this.budget = budget;
    }

    /** Brings each item to the shard that is its key. */
    <T> JavaRDD<T> deliver(JavaPairRDD<Integer, T> inbox, int shards) {
        JavaRDD<T> delivered = inbox.partitionBy(new HashPartitioner(shards)).values();
        shuffles.add(delivered);
        return delivered;
    }

    <T> JavaRDD<T> keep(JavaRDD<T> data) {
        kept.add(data);
        return data.persist(StorageLevel.DISK_ONLY());
    }

    /** Ends a round, after which only the given data is needed. Says whether that is now a checkpoint. */
    boolean endRound(JavaRDD<?> needed) {
        if (shuffles.size() < ROUNDS) {
            return false;
        }
        cluster.checkpoint(needed, budget);
        kept.removeIf(data -> data.id() == needed.id());
        close();
        needed.unpersist(false);
        kept.add(needed);
        return true;
    }

    @Override
    public void close() {
        if (!cluster.context.sc().isStopped()) {
            shuffles.forEach(delivered -> delivered.rdd().cleanShuffleDependencies(false));
        }
        kept.forEach(cluster::release);
        shuffles.clear();
        kept.clear();
    }
}
