package dev.lodestar.testing;

import dev.lodestar.mdp.Rational;
import dev.lodestar.monad.Certificate;
import dev.lodestar.monad.FootprintException;
import dev.lodestar.monad.UndecidedException;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/** The checks that the assertions share. */
final class Failures {
    private Failures() {}

    static void expectCertificate(boolean holds, String expectation, Supplier<Certificate<?, ?>> question) {
        Certificate<?, ?> answer = decided(expectation, question);
        if (answer.holds() != holds) {
            throw new AssertionFailedError("expected " + expectation + ", but " + answer);
        }
    }

    /** A value of null is infinite. */
    static void expectRange(
            String subject,
            Number min,
            Number max,
            @Nullable BigFraction foundMin,
            @Nullable BigFraction foundMax,
            Supplier<String> detail) {
        if (foundMin == null || !areEqual(min, foundMin) || foundMax == null || !areEqual(max, foundMax)) {
            String expected = range(text(min), text(max));
            String found = range(foundMin == null ? "inf" : text(foundMin), foundMax == null ? "inf" : text(foundMax));
            throw new AssertionFailedError(
                    "expected " + subject + " to be " + expected + ", but it is " + found + detail.get(),
                    expected,
                    found);
        }
    }

    static boolean areEqual(Number one, Number two) {
        return Rational.of(one).equals(Rational.of(two));
    }

    static <T> T decided(String expectation, Supplier<T> question) {
        try {
            return question.get();
        } catch (UndecidedException e) {
            throw new AssertionFailedError("expected " + expectation + ", but that is undecided: " + e.getMessage(), e);
        } catch (FootprintException e) {
            throw new AssertionFailedError("expected " + expectation + ", but " + e.getMessage(), e);
        }
    }

    private static String text(Number number) {
        return Rational.of(number).toString();
    }

    private static String range(String min, String max) {
        return min.equals(max) ? "exactly " + min : "from " + min + " to " + max;
    }
}
