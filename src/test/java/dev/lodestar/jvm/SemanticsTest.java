package dev.lodestar.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.lodestar.Bounds;
import dev.lodestar.Fault;
import dev.lodestar.Options;
import dev.lodestar.Outcome;
import dev.lodestar.Program;
import dev.lodestar.mdp.Rational;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** For each model and each assumption of the Java front end, a scenario that it could get wrong. */
class SemanticsTest {
    private static final String FRAME = """
            import dev.lodestar.Effects;
            import java.util.*;
            import java.util.concurrent.*;
            import java.util.concurrent.locks.*;
            public class It {
            interface Body { void run() throws Exception; }
            static class Left { static int x = Right.x + 1; }
            static class Right { static int x = Left.x + 1; }
            static final int[] TABLE = new int[1];
            static int count;
            static class Super { static final Super ONE = new Sub(); }
            static class Sub extends Super {}
            static Runnable filler(int[] cell) { return () -> { count = 1; cell[0] = 1; }; }
            static Object shared;
            static Thread start(Body body) {
            Thread thread = new Thread(() -> { try { body.run(); } catch (Exception e) { throw new Error(e); } });
            thread.start();
            return thread;
            }
            public static int run() throws Exception { BODY }
            }
            """;

    /** Each is three lines: a name, a body, and its bounds, its fault with the greatest probability, or its termination. */
    private static final String CASES = """
            a final field can be seen before its constructor has set it
              class A { final int x; A() { shared = this; x = 1; } } Thread t = start(() -> new A()); Object o = shared; int r = o == null ? 1 : ((A) o).x; t.join(); return r;
              0..1
            an object is shared through what leads to it
              int[][] a = {{0}}; Thread t = start(() -> a[0][0] = 1); int r = a[0][0]; t.join(); return r;
              0..1
            a copy of a shared array is not atomic
              int[] a = {0, 0}; Thread t = start(() -> { a[0] = 1; a[1] = 1; }); int[] c = a.clone(); t.join(); return c[1] - c[0];
              -1..1
            a constant of an initialiser can be written
              Thread t = start(() -> TABLE[0] = 1); int r = TABLE[0]; t.join(); return r;
              0..1
            an inherited local is shared
              ThreadLocal<int[]> l = new InheritableThreadLocal<>(); l.set(new int[1]); Thread t = start(() -> l.get()[0] = 1); int r = l.get()[0]; t.join(); return r;
              0..1
            a join of one thread says nothing of another
              Thread a = start(() -> {}); Thread b = start(() -> count = 1); a.join(); int r = count; b.join(); return r;
              0..1
            what follows a join waits for it
              Thread t = start(() -> { while (count == 0) {} }); t.join(); throw new Error();
              NEVER
            a thread that spins after a join still deadlocks
              Thread t = start(() -> LockSupport.park()); t.join(); while (true) {}
              deadlock 1
            a thread can be seen alive
              Thread t = start(() -> {}); return t.isAlive() ? 1 : 0;
              0..1
            a timed join may give up
              Thread t = start(() -> count = 1); t.join(1000); return count;
              0..1
            a join can be interrupted
              Thread me = Thread.currentThread(); Thread t = start(me::interrupt); try { t.join(); return 0; } catch (InterruptedException e) { return 1; }
              0..1
            a thread needs its own monitor to end
              Thread t = new Thread(() -> {}); synchronized (t) { t.start(); while (t.isAlive()) {} } return 0;
              NEVER
            threads are numbered by their makers
              Thread t = start(() -> count = (int) Thread.currentThread().getId()); t.join(); return count;
              2..2
            notify wakes whom the scheduler picks
              Object m = new Object(); int[] w = {0}; for (int id : new int[] {1, 2}) { start(() -> { synchronized (m) { w[0]++; m.wait(); count = id; } }); while (true) { synchronized (m) { if (w[0] == id) break; } } } synchronized (m) { m.notify(); } while (count == 0) {} return count;
              1..2
            a signal wakes the one that came first
              Lock m = new ReentrantLock(); Condition c = m.newCondition(); int[] w = {0}; for (int id : new int[] {1, 2}) { start(() -> { m.lock(); w[0]++; c.await(); count = id; m.unlock(); }); for (boolean in = false; !in; m.unlock()) { m.lock(); in = w[0] == id; } } m.lock(); c.signal(); m.unlock(); while (count == 0) {} return count;
              1..1
            a notification can be lost
              Object m = new Object(); start(() -> { synchronized (m) { m.notifyAll(); } }); synchronized (m) { m.wait(); } return 0;
              deadlock 1
            a wait gives up every entry of its monitor
              Object m = new Object(); synchronized (m) { synchronized (m) { start(() -> { synchronized (m) { count = 1; m.notify(); } }); m.wait(); } return Thread.holdsLock(m) ? count : 0; }
              1..1
            tryLock sees a short critical section
              Lock m = new ReentrantLock(); start(() -> { m.lock(); m.unlock(); }); return m.tryLock() ? 1 : 0;
              0..1
            a blocked thread can be interrupted
              Lock m = new ReentrantLock(); m.lock(); Thread t = start(() -> { try { m.lockInterruptibly(); } catch (InterruptedException e) { count = 1; } }); t.interrupt(); t.join(); return count;
              1..1
            a latch orders
              CountDownLatch l = new CountDownLatch(1); start(() -> { count = 1; l.countDown(); }); l.await(); return count;
              1..1
            a timed poll may give up, again and again
              BlockingQueue<Integer> q = new ArrayBlockingQueue<>(1); start(() -> q.put(3)); Integer r; int first = 1; while ((r = q.poll(1, TimeUnit.DAYS)) == null) first = 0; return r + first;
              3..4
            a semaphore of the JDK excludes
              Semaphore s = new Semaphore(1); Body b = () -> { s.acquire(); count++; s.release(); }; Thread t = start(b); b.run(); t.join(); return count;
              2..2
            a pool of one keeps the order
              ExecutorService p = Executors.newSingleThreadExecutor(); p.execute(() -> count = 1); p.execute(() -> count *= 3); return p.submit(() -> count).get();
              3..3
            a pool that is shut down refuses
              ExecutorService p = Executors.newFixedThreadPool(1); p.shutdown(); p.execute(() -> {}); return 0;
              exception 1
            the common pool races
              CompletableFuture<?> f = CompletableFuture.runAsync(() -> count++, ForkJoinPool.commonPool()); count++; f.join(); return count;
              1..2
            an initialiser tosses once
              class A { static int x = new Random().nextInt(2); } Thread t = start(() -> count = A.x); int r = A.x; t.join(); return r == count ? 1 : 0;
              1..1
            an initialiser sees the run
              class A { static int x = count; } Thread t = start(() -> count = 1); int r = A.x; t.join(); return r;
              0..1
            initialisers in a cycle can deadlock
              start(() -> count = Left.x).join(0, 1); return Right.x;
              deadlock 1
            a seed ends the coins
              Random r = new Random(); r.setSeed(42); return r.nextInt(10);
              0..0
            a subclass keeps its own draws
              return new Random() { protected int next(int bits) { return 1; } }.nextInt(3);
              1..1
            an error ahead of a join is not believed
              int[] n = {0}; Thread t = start(() -> { synchronized (n) { n[0] = 2; } }); t.join(); if (n[0] == 0) System.exit(1); int i = 0; do i++; while (i != n[0]); return i;
              2..2
            a loop ahead of a join is not believed
              int[] n = {0}; Thread t = start(() -> { synchronized (n) { n[0] = 2; } }); t.join(); int i = 0; do i++; while (i != n[0]); return i;
              2..2
            an initialiser that joins ends after the join
              class A { static final int[] B = {0}; static { Thread t = new Thread(filler(B)); t.start(); try { t.join(); } catch (Exception e) {} } } start(() -> shared = A.B); while (count == 0) {} return A.B[0];
              1..1
            a subclass without an initialiser can deadlock
              start(() -> new Sub()).join(1); return Sub.ONE.hashCode() & 0;
              deadlock 1
            an initialiser can keep a lock
              class A { static final Lock L = new ReentrantLock(); static { L.lock(); } } A.L.unlock(); return 1;
              1..1
            an initialiser sees the locks of its thread
              class A { static int x = Thread.holdsLock(TABLE) ? 1 : 0; } synchronized (TABLE) { return A.x; }
              1..1
            a cached pool keeps no queue
              ExecutorService p = Executors.newCachedThreadPool(); p.submit(() -> {}).get(); p.execute(() -> {}); return p.shutdownNow().size();
              0..0
            assertions are on
              assert Effects.flip(1, 3); return 0;
              assertion 2/3
            a handler does not hide an exception
              Thread t = new Thread(() -> { throw new Error(); }); t.setUncaughtExceptionHandler((x, e) -> {}); t.start(); t.join(); return 0;
              exception 1
            """;

