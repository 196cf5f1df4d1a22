import com.codahale.metrics.ExponentiallyDecayingReservoir;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.netflix.loadbalancer.NoOpLoadBalancer;
import com.netflix.loadbalancer.RandomRule;
import com.netflix.loadbalancer.Server;
import io.github.resilience4j.core.IntervalFunction;
import io.grpc.internal.BackoffPolicy;
import io.grpc.internal.ExponentialBackoffPolicy;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.datasketches.sampling.ReservoirLongsSketch;
import org.jctools.maps.NonBlockingHashMap;

/** Two threads on one object of a library, unless a method says otherwise. */
public class Others {
    /** Whether thread 1's trace is the one in a hundred that is sampled. */
    static boolean brave() throws InterruptedException {
        var sampler = brave.sampler.CountingSampler.create(0.01f);
        boolean[] sampled = new boolean[3];
        Threads.run(2, id -> sampled[id] = sampler.isSampled(id));
        return sampled[1];
    }

    /** Whether the first of four values is still in a reservoir of two. The class is not meant to be shared. */
    static boolean sketch() throws InterruptedException {
        ReservoirLongsSketch sketch = ReservoirLongsSketch.newInstance(2);
        sketch.update(8);
        sketch.update(9);
        Threads.run(2, sketch::update);
        return sketch.getSamples()[0] == 8;
    }

    /** Whether thread 1 is told to wait for more than 1.1 s. The class is not meant to be shared. */
    static boolean grpc() throws InterruptedException {
        BackoffPolicy policy = new ExponentialBackoffPolicy.Provider().get();
        long[] delays = new long[3];
        Threads.run(2, id -> delays[id] = policy.nextBackoffNanos());
        return delays[1] > 1_100_000_000L;
    }

    /** Whether the first delay to be recorded is below 8 ms. */
    static boolean resilience() throws InterruptedException {
        IntervalFunction delays = IntervalFunction.ofRandomized(10L, 0.5);
        AtomicLong first = new AtomicLong();
        Threads.run(2, id -> first.compareAndSet(0, delays.apply(1)));
        return first.get() < 8;
    }

    /** Whether the first request to be recorded goes to the first of two servers. */
    static boolean ribbon() throws InterruptedException {
        List<Server> servers = List.of(new Server("a", 1), new Server("b", 2));
        servers.forEach(server -> server.setAlive(true));
        var balancer = new NoOpLoadBalancer() {
            @Override
            public List<Server> getReachableServers() {
                return servers;
            }

            @Override
            public List<Server> getAllServers() {
                return servers;
            }
        };
        RandomRule rule = new RandomRule();
        AtomicLong first = new AtomicLong();
        Threads.run(2, id -> first.compareAndSet(0, rule.choose(balancer, null).getPort()));
        return first.get() == 1;
    }

    /** The cache loads a coin once, so the scheduler cannot pick among two. */
    static boolean guava() throws InterruptedException {
        LoadingCache<Integer, Boolean> cache = CacheBuilder.newBuilder()
                .concurrencyLevel(1)
                .build(CacheLoader.from(key -> ThreadLocalRandom.current().nextBoolean()));
        Threads.run(2, id -> cache.getUnchecked(1));
        return cache.getUnchecked(1);
    }

    /** Here each thread tosses first, so it can. */
    static boolean jctools() throws InterruptedException {
        NonBlockingHashMap<Integer, Boolean> map = new NonBlockingHashMap<>();
        Threads.run(2, id -> map.putIfAbsent(1, ThreadLocalRandom.current().nextBoolean()));
        return map.get(1);
    }

    /** Whether a cache of size 1 has one entry after two puts. */
    static boolean caffeine() throws InterruptedException {
        var cache = Caffeine.newBuilder().maximumSize(1).executor(Runnable::run).build();
        Threads.run(2, id -> cache.put(id, id));
        cache.cleanUp();
        return cache.estimatedSize() == 1;
    }

    static int decaying(int threads) throws InterruptedException {
        ExponentiallyDecayingReservoir reservoir = new ExponentiallyDecayingReservoir(1, 0.015);
        Threads.run(threads, reservoir::update);
        return reservoir.size();
    }
}
