import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import java.util.random.RandomGenerator.JumpableGenerator;
import java.util.random.RandomGeneratorFactory;

/** Where seeds come from, and what else programs do with a clock. */
public class Seeds {
    private static boolean third(RandomGenerator generator) {
        return generator.nextInt(3) == 0;
    }

    static class Early {
        static final long START = System.nanoTime();
        static final Random SHARED = new Random(System.currentTimeMillis());
    }

    static long clockSeed(int way) {
        int id = way + 2;
        LongSupplier clock = System::nanoTime;
        List<Long> boxes = new ArrayList<>(List.of(clock.getAsLong()));
        Integer box = (int) System.nanoTime();
        return switch (way) {
            case 0 -> System.nanoTime() ^ id;
            case 1 -> System.currentTimeMillis() + 31 * id;
            case 2 -> System.nanoTime() * 0x9E3779B97F4A7C15L + id;
            case 3 -> Instant.now().toEpochMilli();
            case 4 -> Instant.now().getNano();
            case 5 -> new Date().getTime();
            case 6 -> Clock.systemUTC().millis();
            case 7 -> boxes.get(0);
            case 8 -> box;
            case 9 -> new AtomicLong(Early.START).addAndGet(id);
            case 10 -> Instant.now().hashCode();
            case 11 -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
            case 12 -> System.nanoTime() ^ ThreadLocalRandom.current().nextLong();
            case 13 -> LocalTime.now(ZoneOffset.UTC).toNanoOfDay();
            case 14 -> ("a" + System.nanoTime()).hashCode();
            case 15 -> Long.toHexString(System.nanoTime()).hashCode();
            case 16 -> Long.parseLong("" + (System.currentTimeMillis() + 1234));
            case 17 -> Double.doubleToLongBits(System.nanoTime());
            case 18 -> Float.hashCode(System.nanoTime());
            case 19 -> (Long) (Object) MethodHandles.arrayElementVarHandle(long[].class).get(new long[] {Early.START}, 0);
            default -> System.nanoTime() - Early.START;
        };
    }

    /** Each way must give 1/3, or the least or the greatest probability is another. */
    public static boolean everyClockSeed() {
        return third(new Random(clockSeed(dev.lodestar.Effects.choose(21))));
    }

    public static boolean everyClockSeededGenerator() {
        long seed = System.nanoTime();
        Random reseeded = new Random(1);
        reseeded.setSeed(seed);
        RandomGeneratorFactory<RandomGenerator> factory = RandomGeneratorFactory.of("Xoshiro256PlusPlus");
        return third(switch (dev.lodestar.Effects.choose(6)) {
            case 0 -> reseeded;
            case 1 -> new SplittableRandom(seed);
            case 2 -> new Random(seed) {};
            case 3 -> factory.create(seed);
            case 4 -> factory.create(ByteBuffer.allocate(8).putLong(seed).array());
            default -> Early.SHARED;
        });
    }

    public static boolean constantSeedBesideTheClock() {
        long start = System.nanoTime();
        return new Random(42).nextInt(10) == 0 && System.nanoTime() - start >= 0;
    }

    static class Xorshift {
        long state;

        Xorshift(long seed) {
            state = seed;
        }

        long next() {
            state ^= state << 13;
            state ^= state >>> 7;
            return state ^= state << 17;
        }
    }

    static class Guarded extends Xorshift {
        Guarded(long seed) {
            super(seed == 0 ? 88172645463325252L : seed);
        }

        @Override
        long next() {
            return super.next() ^ 1;
        }
    }

    public static boolean xorshift() {
        return new Xorshift(System.nanoTime() | 1).next() % 3 == 0;
    }

    public static boolean xorshiftThatAvoidsZero() {
        return new Guarded(System.nanoTime()).next() % 3 == 0;
    }

    public static boolean xorshiftFromACoin() {
        return new Xorshift(new Random().nextLong()).next() < 0;
    }

    public static boolean congruential() {
        return (Early.START * 6364136223846793005L + 1) >>> 63 == 0;
    }

    public static boolean smallCongruential() {
        return (System.currentTimeMillis() * 75 + 74) % 65537 < 30000;
    }

    public static boolean twister() {
        int[] state = {(int) Instant.now().toEpochMilli(), 0};
        state[1] = 1812433253 * (state[0] ^ state[0] >>> 30) + 1;
        return (state[1] & 1) == 0;
    }

    record Stamp(long time) {
        @Override
        public int hashCode() {
            return 31 * (int) (time ^ time >>> 32);
        }
    }

    /** It runs beside a generator, so its readings are marked. */
    public static boolean timing() {
        Random generator = new Random(System.nanoTime());
        long start = System.nanoTime();
        long deadline = System.currentTimeMillis() + 50;
        long elapsed = System.nanoTime() - start;
        long average = (elapsed * 7 + elapsed) >> 3;
        Map<Object, Integer> seen = new HashMap<>(Map.of(new Stamp(start), 1, start, 2, Instant.now(), 3));
        return System.currentTimeMillis() < deadline
                && average + elapsed * 12345 % 1000 == 0
                && seen.get(new Stamp(start)) + seen.get(start) + seen.get(Instant.now()) == 6
                && Duration.between(Instant.now(), Instant.now().plusSeconds(2)).toMillis() == 2000
                && Instant.now().toEpochMilli() == System.currentTimeMillis()
                && Clock.systemUTC().instant().equals(new Date().toInstant())
                && ("" + deadline + " " + elapsed / 1e6).equals("50 0.0")
                && third(generator);
    }

