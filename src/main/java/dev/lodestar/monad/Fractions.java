package dev.lodestar.monad;

import dev.lodestar.mdp.Rational;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/** Converts the numbers of the API. */
final class Fractions {
    private Fractions() {}

    static Rational probability(Number number) {
        Rational probability = Rational.of(number);
        if (probability.signum() < 0 || probability.compareTo(Rational.ONE) > 0) {
            throw new IllegalArgumentException("the probability " + probability + " is not between 0 and 1");
        }
        return probability;
    }

    static <T> Map<T, BigFraction> fractions(Map<T, Rational> numbers) {
        Map<T, BigFraction> fractions = new LinkedHashMap<>();
        numbers.forEach((value, number) -> fractions.put(value, number.toBigFraction()));
        return Collections.unmodifiableMap(fractions);
    }

    static <T> Map<T, BigFraction> table(List<T> keys, IntFunction<Rational> numbers) {
        Map<T, Rational> table = new LinkedHashMap<>();
        for (int index = 0; index < keys.size(); index++) {
            table.put(keys.get(index), numbers.apply(index));
        }
        return fractions(table);
    }

    /** As in <code>{a: 1/2, b: 1/2}</code>; a long one is cut short. */
    static String text(Stream<? extends Map.Entry<?, ?>> entries) {
        List<String> shown = entries.limit(41)
                .map(entry ->
                        entry.getKey() + ": " + entry.getValue().toString().replace(" ", ""))
                .toList();
        return "{" + String.join(", ", shown.subList(0, Math.min(40, shown.size())))
                + (shown.size() > 40 ? ", ...}" : "}");
    }
}