    @TestFactory
    Stream<DynamicTest> eachHasItsAnswerWithAndWithoutReductions() {
        List<String> lines = CASES.lines().map(String::strip).toList();
        return IntStream.range(0, lines.size() / 3)
                .mapToObj(index -> dynamicTest(lines.get(3 * index), () -> {
                    Program program = JavaText.load(JavaText.compile(FRAME.replace("BODY", lines.get(3 * index + 1))));
                    for (boolean reduces : new boolean[] {true, false}) {
                        assertThat(answer(program.with(Options.defaults()
                                                .withReductions(reduces)
                                                .withMaxStates(1_000_000))
                                        .bounds()))
                                .isEqualTo(lines.get(3 * index + 2));
                    }
                }));
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    void patternSwitchesAndVirtualThreadsWork() {
        String text = """
            public class It {
                sealed interface Shape permits Dot, Side {}
                record Dot(int size) implements Shape {}
                enum Side implements Shape { LEFT, RIGHT }
                static int total;
                static void add(Shape shape) {
                    total += switch (shape) {
                        case Dot(int size) when size > 5 -> 100;
                        case Dot(int size) -> size;
                        case Side.LEFT -> 200;
                        case Side.RIGHT -> 1;
                    };
                }
                public static int run() {
                    try (var pool = java.util.concurrent.Executors.newVirtualThreadPerTaskExecutor()) {
                        pool.execute(() -> add(new Dot(3)));
                        add(Side.RIGHT);
                    }
                    return total;
                }
            }
            """;
        assertThat(answer(JavaText.load(JavaText.compile(text)).bounds())).isEqualTo("1..4");
    }

    private static String answer(Bounds bounds) {
        Outcome outcome = bounds.exploration().outcome();
        if (outcome instanceof Fault fault) {
            return fault.kind() + " " + Rational.of(fault.probability().orElseThrow());
        }
        return bounds.queries().isEmpty()
                ? outcome.toString()
                : bounds.queries().get(0).min() + ".." + bounds.queries().get(0).max();
    }
}
