package dev.lodestar.mdp.cost;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.SccDecomposition;
import dev.lodestar.mdp.solver.Solver;
import org.jspecify.annotations.Nullable;

/** The most that any run pays under a scheduler that counts: a longest path, unless a branch on a cycle pays. */
public final class GreatestCost implements SccDecomposition.Visitor {
    private final Mdp mdp;
    private final String name;
    private final @Nullable Rational[] most;

    private GreatestCost(Mdp mdp, String name) {
        this.mdp = mdp;
        this.name = name;
        this.most = new Rational[mdp.size()];
    }

    /** Null if there is no bound. */
    public static @Nullable Rational of(Solver solver, String name, Budget budget) {
        GreatestCost search = new GreatestCost(solver.process(), name);
        solver.components().backwards(search, budget);
        return search.most[0];
    }

    @Override
    public void acyclic(int state) {
        Rational best = Rational.ZERO;
        for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
            Distribution distribution = mdp.distribution(choice);
            for (int branch = 0; branch < distribution.size(); branch++) {
                best = better(best, distribution.charge(branch).get(name), mdp.target(choice, branch));
            }
        }
        most[state] = best;
    }

    @Override
    public void cyclic(Component component) {
        Rational best = Rational.ZERO;
        for (int choice = 0; choice < component.choices(); choice++) {
            Distribution distribution = component.distributions[choice];
            for (int branch = 0; branch < distribution.size(); branch++) {
                Rational amount = distribution.charge(branch).get(name);
                int target = component.targets[component.firstBranch[choice] + branch];
                best = target < 0 ? better(best, amount, ~target) : amount.isZero() ? best : null;
            }
        }
        for (int state : component.states) {
            most[state] = best;
        }
    }

    private @Nullable Rational better(@Nullable Rational best, Rational amount, int target) {
        Rational rest = most[target];
        if (best == null || rest == null) {
            return null;
        }
        Rational sum = amount.add(rest);
        return sum.compareTo(best) > 0 ? sum : best;
    }
}
