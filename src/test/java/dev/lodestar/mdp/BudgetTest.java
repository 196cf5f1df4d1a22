package dev.lodestar.mdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Limit;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class BudgetTest {
    private static void assertStops(Runnable work, Limit.Kind kind) {
        assertThatThrownBy(work::run)
                .isInstanceOfSatisfying(
                        LimitReached.class, limit -> assertThat(limit.kind()).isEqualTo(kind));
    }

    @Test
    void eachLimitStopsTheWorkOnceItIsPassed() {
        Budget budget = new Budget(5, Duration.ofDays(1));
        budget.found(5);
        budget.withGrace().check();

        assertStops(() -> budget.found(6), Limit.Kind.STATES);
        assertThat(budget.states()).isEqualTo(5);
        assertStops(() -> budget.share(2).allow(3), Limit.Kind.STATES);
        assertStops(new Budget(5, Duration.ofNanos(-1))::check, Limit.Kind.TIME);
        Thread.currentThread().interrupt();
        assertStops(budget::check, Limit.Kind.INTERRUPTED);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void helpersGiveTheirAnswersInOrderOrTheirFailure() {
        assertThat(HelperThreads.<Integer>all(List.of(() -> 1, () -> 2, () -> 3)))
                .containsExactly(1, 2, 3);
        assertThatThrownBy(() -> HelperThreads.<Rational>all(List.of(() -> Rational.ONE, Rational.ZERO::reciprocal)))
                .isInstanceOf(ArithmeticException.class);
    }
}
