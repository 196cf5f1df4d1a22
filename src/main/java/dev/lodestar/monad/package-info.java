/**
 * The monads of Polaris (Tassarotti and Harper): {@link dev.lodestar.monad.Valuation indexed valuations}, {@link
 * dev.lodestar.monad.Computation their combination with nondeterminism}, and {@link dev.lodestar.monad.Coupling
 * couplings}.
 *
 * <p>Everything is immutable and exact. Values must not be null, and are told apart by {@code equals}. The functions
 * that you pass must be pure: they may be called any number of times. A {@link java.lang.Number} must be exact, such as
 * an {@code Integer} or a {@code BigFraction}; a {@code Double} is refused, since 0.1 is not one tenth.
 */
package dev.lodestar.monad;
