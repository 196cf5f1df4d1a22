package dev.lodestar.jvm;

import java.util.List;
import java.util.SplittableRandom;

/** A seeded random concurrent program, written in Java and as a {@code .lode} file, access by access. */
record TwinPrograms(String java, String lode) {
    private static final List<String> PLACES = List.of("total", "box.value", "array[1]", "box.next.value");

    static TwinPrograms of(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int threads = 2 + random.nextInt(4) / 3;
        int first = random.nextInt(2);
        TwinPrograms shared = block(random, 1);
        StringBuilder java = new StringBuilder("""
            import dev.lodestar.Effects;
            import java.util.concurrent.*;
            import java.util.concurrent.atomic.*;
            import java.util.concurrent.locks.*;
            public class It {
            static class Box { int value; Box next; }
            static int total;
            static Box box(int value) { Box box = new Box(); box.value = value; return box; }
            public static int run() throws Exception {
            Box box = box(0); box.next = box(0); int[] array = new int[2]; AtomicInteger atomic = new AtomicInteger(); Lock lock = new ReentrantLock();
            """);
        StringBuilder lode = new StringBuilder(
                "let main () =\nlet (c0, c1, c2, next, atomic_, lock, monitor) = (ref 0, ref 0, ref 0, ref (ref 0), ref 0, mutex (), mutex ()) in\n");
        for (int thread = 0; thread < threads; thread++) {
            TwinPrograms body = random.nextBoolean() ? shared : block(random, 1);
            java.append("Thread t" + thread + " = new Thread(() -> { int r = " + first + "; " + body.java + " }); t"
                    + thread + ".start();\n");
            lode.append("let t" + thread + " = fork (let r = " + first + " in " + body.lode + " ()) in\n");
        }
        java.append("int r = 0;\n");
        lode.append("let r = 0 in\n");
        // Main may act between its joins, and may leave a thread running.
        for (int thread = random.nextInt(5) / 4; thread < threads; thread++) {
            TwinPrograms between = random.nextInt(5) == 0 ? statement(random, 0) : new TwinPrograms("", "");
            java.append(between.java + " t" + thread + ".join();\n");
            lode.append(between.lode + " join t" + thread + ";\n");
        }
        return new TwinPrograms(
                java
                        + "return r + 2 * total + 3 * box.value + 5 * array[1] + 7 * box.next.value + 11 * atomic.get(); } }",
                lode + "r + 2 * !c0 + 3 * !c1 + 5 * !c2 + 7 * !(!next) + 11 * !atomic_");
    }

    private static TwinPrograms block(SplittableRandom random, int depth) {
        TwinPrograms block = new TwinPrograms("", "");
        for (int left = 1 + random.nextInt(2) + depth; left > 0; left--) {
            TwinPrograms next = statement(random, depth);
            block = new TwinPrograms(block.java + next.java + " ", block.lode + next.lode + " ");
        }
        return block;
    }

    /** In the {@code .lode} text each ends so that another can follow, and binds {@code r} anew. */
    private static TwinPrograms statement(SplittableRandom random, int depth) {
        int index = random.nextInt(PLACES.size());
        String place = PLACES.get(index);
        String cell = index == 3 ? "(!next)" : "c" + index;
        TwinPrograms inner = depth == 0 ? new TwinPrograms("", "") : block(random, 0);
        return switch (random.nextInt(depth == 0 ? 12 : 16)) {
            case 0, 1 -> new TwinPrograms("r = " + place + ";", "let r = !" + cell + " in");
            case 2, 3 -> new TwinPrograms(place + " = r + 1;", cell + " := r + 1;");
            case 4 -> new TwinPrograms("r = ThreadLocalRandom.current().nextInt(2);", "let r = uniform 0 1 in");
            case 5 ->
                new TwinPrograms(
                        place + " += ThreadLocalRandom.current().nextInt() >>> 31;",
                        "(let c = " + cell + " in c := !c + uniform 0 1);");
            case 6 -> new TwinPrograms("r = atomic.getAndAdd(r + 1);", "let r = faa atomic_ (r + 1) in");
            case 7 ->
                new TwinPrograms(
                        "r = atomic.compareAndSet(0, r + 1) ? 1 : 0;",
                        "let r = if cas atomic_ 0 (r + 1) then 1 else 0 in");
            case 8 -> new TwinPrograms("box.next = box(r);", "next := ref r;");
            case 9 -> new TwinPrograms("Effects.tick(r);", "tick r;");
            case 10 ->
                new TwinPrograms(
                        "r = Effects.flip(1, 3) ? r : Effects.choose(2);",
                        "let r = if flip (1 / 3) then r else choose [0; 1] in");
            case 11 ->
                new TwinPrograms("assert r == 0 || " + place + " != 1;", "assert (r = 0 || !" + cell + " <> 1);");
            case 12 ->
                new TwinPrograms(
                        "synchronized (box) { " + inner.java + "}",
                        "acquire monitor; " + inner.lode + "release monitor;");
            case 13 ->
                new TwinPrograms(
                        "lock.lock(); " + inner.java + "lock.unlock();",
                        "acquire lock; " + inner.lode + "release lock;");
            case 14 ->
                new TwinPrograms(
                        "if (r == 0) { " + inner.java + "}", "let r = if r = 0 then (" + inner.lode + "r) else r in");
            default ->
                random.nextBoolean()
                        ? new TwinPrograms(
                                "synchronized (box) { lock.lock(); lock.unlock(); } lock.lock(); synchronized (box) {} lock.unlock();",
                                "acquire monitor; acquire lock; release lock; release monitor; acquire lock; acquire monitor; release monitor; release lock;")
                        : new TwinPrograms(
                                "while (r > 0 && " + place + " == 0) {}",
                                "while r > 0 && !" + cell + " = 0 do () done;");
        };
    }
}
