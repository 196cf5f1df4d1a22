package dev.lodestar.analysis;

import dev.lodestar.Extreme;
import dev.lodestar.coupling.RefinementSolver;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.lode.types.Typing;
import dev.lodestar.logic.movers.Counterexample;
import dev.lodestar.logic.races.ConflictCheck;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.Extrema;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The answer to a claim. */
public record Finding(Truth truth, Reason reason) {
    public enum Truth {
        HOLDS,
        REFUTED,
        UNKNOWN
    }

    /** What a finding rests on. */
    public sealed interface Reason {}

    /** The analysis's fault, or else its kind of termination. */
    public record ByOutcome() implements Reason {}

    /** A kind of termination with states from which the run cannot end. The run into them is worked out on demand. */
    public record ByDeadEnd(Supplier<ByLoop> run) implements Reason {}

    /** The culprit is the end that refutes the comparison, if one does and its scheduler is known. */
    public record ByComparison(
            Query query,
            Extrema extrema,
            Rational claimed,
            @Nullable Extreme culprit) implements Reason {}

    /** The results of the two sides are in the order of the answer's weights. The example is worked out on demand. */
    public record ByRefinement(
            String model,
            RefinementSolver.Answer answer,
            List<Value> results,
            List<Value> modelled,
            Supplier<List<Pairing>> example,
            List<String> notes)
            implements Reason {}

    public record Pairing(Value result, Value modelled, Rational mass) {}

    public record ByRemark(String text) implements Reason {}

    /** A probability that the scheduler can move. */
    public record ByDisagreement(String query, Objective objective, Extrema extrema) implements Reason {}

    /** A run that a scheduler can keep going for ever: the steps to a loop, and one round of it. */
    public record ByLoop(String description, List<Action> wayIn, List<Action> round) implements Reason {}

    public record ByConflict(ConflictCheck.Conflict conflict) implements Reason {}

    public record ByViolation(Counterexample counterexample) implements Reason {}

    public record ByTyping(Typing typing) implements Reason {}

    static Finding of(boolean holds, Reason reason) {
        return new Finding(holds ? Truth.HOLDS : Truth.REFUTED, reason);
    }

    Finding negated() {
        return truth == Truth.UNKNOWN ? this : of(truth == Truth.REFUTED, reason);
    }
}
