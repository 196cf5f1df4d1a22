package dev.lodestar.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Result;
import dev.lodestar.monad.Computation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary uses of the JDK give what they give on the JVM that runs the test. */
class EverydayCodeTest {
    private static final Logger LOGGER = Logger.getLogger("quiet");

    private enum Colour {
        RED,
        GREEN
    }

    private record Point(int x, double y, String name) {}

    static final class Fields {
        volatile int narrow;
        volatile long wide;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "collections",
                "collisions",
                "streams",
                "sorting",
                "strings",
                "formatting",
                "bigNumbers",
                "enumsAndRecords",
                "exceptions",
                "atomics",
                "concurrentCollections",
                "threadLocals",
                "logging",
                "timeAndBuffers",
                "reflection",
                "handles",
                "pools",
                "ownPool",
                "futures",
                "synchronizers",
                "scheduled"
            })
    void itRunsAsOnTheJvm(String name) throws Exception {
        Computation<Result> results = Program.of(() -> run(name).toString().toCharArray())
                .with(Options.defaults().withTimeout(Duration.ofMinutes(1)))
                .toComputation();
        assertThat(results.support())
                .map(result -> result.items().stream()
                        .map(character -> Character.toString(character.intValue()))
                        .collect(Collectors.joining()))
                .containsExactly(run(name).toString());
    }

    private static Object run(String name) throws Exception {
        return switch (name) {
            case "collections" -> collections();
            case "collisions" -> collisions();
            case "streams" -> streams();
            case "sorting" -> sorting();
            case "strings" -> strings();
            case "formatting" -> formatting();
            case "bigNumbers" -> bigNumbers();
            case "enumsAndRecords" -> enumsAndRecords();
            case "exceptions" -> exceptions();
            case "atomics" -> atomics();
            case "concurrentCollections" -> concurrentCollections();
            case "threadLocals" -> threadLocals();
            case "logging" -> logging();
            case "timeAndBuffers" -> timeAndBuffers();
            case "reflection" -> reflection();
            case "handles" -> handles();
            case "pools" -> pools();
            case "ownPool" -> ownPool();
            case "futures" -> futures();
            case "synchronizers" -> synchronizers();
            case "scheduled" -> scheduled();
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Object collections() {
        Map<String, List<Integer>> map = new TreeMap<>(Comparator.reverseOrder());
        for (int i = 0; i < 30; i++) {
            map.computeIfAbsent("k" + i % 7, key -> new ArrayList<>()).add(i * i);
        }
        Deque<Long> deque = new ArrayDeque<>(List.of(1L, 500L));
        PriorityQueue<Integer> heap = new PriorityQueue<>(map.get("k3"));
        return List.of(
                map,
                new HashMap<>(map),
                new LinkedHashSet<>(map.keySet()),
                deque,
                heap.poll(),
                new TreeSet<>(Set.of(3, 1)),
                BitSet.valueOf(new long[] {5}));
    }

    private static Object collisions() {
        Map<Long, Integer> map = new HashMap<>();
        Map<Long, Integer> shared = new ConcurrentHashMap<>();
        for (long i = 0; i < 40; i++) {
            map.put(i << 32 | i, (int) i);
            shared.put(i << 32 | i, (int) i);
        }
        return List.of(map, shared);
    }

    private static Object streams() {
        return List.of(
                IntStream.range(0, 50)
                        .filter(i -> i % 3 == 0)
                        .mapToObj(Integer::toHexString)
                        .sorted()
                        .collect(Collectors.groupingBy(String::length, Collectors.joining("+"))),
                Stream.iterate(1L, x -> 3 * x).limit(20).mapToDouble(x -> x).average(),
                Stream.of("a", "b").flatMap(x -> Stream.of(x, x)).distinct().toList(),
                Arrays.stream(new int[] {3, 1}).boxed().collect(Collectors.toSet()));
    }

    private static Object sorting() {
        int[] numbers = new Random(7).ints(300, 0, 1000).toArray();
        double[] reals = new SplittableRandom(3).doubles(60).toArray();
        Arrays.sort(numbers);
        Arrays.sort(reals);
        List<Integer> list = new ArrayList<>(IntStream.range(0, 70).boxed().toList());
        Collections.shuffle(list, new Random(1));
        return List.of(
                Arrays.toString(numbers),
                Arrays.hashCode(reals),
                list,
                list.stream().sorted().toList(),
                Arrays.equals(numbers, numbers.clone()),
                Arrays.mismatch(numbers, new int[300]));
    }

    private static Object strings() {
        String text = new StringBuilder("Grüße, 世界")
                .append(1.5)
                .append(-7L)
                .insert(0, 2.5f)
                .reverse()
                .toString();
        return List.of(
                text,
                text.toUpperCase(Locale.ROOT),
                text.indexOf('e'),
                String.join("-", "a b".split(" ", -1)),
                text.repeat(2).replace("e", "E").strip(),
                text.getBytes(StandardCharsets.UTF_8).length,
                "x".concat("y").intern().equals("xy"),
                Character.isLetter('é'),
                "Aa".compareToIgnoreCase("ab"));
    }

    private static Object formatting() {
        return List.of(
                String.format("%d %5s %.2f %x %b", 12, "ab", 3.14159, 255, true),
                new DecimalFormat("0.##").format(2.5),
                Double.parseDouble("1e-3"),
                Long.parseLong("-123"),
                Pattern.compile("(a+)b").matcher("caab").replaceAll("$1"));
    }

    private static Object bigNumbers() {
        return List.of(
                BigInteger.TWO.pow(200).add(BigInteger.ONE).mod(BigInteger.valueOf(1_000_003)),
                new BigDecimal("1.25").multiply(BigDecimal.TEN).setScale(1, RoundingMode.UP),
                Math.floorMod(-7, 3),
                Math.round(2.5f),
                Math.round(-2.5),
                Math.max(0.0, -0.0),
                StrictMath.pow(2, 0.5),
                Long.bitCount(-5),
                Math.ulp(1.0),
                Math.abs(-0.0));
    }

    private static Object enumsAndRecords() {
        Map<Colour, Point> map = new EnumMap<>(Colour.class);
        map.put(Colour.valueOf("GREEN"), new Point(1, 0.5, "a"));
        int picked =
                switch (Colour.values()[1]) {
                    case RED -> 1;
                    case GREEN -> 2;
                };
        int named =
                switch (Colour.RED.name()) {
                    case "GREEN" -> 1;
                    case "RED" -> 2;
                    default -> 3;
                };
        return List.of(
                map,
                EnumSet.allOf(Colour.class),
                picked,
                named,
                new Point(1, 0.5, "a").equals(map.get(Colour.GREEN)),
                new Point(2, -0.0, "b").hashCode(),
                Point.class.getSimpleName(),
                int[].class.getName(),
                Point.class.getCanonicalName());
    }

    private static Object exceptions() {
        List<String> caught = new ArrayList<>();
        Object[] strings = new String[1];
        int[] none = {};
        for (Runnable failing : List.<Runnable>of(
                () -> strings[0] = caught,
                () -> none[caught.size()]++,
                () -> caught.add("" + 1 / none.length),
                () -> caught.add((String) (Object) none),
                () -> caught.add(strings[0].toString()),
                () -> List.of().add(1),
                strings::notify,
                () -> System.arraycopy(none, 0, none, 0, 1),
                () -> {
                    throw new IllegalStateException(new Error("inner"));
                })) {
            try {
                failing.run();
            } catch (RuntimeException e) {
                caught.add(e.getClass().getName() + e.getCause());
            } finally {
                caught.add("finally");
            }
        }
        return caught;
    }

    private static Object atomics() throws Exception {
        Fields fields = new Fields();
        VarHandle handle = MethodHandles.lookup().findVarHandle(Fields.class, "wide", long.class);
        VarHandle elements = MethodHandles.arrayElementVarHandle(int[].class);
        int[] array = {1, 2};
        LongAdder adder = new LongAdder();
        adder.add(5);
        DoubleAdder reals = new DoubleAdder();
        reals.add(0.5);
        return List.of(
                AtomicIntegerFieldUpdater.newUpdater(Fields.class, "narrow").addAndGet(fields, 3),
                AtomicLongFieldUpdater.newUpdater(Fields.class, "wide").incrementAndGet(fields),
                (long) handle.getAndAdd(fields, 2),
                handle.compareAndSet(fields, 3L, 9L),
                (int) elements.getAndBitwiseOr(array, 1, 5),
                array[1],
                adder.sumThenReset(),
                reals.sum(),
                new AtomicBoolean().getAndSet(true),
                new AtomicReferenceArray<>(new String[] {"a"}).updateAndGet(0, x -> x + x),
                new AtomicStampedReference<>("a", 1).attemptStamp("a", 2),
                new LongAccumulator(Math::max, 4).get());
    }

    private static Object concurrentCollections() {
        List<Queue<Integer>> queues = List.of(
                new ConcurrentLinkedQueue<>(),
                new ConcurrentLinkedDeque<>(),
                new LinkedBlockingQueue<>(),
                new ArrayBlockingQueue<>(3),
                new PriorityBlockingQueue<>(),
                new LinkedTransferQueue<>(),
                new LinkedBlockingDeque<>());
        for (Queue<Integer> queue : queues) {
            queue.addAll(List.of(2, 1));
            queue.poll();
        }
        return List.of(
                queues,
                new CopyOnWriteArrayList<>(List.of(1)),
                Collections.synchronizedMap(new WeakHashMap<>(Map.of("a", 1))),
                Collections.newSetFromMap(new IdentityHashMap<>()).add(queues));
    }

    private static Object threadLocals() throws Exception {
        ThreadLocal<Integer> own = ThreadLocal.withInitial(() -> 1);
        ThreadLocal<Integer> inherited = new InheritableThreadLocal<>();
        own.set(2);
        inherited.set(3);
        int[] seen = new int[2];
        Thread thread = new Thread(
                () -> {
                    seen[0] = own.get();
                    seen[1] = inherited.get();
                },
                "named");
        thread.start();
        thread.join();
        own.remove();
        return List.of(seen[0], seen[1], own.get(), thread.getName(), thread.isAlive());
    }

    private static Object logging() {
        LOGGER.fine(() -> "dropped");
        LOGGER.log(Level.FINEST, "dropped");
        System.getLogger("quiet").log(System.Logger.Level.TRACE, "dropped");
        System.out.printf("%s", "").flush();
        return LOGGER.isLoggable(Level.FINEST);
    }

    private static Object timeAndBuffers() {
        return List.of(
                Duration.ofSeconds(90).plusMillis(5),
                TimeUnit.HOURS.toMinutes(2),
                Instant.ofEpochMilli(5).plusSeconds(1).toEpochMilli(),
                ByteBuffer.allocate(12).putLong(-2).putInt(7).getInt(6),
                new UUID(1, 2),
                Base64.getEncoder().encodeToString(new byte[] {1, 2}),
                Optional.of(2).map(x -> x + 1));
    }

    private static Object reflection() throws Exception {
        Fields fields = Class.forName(Fields.class.getName())
                .asSubclass(Fields.class)
                .getDeclaredConstructor()
                .newInstance();
        Field field = Fields.class.getDeclaredField("narrow");
        field.set(fields, 4);
        return List.of(
                field.get(fields),
                field.getType(),
                Array.getLength(Array.newInstance(String.class, 3)),
                Fields.class.getSuperclass());
    }

    private static Object pools() throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        ExecutorService single = Executors.newSingleThreadExecutor();
        List<Object> results =
                List.of(pool.submit(() -> 1).get(), single.submit(() -> 2).get());
        pool.shutdown();
        return List.of(results, single.shutdownNow(), pool.isShutdown());
    }

    private static Object ownPool() throws Exception {
        ThreadPoolExecutor pool = (ThreadPoolExecutor) Executors.newFixedThreadPool(1);
        int result = pool.submit(() -> 1).get();
        pool.shutdown();
        return result + pool.getCorePoolSize();
    }

    private static Object futures() {
        return CompletableFuture.supplyAsync(() -> 2).thenApply(x -> x + 1).join();
    }

    private static Object synchronizers() throws Exception {
        ReadWriteLock both = new ReentrantReadWriteLock();
        both.readLock().lock();
        StampedLock stamped = new StampedLock();
        stamped.unlockWrite(stamped.writeLock());
        Semaphore permits = new Semaphore(0);
        CyclicBarrier barrier = new CyclicBarrier(1);
        return List.of(
                both.writeLock().tryLock(),
                permits.tryAcquire(1, TimeUnit.MILLISECONDS),
                barrier.await(),
                new Phaser(1).arrive(),
                new CountDownLatch(1).await(1, TimeUnit.MILLISECONDS),
                new ReentrantLock(true).tryLock(),
                String.valueOf(new LinkedBlockingQueue<>().poll(1, TimeUnit.MILLISECONDS)),
                String.valueOf(new SynchronousQueue<>().poll(1, TimeUnit.MILLISECONDS)));
    }

    private static Object scheduled() throws Exception {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        int result = timer.schedule(() -> 5, 1, TimeUnit.MILLISECONDS).get();
        timer.shutdown();
        return result;
    }

    private static Object handles() throws Exception {
        MethodHandle greater = MethodHandles.lookup()
                .findStatic(Math.class, "max", MethodType.methodType(long.class, long.class, long.class));
        MethodHandle length =
                MethodHandles.lookup().findVirtual(String.class, "length", MethodType.methodType(int.class));
        try {
            return List.of(
                    (long) greater.invokeExact(2L, 3L),
                    (int) length.invoke("abc"),
                    List.class.getMethod("size").invoke(List.of(1)),
                    StringBuilder.class.getConstructor(String.class).newInstance("made"));
        } catch (Throwable e) {
            throw new ExecutionException(e);
        }
    }
}
