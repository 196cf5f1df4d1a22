package dev.lodestar.testing;

import dev.lodestar.monad.Certificate;
import dev.lodestar.monad.Computation;
import dev.lodestar.monad.Coupling;
import dev.lodestar.monad.Valuation;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;

/** Assertions on a valuation. */
public final class ValuationAssert<T> {
    private final Valuation<T> valuation;

    ValuationAssert(Valuation<T> valuation) {
        this.valuation = valuation;
    }

    /** The function has this expectation. */
    public ValuationAssert<T> hasExpectation(Function<? super T, ? extends Number> function, Number expected) {
        BigFraction found = valuation.expectation(function);
        Failures.expectRange("the expectation", expected, expected, found, found, () -> " on " + valuation);
        return this;
    }

    /** Some joint distribution of the two lies within the relation. */
    public <R> ValuationAssert<T> isCoupledWith(Valuation<R> other, BiPredicate<? super T, ? super R> relation) {
        return expect(true, () -> Coupling.find(valuation, other, relation));
    }

    /** It is coupled with some mixture of the computation's distributions. */
    public <R> ValuationAssert<T> isCoupledWith(Computation<R> other, BiPredicate<? super T, ? super R> relation) {
        return expect(true, () -> Coupling.find(valuation, other, relation));
    }

    /** No joint distribution of the two lies within the relation. */
    public <R> ValuationAssert<T> isNotCoupledWith(Valuation<R> other, BiPredicate<? super T, ? super R> relation) {
        return expect(false, () -> Coupling.find(valuation, other, relation));
    }

    /** It is coupled with no mixture of the computation's distributions. */
    public <R> ValuationAssert<T> isNotCoupledWith(Computation<R> other, BiPredicate<? super T, ? super R> relation) {
        return expect(false, () -> Coupling.find(valuation, other, relation));
    }

    private ValuationAssert<T> expect(boolean holds, Supplier<Certificate<?, ?>> question) {
        Failures.expectCertificate(holds, valuation + (holds ? "" : " not") + " to be coupled", question);
        return this;
    }
}
