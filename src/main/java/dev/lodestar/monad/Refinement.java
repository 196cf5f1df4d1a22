package dev.lodestar.monad;

import dev.lodestar.coupling.RefinementSolver;
import dev.lodestar.coupling.Relation;
import dev.lodestar.coupling.ResultDistributions;
import dev.lodestar.mdp.Rational;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Every distribution of the left side is coupled with a mixture of the right side's. */
public final class Refinement<A, B> implements Certificate<A, B> {
    private final RefinementSolver.Answer answer;

    private Refinement(RefinementSolver.Answer answer) {
        this.answer = answer;
    }

    /** Without a relation, by equality. */
    static <A, B> Certificate<A, B> decide(
            Computation<A> program, Computation<B> model, @Nullable BiPredicate<? super A, ? super B> relation) {
        return QuestionBudget.ask(QuestionBudget.shorter(program.timeout, model.timeout), budget -> {
            ResultDistributions left = program.side(budget);
            ResultDistributions right = model.side(budget);
            List<A> values = program.values(left);
            if (relation == null) {
                values.forEach(ComparableValues::require);
            }
            int[][] partners = relation == null
                    ? Relation.equality(values, right.results(), model::value)
                    : Relation.of(values, right.results(), model::value, relation, budget);
            RefinementSolver.Answer answer = RefinementSolver.decide(
                    left,
                    right,
                    partners,
                    state -> number(program.value(state)),
                    state -> number(model.value(state)),
                    budget);
            if (!(answer instanceof RefinementSolver.Separated separated)) {
                return new Refinement<>(answer);
            }
            return new Separation<>(
                    Fractions.table(values, index -> separated.programWeights()[index]),
                    Fractions.table(model.values(right), index -> separated.modelWeights()[index]),
                    separated.program().toBigFraction(),
                    separated.model().toBigFraction());
        });
    }

    private static @Nullable Rational number(Object value) {
        return Rational.isExact(value) ? Rational.of((Number) value) : null;
    }

    @Override
    public String toString() {
        return answer.describe();
    }
}
