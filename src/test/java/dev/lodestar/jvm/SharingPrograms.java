package dev.lodestar.jvm;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded random scenarios whose threads mostly keep to their own slots or hold a lock, and now and then do not. */
final class SharingPrograms {
    private static final List<String> OWN =
            List.of("own[me]", "boxes[me].value", "tickets[next.getAndIncrement() % 6]");
    private static final List<String> SHARED =
            List.of("total", "boxes[0].other", "boxes[r & 1].other", "own[0]", "own[1 - me]");

    private final SplittableRandom random;

    private SharingPrograms(long seed) {
        random = new SplittableRandom(seed);
    }

    static String of(long seed) {
        return new SharingPrograms(seed).program();
    }

    private String program() {
        return """
            import dev.lodestar.Effects;
            import java.util.concurrent.atomic.*;
            import java.util.concurrent.locks.*;
            public class It {
            static class Box { int value, other; }
            static int total;
            static void nest(Runnable body) { Thread t = new Thread(body); t.start(); try { t.join(); } catch (InterruptedException e) { throw new Error(e); } }
            public static int run() throws Exception {
            int[] own = new int[2], tickets = new int[6]; Box[] boxes = {new Box(), new Box()}; Thread[] threads = new Thread[2];
            AtomicInteger next = new AtomicInteger(); Lock lock = new ReentrantLock(); int sum = 0;
            """ + round() + (random.nextInt(4) == 0 ? round() : "")
                + "return sum + total + 2 * own[0] + 3 * own[1] + 5 * boxes[0].value + 7 * boxes[1].other + 11 * boxes[0].other + tickets[0]; } }";
    }

    private String round() {
        StringBuilder body = new StringBuilder();
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            body.append(statement()).append(' ');
        }
        String text = "for (int i = 0; i < 2; i++) { int me = i; threads[i] = new Thread(() -> { int r = me; " + body
                + "}); threads[i].start(); }\n";
        for (String after : List.of("threads[0].join();\n", "threads[1].join();\n", "")) {
            text += (random.nextInt(after.isEmpty() ? 2 : 10) == 0
                            ? "{ int me = 1, r = 1; " + statement() + " sum += r; }\n"
                            : "")
                    + after;
        }
        return text;
    }

    private String statement() {
        return switch (random.nextInt(20)) {
            case 0 -> access(pick(SHARED));
            case 1 -> "nest(() -> " + pick(OWN) + "++);";
            case 2 -> "if (Effects.flip(1, 3)) { " + statement() + " }";
            case 3 -> "if (r == " + random.nextInt(2) + ") { " + statement() + " }";
            case 4 -> "if (r == 2) throw new IllegalStateException();";
            case 5, 6 -> "r += Effects.flip(1, 2) ? 1 : 0;";
            case 7, 8, 9 ->
                "synchronized (" + pick(List.of("boxes", "boxes", "boxes[me]")) + ") { " + access(pick(SHARED)) + " "
                        + statement() + " }";
            case 10, 11 -> "{ Box box = boxes[r & 1]; synchronized (box) { box.other += r + 1; r = box.other; } }";
            case 12, 13 -> "lock.lock(); " + access("total") + " lock.unlock();";
            default -> access(pick(OWN));
        };
    }

    private String access(String place) {
        return pick(List.of("r += " + place + ";", place + " = r + 1;", place + " += r + 1;"));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
