package dev.lodestar.coupling;

import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the vertices of the polytope of a program's distributions, and couples each with the model. A later call goes on. */
final class VertexEnumeration {
    private final ResultDistributions program;
    private final ResultDistributions model;
    private final int[][] partners;
    private final SeparatorSearch separators;
    private final WorkBudget work;
    private final List<Rational[]> found = new ArrayList<>();

    /** How many of those have been coupled, and the linear program of the next. */
    private int coupled;

    private @Nullable CouplingLinearProgram cover;
    private @Nullable ConvexHull hull;

    VertexEnumeration(
            ResultDistributions program,
            ResultDistributions model,
            int[][] partners,
            SeparatorSearch separators,
            WorkBudget work) {
        this.program = program;
        this.model = model;
        this.partners = partners;
        this.separators = separators;
        this.work = work;
    }

    /** For a program without a choice, whose one distribution is its one vertex. */
    RefinementSolver.Answer only() {
        if (found.isEmpty()) {
            found.add(program.distribution(program.process()::first, work.budget));
        }
        return conclude();
    }

    /** Null if there are more vertices than that. Coupling each as it comes finds a refutation sooner, and costs more. */
    RefinementSolver.@Nullable Answer enumerate(int most, boolean couplesEach) {
        if (hull == null) {
            hull = new ConvexHull(partners.length, work);
        }
        for (Rational[] normal = hull.open(); normal != null; normal = hull.open()) {
            RefinementSolver.Answer refutation = couplesEach ? couple() : null;
            if (refutation != null || found.size() > most || hull.facets() > RefinementSolver.MAX_FACETS) {
                return refutation;
            }
            work.check();
            work.spend(program.process().transitions(), normal);
            Solution furthest = program.best(normal);
            if (furthest.value(0).signum() <= 0) {
                hull.confirm();
            } else {
                found.add(program.distribution(furthest::choice, work.budget));
                hull.add(found.get(found.size() - 1));
            }
        }
        return conclude();
    }

    private RefinementSolver.Answer conclude() {
        RefinementSolver.Answer refutation = couple();
        return refutation != null ? refutation : new RefinementSolver.Enumerated(found.size());
    }

    private RefinementSolver.@Nullable Answer couple() {
        for (; coupled < found.size(); coupled++) {
            Demand demand = new Demand(found.get(coupled), partners);
            if ((model.hasNoChoice() ? byFlow(demand) : byLinearProgram(demand)) instanceof Proof.Separator separator) {
                return separators.validated(separator);
            }
        }
        return null;
    }

    private Proof byLinearProgram(Demand demand) {
        if (cover == null) {
            cover = new CouplingLinearProgram(model.solver(), demand, work);
        }
        Proof proof = cover.decide();
        cover = null;
        return proof;
    }

    /** A model without a choice is one distribution. */
    private Proof byFlow(Demand demand) {
        work.spend(model.process().transitions());
        int[][] numbered = Arrays.stream(partners)
                .map(states -> Arrays.stream(states)
                        .map(state -> 1 + Arrays.binarySearch(model.results(), state))
                        .toArray())
                .toArray(int[][]::new);
        Rational[] masses = model.distribution(model.process()::first, work.budget);
        Proof proof = Transport.decide(new Demand(demand.masses(), numbered), List.of(masses), work.budget);
        return proof instanceof Proof.Separator cut
                ? new BestResponse(model.solver(), partners, cut.weights(), Rational.ZERO).separator()
                : proof;
    }
}
