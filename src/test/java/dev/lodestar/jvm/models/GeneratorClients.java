package dev.lodestar.jvm.models;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes random clients of the generators. In a template, a dollar sign and a letter stand for a random piece. */
final class GeneratorClients {
    private static final Pattern HOLE = Pattern.compile("\\$(\\w)");
    private static final String IMPORTS = """
            import java.security.SecureRandom;
            import java.util.*;
            import java.util.concurrent.ThreadLocalRandom;
            import java.util.random.*;
            import java.util.random.RandomGenerator.*;
            """;

    private static final List<String> SPLITTING = List.of(
            "L32X64MixRandom",
            "L64X128MixRandom",
            "L64X128StarStarRandom",
            "L64X256MixRandom",
            "L64X1024MixRandom",
            "L128X128MixRandom",
            "L128X256MixRandom",
            "L128X1024MixRandom");
    private static final List<String> JUMPING = List.of("Xoroshiro128PlusPlus", "Xoshiro256PlusPlus");

    /** The subclasses record which of their methods the JDK calls. */
    static final List<String> SEEDED = Stream.concat(
                    Stream.of(
                            "new Random($l)",
                            "reseeded(new Random(), $l)",
                            "new Random($l) { $O $P }",
                            "reseeded(new Random() { $O }, $l)",
                            "new Random() { public void setSeed(long seed) { note(1); } $O }",
                            "new Random($l) { public void setSeed(long seed) { note(seed); super.setSeed(~seed); } }",
                            "new Random() { protected int next(int bits) { note(bits); return BITS.nextInt() >>> -bits; } $P }",
                            "new SecureRandom() { public void nextBytes(byte[] to) { note(to.length); BITS.nextBytes(to); } $P }",
                            "new SecureRandom() { public void nextBytes(byte[] to) { BITS.nextBytes(to); }"
                                    + " public void setSeed(byte[] seed) { note(Arrays.hashCode(seed)); } }",
                            "new SecureRandom() { public void nextBytes(byte[] to) { BITS.nextBytes(to); }"
                                    + " public void setSeed(long seed) { note(seed); } }",
                            "new RandomGenerator() { public long nextLong() { note(1); return BITS.nextLong(); } }",
                            "new SplittableRandom($l)",
                            "new SplittableRandom().split(new SplittableRandom($l))",
                            "SplittableGenerator.of(\"$S\").split(new SplittableRandom($l))",
                            "RandomGeneratorFactory.of(\"$S\").create(new byte[] {1, (byte) $i})"),
                    Stream.concat(SPLITTING.stream(), JUMPING.stream())
                            .map(name -> "RandomGeneratorFactory.of(\"" + name + "\").create($l)"))
            .toList();

    static final List<String> IDEAL = Stream.concat(
                    Stream.of(
                            "new Random()",
                            "new Random(System.nanoTime() ^ $i)",
                            "reseeded(new Random(1), System.currentTimeMillis())",
                            "new Random() { public void setSeed(long seed) { super.setSeed(seed); } }",
                            "new Random() { public int nextInt() { return super.nextInt(); } }",
                            "ThreadLocalRandom.current()",
                            "new SecureRandom()",
                            "reseeded(new SecureRandom(new byte[] {1}), 2)",
                            "new SecureRandom() { public void nextBytes(byte[] to) { super.nextBytes(to); } }",
                            "new SplittableRandom()",
                            "new SplittableRandom(System.nanoTime()).split()",
                            "new SplittableRandom(1).split(new SplittableRandom())",
                            "new SplittableRandom().splits(2).toList().get(1)",
                            "RandomGenerator.getDefault()",
                            "RandomGenerator.of(\"SecureRandom\")",
                            "RandomGeneratorFactory.of(\"$S\").create(System.nanoTime())",
                            "SplittableGenerator.of(\"$S\").split()",
                            "SplittableGenerator.of(\"$S\").splits(2).toList().get(1)",
                            "JumpableGenerator.of(\"$J\").jumps(2).toList().get(1)",
                            "LeapableGenerator.of(\"$J\").copyAndLeap()"),
                    Stream.concat(SPLITTING.stream(), JUMPING.stream())
                            .map(name -> "RandomGenerator.of(\"" + name + "\")"))
            .toList();

    /** Each gives a number. Many arguments are bad. */
    private static final List<String> CALLS = List.of(
            "g.nextInt()",
            "g.nextInt($i)",
            "g.nextInt($i, $i)",
            "g.nextLong()",
            "g.nextLong($l)",
            "g.nextLong($l, $l)",
            "g.nextBoolean() ? 1 : 0",
            "g.nextFloat()",
            "g.nextFloat((float) $d, (float) $d)",
            "g.nextDouble()",
            "g.nextDouble($d)",
            "g.nextDouble($d, $d)",
            "g.nextGaussian()",
            "g.nextGaussian(1, $d)",
            "g.nextExponential()",
            "Arrays.hashCode(bytes(g, $n))",
            "g.ints($n, $i, $i).sum()",
            "g.longs($n).sum()",
            "g.longs($n, $l, $l).sum()",
            "g.doubles($n, $d, $d).sum()",
            "g instanceof Random r ? reseeded(r, $l).nextGaussian() : 0",
            "g instanceof SecureRandom r ? r.generateSeed($n).length + SecureRandom.getSeed($n).length : 0",
            "g instanceof SplittableGenerator s ? s.split().nextLong() : 0",
            "g instanceof SplittableGenerator s ? s.splits($n).mapToLong(each -> each.nextInt()).sum() : 0",
            "g instanceof SplittableGenerator s ? s.split(null).nextLong() : 0",
            "g instanceof JumpableGenerator j ? j.copyAndJump().nextLong() ^ j.nextLong() : 0",
            "g instanceof LeapableGenerator j ? j.copyAndLeap().nextLong() ^ j.nextLong() : 0");

