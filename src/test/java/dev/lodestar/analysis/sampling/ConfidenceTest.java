package dev.lodestar.analysis.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lodestar.mdp.Rational;
import java.util.Random;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

class ConfidenceTest {
    private static Moments hits(long hits, long runs) {
        Moments values = new Moments();
        values.add(Rational.ONE, hits);
        values.add(Rational.ZERO, runs - hits);
        return values;
    }

    /** With no hit, or one, an end has a closed form. */
    @Test
    void aSmallProbabilityKeepsItsDigits() {
        for (long runs = 1; runs <= 100_000_000_000L; runs *= 10) {
            double hi = -Math.expm1(Math.log(0.025) / (double) runs);
            double lo = -Math.expm1(Math.log(0.975) / (double) runs);

            assertThat(Confidence.ofProbability(0, runs).hi()).isBetween(hi, hi * 1.0001);
            assertThat(Confidence.ofProbability(1, runs).lo()).isBetween(lo * 0.999, lo);
            assertThat(Confidence.ofProbability(0, runs).lo()).isZero();
            assertThat(Confidence.ofProbability(runs, runs).hi()).isOne();
        }
    }

    @Test
    void anIntervalSeldomMissesTheMeanOfARareEvent() {
        int runs = 1000;
        for (double chance = 1e-5; chance < 0.5; chance *= 1.2) {
            BinomialDistribution counts = new BinomialDistribution(runs, chance);
            double missed = 0;
            for (int hits = 0; hits <= runs; hits++) {
                if (counts.probability(hits) > 1e-9) {
                    Confidence interval = Confidence.ofMean(hits(hits, runs));
                    missed += interval.lo() <= chance && chance <= interval.hi() ? 0 : counts.probability(hits);
                }
            }
            assertThat(missed).as("at %s", chance).isLessThan(0.07);
        }
    }

    @Test
    void theSumsAgreeWithThePlainOnesInAnyGrouping() {
        Random random = new Random(1);
        SummaryStatistics plain = new SummaryStatistics();
        Moments whole = new Moments();
        Moments[] parts = {new Moments(), new Moments(), new Moments()};
        for (int run = 0; run < 500; run++) {
            Rational value = Rational.of(random.nextInt(2000) - 500, 20 + random.nextInt(50));
            plain.addValue(value.doubleValue());
            whole.add(value, 1);
            parts[random.nextInt(parts.length)].add(value, 1);
        }
        parts[2].add(parts[0]);
        parts[2].add(parts[1]);
        double margin =
                new TDistribution(499).inverseCumulativeProbability(0.975) * Math.sqrt(plain.getVariance() / 500);

        assertThat(Confidence.ofMean(parts[2])).isEqualTo(Confidence.ofMean(whole));
        assertThat(Confidence.ofMean(whole).lo()).isCloseTo(plain.getMean() - margin, within(1e-10));
        assertThat(Confidence.ofMean(whole).hi()).isCloseTo(plain.getMean() + margin, within(1e-10));
    }
}
