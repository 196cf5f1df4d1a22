package dev.lodestar.jvm;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded random Java programs with one thread. They log numbers at their edges, exceptions, dispatch and the order of initialisation. */
final class SequentialPrograms {
    private static final List<String> TYPES = List.of("int", "long", "float", "double", "byte", "short", "char");
    private static final List<String> EDGES = List.of(
            "0",
            "1",
            "-1",
            "31",
            "32",
            "65",
            "255",
            "-129",
            "65536",
            "Integer.MIN_VALUE",
            "Integer.MAX_VALUE",
            "Long.MIN_VALUE",
            "Long.MAX_VALUE",
            "(1L << 53) + 1",
            "-0.0",
            "0.1",
            "2.5f",
            "1e19",
            "-1e-320",
            "Double.NaN",
            "Float.MAX_VALUE",
            "Double.NEGATIVE_INFINITY");
    private static final int CLASSES = 4;

    private final SplittableRandom random;
    private int names;

    private SequentialPrograms(long seed) {
        this.random = new SplittableRandom(seed);
    }

    static String of(long seed) {
        return new SequentialPrograms(seed).program();
    }

    private String program() {
        StringBuilder text = new StringBuilder("""
            import java.util.*;
            import java.util.function.*;
            public class It {
            static final List<Long> LOG = new ArrayList<>();
            static int counter;
            static long note(long x) { LOG.add(x); return x; }
            static double note(double x) { LOG.add(Double.doubleToLongBits(x)); return x; }
            static <T> T note(T x) { LOG.add((long) String.valueOf(x).hashCode()); return x; }
            interface Plain { long P = note(100); long f(long x); }
            interface Rich { long R = note(101); default long g() { return 102; } }
            record Pair(long a, float b) {}
            """);
        for (int index = 0; index < CLASSES; index++) {
            text.append(type(index));
        }
        text.append("public static List<Long> run() {\n");
        for (String type : TYPES) {
            text.append(type + " " + type + "0 = (" + type + ") (" + pick(EDGES) + "); " + type + "[] " + type
                    + "s = new " + type + "[3];\n");
        }
        for (int count = 0; count < 12; count++) {
            text.append("try { " + statement(2)
                    + " } catch (RuntimeException | LinkageError e) { note(e.getClass().getName()); }\n");
        }
        TYPES.forEach(type -> text.append("note(" + type + "0); note(Arrays.toString(" + type + "s));\n"));
        return text + "return LOG; } }";
    }

    /** Some initialisers are pure, some read what the run writes, some form cycles, and some throw. */
    private String type(int index) {
        String other = "C" + random.nextInt(CLASSES);
        String initial = pick(List.of(
                "" + index,
                "counter",
                "++counter",
                "note(" + index + ")",
                other + ".value + 1",
                other + ".value + 1",
                "new " + other + "().f(2)",
                "7 / counter"));
        return "static class C" + index
                + (index > 0 && random.nextBoolean() ? " extends C" + random.nextInt(index) : "") + " implements Plain"
                + (random.nextInt(3) == 0 ? ", Rich" : "") + " { static long value = " + initial + "; long own = "
                + index + "; private long h() { return " + index + "; } public long f(long x) { return own++ + h() * x"
                + pick(List.of("", " + value", " / x")) + "; } }\n";
    }

    private String statement(int depth) {
        String type = pick(TYPES);
        String name = "v" + names++;
        String object = "new C" + random.nextInt(CLASSES) + "()";
        String body = depth == 0 ? "counter++;" : statement(depth - 1);
        return switch (random.nextInt(14)) {
            case 0, 1 -> "note(" + expression(type, 3) + ");";
            case 2 ->
                place(type) + pick(List.of(" = ", " += ", " *= ", " /= ", " %= ")) + expression(type, 2) + "; " + body;
            case 3 -> "if (" + condition(2) + ") { " + body + " } else { note(" + place(type) + "++); }";
            case 4 ->
                "for (int " + name + " = 0; " + name + " < 3; " + name + "++) { try { if (" + condition(1)
                        + ") continue; " + body + " } finally { note(" + name + "); } }";
            case 5 ->
                "switch (" + expression("int", 2) + pick(List.of("", " & 3")) + ") { case 0: note(0); case 1: " + body
                        + " break; case " + pick(List.of("2", "65536")) + ": note(2); default: note(3); }";
            case 6 -> "note(((Plain) " + object + ").f(" + expression("long", 1) + "));";
            case 7 -> "note(C" + random.nextInt(CLASSES) + ".value" + pick(List.of("", "++", " += counter")) + ");";
            case 8 ->
                "Object " + name + " = " + object + "; note(" + name + " instanceof Rich); note(((Rich) " + name
                        + ").g() + " + pick(List.of("0", "Rich.R", "Plain.P")) + ");";
            case 9 ->
                type + " " + name + " = " + expression(type, 1)
                        + "; note(((Function<Integer, Object>) x -> x + \"/\" + " + name + ").apply("
                        + expression("int", 1) + "));";
            case 10 -> "synchronized (LOG) { " + body + " }";
            case 11 ->
                "note(new Pair(" + expression("long", 1) + ", " + expression("float", 1) + ")"
                        + pick(List.of("", ".hashCode()", ".equals(new Pair(0, 0f))")) + ");";
            case 12 -> "note(new long[" + expression("int", 1) + " % 3][2][].length); counter--;";
            default ->
                "try { " + body + " throw new IllegalStateException(); } catch (ArithmeticException " + name
                        + ") { note(-1); } finally { note(counter); }";
        };
    }

    private String expression(String type, int depth) {
        String from = random.nextInt(3) == 0 ? pick(TYPES) : type;
        boolean isReal = from.equals("float") || from.equals("double");
        String text =
                switch (depth == 0 ? random.nextInt(2) : random.nextInt(8)) {
                    case 0 -> "(" + from + ") (" + pick(EDGES) + ")";
                    case 1 -> place(from);
                    case 2 -> (isReal || random.nextBoolean() ? "-" : "~") + expression(from, depth - 1);
                    case 3 -> condition(depth - 1) + " ? " + expression(from, depth - 1) + " : " + place(from) + "--";
                    case 4 -> place(from) + " = " + expression(from, depth - 1);
                    default ->
                        expression(from, depth - 1)
                                + pick(
                                        isReal
                                                ? List.of("+", "-", "*", "/", "%")
                                                : List.of("+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"))
                                + " " + expression(from, depth - 1);
                };
        return "((" + type + ") (" + text + "))";
    }

    private String condition(int depth) {
        String type = pick(TYPES);
        return expression(type, depth) + pick(List.of("<", "<=", ">", ">=", "==", "!=")) + expression(type, depth);
    }

    private String place(String type) {
        return random.nextBoolean() ? type + "0" : type + "s[" + pick(List.of("0", "1", "2", "1", "int0 & 3")) + "]";
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
