package dev.lodestar;

import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * What a Java scenario can do besides plain Java. On a plain JVM a cost is dropped, and a choice is made at random.
 */
public final class Effects {
    private Effects() {}

    /** Adds to the cost of the run, which {@code E(cost)} asks about. */
    public static void tick(long cost) {
        tick(cost, 1);
    }

    /** Adds a fraction to the cost of the run. */
    public static void tick(long numerator, long denominator) {
        requireCost(numerator, denominator);
        pay(numerator, denominator);
    }

    /** Adds to a cost of its own, apart from that of {@link #tick}. For the name {@code Messages}, ask {@code E(cost_of Messages)}. */
    public static void charge(String name, long cost) {
        charge(name, cost, 1);
    }

    /** Adds a fraction to a cost of its own. Its name is an ASCII capital, and then letters, digits and underscores. */
    public static void charge(String name, long numerator, long denominator) {
        requireCost(numerator, denominator);
        boolean isName = !name.isEmpty() && name.charAt(0) >= 'A' && name.charAt(0) <= 'Z';
        for (int index = 1; index < name.length(); index++) {
            char each = name.charAt(index);
            isName &= (each >= 'A' && each <= 'Z')
                    || (each >= 'a' && each <= 'z')
                    || (each >= '0' && each <= '9')
                    || each == '_';
        }
        if (!isName) {
            throw new IllegalArgumentException(
                    "the name of a cost must be a word that starts with a capital, such as Messages");
        }
        pay(name, numerator, denominator);
    }

    /** True with exactly this probability. */
    public static boolean flip(long numerator, long denominator) {
        if (numerator < 0 || numerator > denominator || denominator == 0) {
            throw new IllegalArgumentException("a probability must lie between 0 and 1");
        }
        return toss(numerator, denominator);
    }

    /** A number from 0 up to but not including {@code count}, which the scheduler picks. */
    public static int choose(int count) {
        if (count <= 0) {
            throw new IllegalArgumentException("there is nothing to choose from");
        }
        return pick(count);
    }

    /** One of the options, which the scheduler picks. */
    public static <T> T choose(List<T> options) {
        return options.get(choose(options.size()));
    }

    @SuppressWarnings("UnusedVariable") // Its model uses them.
    private static void pay(long numerator, long denominator) {}

    @SuppressWarnings("UnusedVariable") // Its model uses them.
    private static void pay(String name, long numerator, long denominator) {}

    private static void requireCost(long numerator, long denominator) {
        if (numerator < 0 || denominator <= 0) {
            throw new IllegalArgumentException("a cost must not be negative, and its denominator must be positive");
        }
    }

    private static int pick(int count) {
        return ThreadLocalRandom.current().nextInt(count);
    }

    private static boolean toss(long numerator, long denominator) {
        return ThreadLocalRandom.current().nextLong(denominator) < numerator;
    }
}
