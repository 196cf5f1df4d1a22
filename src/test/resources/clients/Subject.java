import java.io.IOException;
import java.util.List;

/** What the clients reflect on. It is in a nest of its own, so its private members are closed to them. */
public class Subject<T extends Comparable<T>> implements Cloneable {
    static final String CONSTANT = new String("constant");
    static long shared;

    public boolean z;
    byte b;
    char c;
    short s;
    protected volatile int i;
    long j;
    float f;
    double d;
    Object any;
    String text;
    Integer box;
    final int fixed = Integer.parseInt("4");
    private int secret;
    List<? super T> generic;

    public Subject() {}

    Subject(long j, String text) throws IOException {
        if (text == null) {
            throw new IOException();
        }
        this.j = j;
    }

    private Subject(int secret) {
        this.secret = secret;
    }

    public static double sum(int a, double b) {
        return a + b;
    }

    public Object name(String prefix) {
        return prefix.length() + " subject";
    }

    void store(long value) {
        j = value;
    }

    char letter(short index, Number ignored) {
        return "abcdefgh".charAt(index);
    }

    private int hidden() {
        return secret;
    }

    static <E extends Exception> List<E> all(E first, int... more) throws E {
        return null;
    }

    static Class<?>[] locals() {
        class Local {}
        return new Class<?>[] {Local.class, new Object() {}.getClass()};
    }

    @Override
    public String toString() {
        return "Subject " + j + " " + secret;
    }

    public static class Child extends Subject<String> implements Shape {
        @Override
        public String name(String prefix) {
            return "child";
        }
    }

    interface Shape {
        int SIDES = 3;

        default int area() {
            return 2;
        }

        static int unit() {
            return 1;
        }
    }

    abstract static class Part {}

    static class Broken {
        static int value = Integer.parseInt("x");

        static int get() {
            return value;
        }
    }

    sealed interface Sum permits Pair, Colour {}

    record Pair(int left, List<String> right) implements Sum {}

    enum Colour implements Sum {
        RED,
        GREEN {}
    }

    private class Inner {}
}
