package dev.lodestar.jvm;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded random scenarios whose threads each start with a box of their own, and pass boxes on. Every field is contended. */
final class ReachPrograms {
    private static final List<String> PLACES = List.of("parked", "post.next", "CONSTANT.next", "box.next");

    private final SplittableRandom random;

    private ReachPrograms(long seed) {
        random = new SplittableRandom(seed);
    }

    static String of(long seed) {
        return new ReachPrograms(seed).program();
    }

    private String program() {
        return """
            import dev.lodestar.Effects;
            public class It {
            static class Box { volatile int value; volatile Box next; }
            static final Box CONSTANT = new Box();
            static volatile Box parked;
            static Box or(Box found, Box otherwise) { return found == null ? otherwise : found; }
            static void nest(Box box) { new Thread(() -> box.value += 5).start(); }
            public static int run() throws Exception {
            Box a = new Box(), b = new Box(), post = new Box();
            %s
            Thread one = new Thread(() -> { Box box = a; int r = 1; %s box.value += r; });
            Thread two = new Thread(() -> { Box box = b; int r = 2; %s box.value += r; });
            one.start(); two.start();
            %s
            return a.value + 4 * b.value + 7 * post.value; } }
            """.formatted(
                        pick(List.of("", "", "parked = a;", "post.next = a;", "b.next = a;", "CONSTANT.next = b;")),
                        statements(),
                        statements(),
                        pick(List.of(
                                "one.join(); two.join();",
                                "one.join(); two.join();",
                                "one.join();",
                                "a.value++; one.join(); two.join();",
                                "synchronized (post) { b.value++; } one.join(); two.join();")));
    }

    private String statements() {
        return statement() + " " + statement();
    }

    private String statement() {
        return switch (random.nextInt(16)) {
            case 0, 1 -> pick(PLACES) + " = box;";
            case 2 -> pick(PLACES) + " = null;";
            case 3, 4, 5 -> "box = or(" + pick(PLACES) + ", box);";
            case 6 -> "if (Effects.flip(1, 3)) { " + statement() + " }";
            case 7 -> "r += Effects.flip(1, 2) ? 1 : 0;";
            case 8, 9 -> "synchronized (" + pick(List.of("post", "post", "box")) + ") { " + statement() + " }";
            case 10 -> pick(List.of("nest(box);", "Effects.tick(1);", "if (box.value == 3) throw new Error();"));
            case 11 -> "post.value = r;";
            default -> pick(List.of("r += box.value;", "box.value = r;"));
        };
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