    static volatile long last;

    private static boolean race(LongSupplier clock) throws InterruptedException {
        Runnable touch = () -> {
            long before = last;
            last = clock.getAsLong();
            last = before;
        };
        Thread other = new Thread(touch);
        other.start();
        touch.run();
        other.join();
        return last == 0;
    }

    public static boolean raceOnTheClock() throws InterruptedException {
        return race(System::nanoTime);
    }

    public static boolean raceOnZero() throws InterruptedException {
        return race(() -> 0);
    }

    static class Counting extends Random {
        int calls;
        long seed;

        @Override
        public void setSeed(long seed) {
            this.seed = seed;
            super.setSeed(seed);
        }

        @Override
        public int nextInt(int bound) {
            calls++;
            return super.nextInt(bound);
        }
    }

    public static boolean counting() {
        Counting generator = new Counting();
        return generator.nextInt(3_000_000) < 1_000_000 && generator.calls == 1;
    }

    public static boolean replayed() {
        Counting generator = new Counting();
        return generator.nextInt(3) == new Random(generator.seed).nextInt(3);
    }

    public static boolean rewound() {
        Counting generator = new Counting();
        int first = generator.nextInt(3);
        generator.setSeed(generator.seed);
        return first == generator.nextInt(3);
    }

    public static boolean ownState() {
        return third(new Random() {
            long state;

            @Override
            public void setSeed(long seed) {
                state = seed;
            }

            @Override
            protected int next(int bits) {
                state = state * 6364136223846793005L + 1;
                return (int) (state >>> (64 - bits));
            }
        });
    }

    public static boolean drawnSeed() {
        return third(new Random(ThreadLocalRandom.current().nextLong()));
    }

    public static boolean sameDrawnSeed() {
        long seed = new SecureRandom().nextLong();
        return new SplittableRandom(seed).nextInt(3) == new SplittableRandom(seed).nextInt(3);
    }

    public static boolean sameSmallSeed() {
        long seed = new Random().nextInt(5);
        Random other = new Random();
        other.setSeed(seed);
        return new Random(seed).nextLong() == other.nextLong();
    }

    public static boolean copied() {
        JumpableGenerator generator = JumpableGenerator.of("Xoshiro256PlusPlus");
        return generator.copy().nextInt(3) == generator.nextInt(3);
    }

    public static boolean sharedSplittable() throws InterruptedException {
        SplittableRandom generator = new SplittableRandom();
        Thread other = new Thread(() -> third(generator));
        other.start();
        return third(generator) & ended(other);
    }

    private static final class Kept {
        static final Random GENERATOR = ThreadLocalRandom.current();
    }

    private static boolean inAnotherThread(BooleanSupplier draw) throws InterruptedException {
        boolean[] result = {false};
        Thread other = new Thread(() -> result[0] = draw.getAsBoolean());
        other.start();
        return ended(other) && result[0];
    }

    public static boolean borrowedFromAField() throws InterruptedException {
        return Kept.GENERATOR != null && inAnotherThread(() -> third(Kept.GENERATOR));
    }

    public static boolean borrowedByALambda() throws InterruptedException {
        Random generator = ThreadLocalRandom.current();
        return inAnotherThread(() -> generator.nextInt() < 0);
    }

    public static boolean borrowedFromAnAtomic() throws InterruptedException {
        AtomicReference<Random> slot = new AtomicReference<>();
        return inAnotherThread(() -> slot.compareAndSet(null, ThreadLocalRandom.current()))
                && slot.get().nextLong(3) == 0;
    }

    public static boolean borrowedWithASeed() throws InterruptedException {
        Random generator = ThreadLocalRandom.current();
        return inAnotherThread(() -> ThreadLocalRandom.current() == generator && third(generator));
    }

    public static boolean keptByItsInitialiser() throws InterruptedException {
        return inAnotherThread(() -> third(Kept.GENERATOR));
    }

    public static boolean parallelDraws() {
        return ThreadLocalRandom.current().ints(2, 0, 2).parallel().sum() == 0;
    }

    private static boolean ended(Thread thread) throws InterruptedException {
        thread.join();
        return true;
    }

    /** The draw comes from the coins, or from the new seed. */
    public static boolean reseededMeanwhile() throws InterruptedException {
        Random generator = new Random();
        int ofSeedZero = new Random(0).nextInt();
        Thread other = new Thread(() -> generator.setSeed(42));
        other.start();
        return generator.nextInt() >> 1 != ofSeedZero >> 1 & ended(other);
    }

    public static boolean drawsOfTheJdk() {
        List<Integer> list = new ArrayList<>(List.of(0, 1, 2));
        Collections.shuffle(list);
        UUID id = UUID.randomUUID();
        return list.get(0) == 0 && Math.random() < 0.5 && id.version() == 4 && id.getMostSignificantBits() < 0;
    }
}
