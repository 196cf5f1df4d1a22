package dev.lodestar.coupling;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Refutes refinement by a function of the result whose expectation can be greater in the program than in the model. */
final class SeparatorSearch {
    private static final int RANDOM_FUNCTIONS = 32;

    private final ResultDistributions program;
    private final ResultDistributions model;
    private final int[][] partners;
    private final Budget budget;
    private final Random random = new Random(0);

    /** How many functions {@link #search} has tried. */
    private int tried;

    SeparatorSearch(ResultDistributions program, ResultDistributions model, int[][] partners, Budget budget) {
        this.program = program;
        this.model = model;
        this.partners = partners;
        this.budget = budget;
    }

    /** Tries the result itself and its negation, if the results are numbers. */
    RefinementSolver.@Nullable Separated compareMeans(
            IntFunction<@Nullable Rational> numberOf, IntFunction<@Nullable Rational> modelNumberOf) {
        Rational[] left = numbers(program, numberOf);
        Rational[] right = numbers(model, modelNumberOf);
        for (int sign = 1; left != null && right != null && sign >= -1; sign -= 2) {
            Rational[] weights = Vectors.scaled(left, Rational.of(sign));
            Solution ceilings = model.best(Vectors.scaled(right, Rational.of(sign)));
            boolean isRespected = IntStream.range(0, weights.length)
                    .allMatch(item -> Arrays.stream(partners[item])
                            .allMatch(state -> ceilings.value(state).compareTo(weights[item]) >= 0));
            Solution best = isRespected ? program.best(weights) : null;
            if (best != null && best.value(0).compareTo(ceilings.value(0)) > 0) {
                return validated(new Proof.Separator(weights, ceilings::value), best);
            }
        }
        return null;
    }

    private static Rational @Nullable [] numbers(ResultDistributions side, IntFunction<@Nullable Rational> numberOf) {
        Rational[] numbers = Arrays.stream(side.results())
                .mapToObj(numberOf)
                .filter(Objects::nonNull)
                .toArray(Rational[]::new);
        return numbers.length == side.results().length ? numbers : null;
    }

    /** Tries the results without a partner, the probability of each result, and some functions at random. A later call goes on. */
    RefinementSolver.@Nullable Separated search(WorkBudget work) {
        int singles = 2 * Math.min(partners.length, RefinementSolver.MAX_RESULTS);
        for (; tried <= singles + RANDOM_FUNCTIONS; tried++) {
            work.check();
            work.spend(program.process().transitions() + model.process().transitions());
            Rational[] weights = new Rational[partners.length];
            Arrays.setAll(weights, result -> Rational.of(weight(result, singles)));
            BestResponse offer =
                    new BestResponse(model.solver(), partners, weights, Collections.min(Arrays.asList(weights)));
            Solution best = program.best(weights);
            if (best.value(0).compareTo(offer.solution.value(0)) > 0) {
                return validated(offer.separator(), best);
            }
        }
        return null;
    }

    private int weight(int result, int singles) {
        if (tried == 0) {
            return partners[result].length == 0 ? 1 : 0;
        } else if (tried > singles) {
            return random.nextInt(10);
        }
        int sign = tried % 2 == 1 ? 1 : -1;
        return result == (tried - 1) / 2 ? sign : 0;
    }

    /** The refutation that a separator of one of the program's distributions leads to. */
    RefinementSolver.Separated validated(Proof.Separator separator) {
        return validated(separator, program.best(separator.weights()));
    }

    private RefinementSolver.Separated validated(Proof.Separator separator, Solution best) {
        Rational[] masses = program.distribution(best::choice, budget);
        ProofChecker.validated(separator, new Demand(masses, partners), model.process(), 0);
        Rational[] modelWeights =
                Arrays.stream(model.results()).mapToObj(separator.ceilings()).toArray(Rational[]::new);
        return new RefinementSolver.Separated(
                separator.weights(),
                modelWeights,
                Vectors.dot(separator.weights(), masses),
                separator.ceilings().apply(0));
    }
}