    /** Each gives a number from 0 to 3. */
    private static final List<String> DRAWS = List.of(
            "g.nextInt() >>> 30",
            "g.nextInt() & 3",
            "g.nextInt($b) % 4",
            "g.nextInt(-2, $b) & 3",
            "g.nextInt(Integer.MIN_VALUE, 1 << 30) >>> 30",
            "(int) (g.nextLong() >>> 62)",
            "(int) g.nextLong() >>> 30",
            "(int) g.nextLong($c) % 4",
            "(int) g.nextLong(-1, $c) & 3",
            "(int) (g.nextLong(Long.MIN_VALUE, 1L << 62) >>> 62)",
            "g.nextBoolean() ? 1 : 0",
            "g.nextFloat() < 0.3f ? 1 : 0",
            "g.nextDouble() < 0.7 ? 1 : 0",
            "(int) g.nextDouble(0.5, 3.25)",
            "bytes(g, 6)[3] >> 6 & 3",
            "bytes(g, 6)[5] & 3",
            "g.ints(1, 0, $b).sum() % 4",
            "(int) g.longs(1, 0, $c).sum() % 4");

    static final int KINDS = DRAWS.size();

    private static final String HELPERS = """
            static final List<Long> NOTES = new ArrayList<>();
            static final Random BITS = new Random(5);
            static void note(long value) { NOTES.add(value); }
            static void note(double value) { note(Double.doubleToLongBits(value)); }
            static void note(RuntimeException e) { note((e instanceof NullPointerException ? "" : e.toString()).hashCode()); }
            static Random reseeded(Random g, long seed) { g.setSeed(seed); return g; }
            static byte[] bytes(RandomGenerator g, int length) {
                byte[] bytes = length < 0 ? null : new byte[length];
                g.nextBytes(bytes);
                return bytes;
            }
            """;

    private final Random random;

    GeneratorClients(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    /** Its entry lists what each call throws, and if so wished what it gives. */
    String calls(String generator, boolean notesValues) {
        String call = "try { " + (notesValues ? "note($C);" : "double unused = $C;")
                + " } catch (RuntimeException e) { note(e); }\n";
        return source("public static List<Long> run() { RandomGenerator g = " + generator + ";\n" + call.repeat(40)
                + "note(g.getClass().getName().hashCode()); return NOTES; }");
    }

    /**
     * Its entries toss for a kind of draw, and give that with the draw and one more bit as a number: {@code modelled} from
     * the generator, and {@code derived} by the JDK's code from uniform words. The entry {@code run} counts how often a
     * seeded generator gives each number, in so many runs of each kind.
     */
    String draws(String generator, int runs) {
        String cases = IntStream.range(0, KINDS)
                .mapToObj(kind -> "case " + kind + " -> " + DRAWS.get(kind) + ";\n")
                .collect(Collectors.joining());
        return source("static int draws(int kind, RandomGenerator g) { return 8 * kind + 2 * switch (kind) {\n" + cases
                + "default -> 0; } + g.nextInt(2); }\n"
                + "static int kind() { return new Random().nextInt(" + KINDS + "); }\n"
                + "public static int modelled() { return draws(kind(), " + generator + "); }\n"
                + "public static int derived() { return draws(kind(), () -> new Random().nextLong()); }\n"
                + "public static int[] run() { int[] counts = new int[" + 8 * KINDS + "];"
                + " RandomGenerator g = new SplittableRandom(1);"
                + " for (int i = 0; i < " + runs * KINDS + "; i++) counts[draws(i % " + KINDS + ", g)]++;"
                + " return counts; }");
    }

    private String source(String methods) {
        return IMPORTS + "public class It {\n" + HELPERS + filled(methods) + "\n}";
    }

    private String filled(String template) {
        return HOLE.matcher(template)
                .replaceAll(hole -> filled(piece(hole.group(1).charAt(0))));
    }

    private String piece(char letter) {
        return switch (letter) {
            case 'C' -> pick(CALLS);
            case 'S' -> pick(SPLITTING);
            case 'J' -> pick(JUMPING);
            case 'O' -> pick(List.of("", "protected int next(int bits) { note(bits); return super.next(bits); }"));
            case 'P' ->
                Stream.of("int nextInt", "long nextLong", "double nextDouble", "boolean nextBoolean")
                        .filter(method -> random.nextBoolean())
                        .map(method -> "public " + method + "() { note(" + method.length() + "); return super."
                                + method.substring(method.indexOf(' ') + 1) + "(); }")
                        .collect(Collectors.joining(" "));
            case 'b' -> Integer.toString(2 + random.nextInt(6));
            case 'c' -> Integer.toString(2 + random.nextInt(2));
            case 'n' -> Integer.toString(random.nextInt(11) - 1);
            case 'i' -> pick(List.of("0", "-1", "1", "3", "8", "1500", "1431655765", "-2147483648", "2147483647"));
            case 'l' -> pick(List.of("0L", "-1L", "5L", "64L", random.nextLong() + "L", Long.MIN_VALUE + "L"));
            default -> pick(List.of("0.0", "-1.5", "1.0", "2.5", "1e30", "Double.NaN"));
        };
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
