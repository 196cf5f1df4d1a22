package dev.lodestar.checks;

import dev.lodestar.coupling.Refiner;
import dev.lodestar.explore.Action;
import dev.lodestar.explore.Violation;
import dev.lodestar.lang.Query;
import dev.lodestar.lang.Span;
import dev.lodestar.machine.Purpose;
import dev.lodestar.machine.Value;
import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.types.Typing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to a claim. */
public record Finding(Truth truth, Ground ground) {
    public enum Truth {
        HOLDS,
        REFUTED,
        UNKNOWN
    }

    /** What a finding rests on. */
    public sealed interface Ground {}

    /** The analysis's fault, or else its kind of termination. */
    public record ByOutcome() implements Ground {}

    /** The culprit is the end that refutes the comparison, if one does and is known exactly. */
    public record ByComparison(
            Query query,
            Extrema extrema,
            Rational claimed,
            @Nullable Direction culprit) implements Ground {}

    /** The results of the two sides are in the order of the answer's weights. */
    public record ByRefinement(
            String model, Refiner.Answer answer, List<Value> results, List<Value> modelled, List<Pairing> example)
            implements Ground {}

    public record Pairing(Value result, Value modelled, Rational mass) {}

    public record ByRemark(String text) implements Ground {}

    /** A probability that the scheduler can move. */
    public record ByDisagreement(String query, Objective objective, Extrema extrema) implements Ground {}

    /** An access or an allocation by one thread, and an access by another that does not come after it. */
    public record ByConflict(Purpose kind, int firstThread, Span first, Action second, List<Action> run)
            implements Ground {}

    public record ByViolation(Violation violation) implements Ground {}

    public record ByTyping(Typing typing) implements Ground {}

    static Finding of(boolean holds, Ground ground) {
        return new Finding(holds ? Truth.HOLDS : Truth.REFUTED, ground);
    }

    Finding negated() {
        return truth == Truth.UNKNOWN ? this : of(truth == Truth.REFUTED, ground);
    }
}
