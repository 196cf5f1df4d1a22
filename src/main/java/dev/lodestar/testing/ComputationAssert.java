package dev.lodestar.testing;

import dev.lodestar.monad.Certificate;
import dev.lodestar.monad.Computation;
import dev.lodestar.monad.Extremum;
import dev.lodestar.monad.Valuation;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;

/** Assertions on a computation. */
public final class ComputationAssert<T> {
    private final Computation<T> computation;
    private final String name;

    ComputationAssert(Computation<T> computation, String name) {
        this.computation = computation;
        this.name = name;
    }

    /** The function has this expectation, however the choices are resolved. */
    public ComputationAssert<T> hasExpectation(Function<? super T, ? extends Number> function, Number expected) {
        return hasExtrema(function, expected, expected);
    }

    /** These are the function's least and greatest expectations. */
    public ComputationAssert<T> hasExtrema(Function<? super T, ? extends Number> function, Number min, Number max) {
        Extremum<T> least = Failures.decided("extrema", () -> computation.minimum(function));
        Extremum<T> greatest = Failures.decided("extrema", () -> computation.maximum(function));
        Extremum<T> culprit = Failures.areEqual(least.value(), min) ? greatest : least;
        Failures.expectRange(
                "the expectation",
                min,
                max,
                least.value(),
                greatest.value(),
                () -> "; " + culprit + " is reached by " + Valuation.weighted(culprit.distribution()));
        return this;
    }

    /** It is within the model in the sense of ⊆p. */
    public ComputationAssert<T> refines(Computation<T> model) {
        return expect(true, () -> computation.refines(model));
    }

    /** Each of its distributions is coupled with the model by the relation. */
    public <R> ComputationAssert<T> refines(Computation<R> model, BiPredicate<? super T, ? super R> relation) {
        return expect(true, () -> computation.refines(model, relation));
    }

    /** Some function has a greater Emax here than on the model. */
    public ComputationAssert<T> doesNotRefine(Computation<T> model) {
        return expect(false, () -> computation.refines(model));
    }

    /** One of its distributions is not coupled with the model by the relation. */
    public <R> ComputationAssert<T> doesNotRefine(Computation<R> model, BiPredicate<? super T, ? super R> relation) {
        return expect(false, () -> computation.refines(model, relation));
    }

    private ComputationAssert<T> expect(boolean holds, Supplier<Certificate<?, ?>> question) {
        Failures.expectCertificate(holds, name + (holds ? "" : " not") + " to refine the model", question);
        return this;
    }
}
