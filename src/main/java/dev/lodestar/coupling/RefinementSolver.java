package dev.lodestar.coupling;

import dev.lodestar.Limit;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether every distribution of a program is coupled with one of a model. The methods take turns, so that a slow one holds up no other. A verdict that
 * it holds rests on a simulation or on all vertices, and never on a sample.
 */
public final class RefinementSolver {
    public static final int MAX_VERTICES = 1000;
    public static final int MAX_FACETS = 10_000;

    /** In more dimensions than this, enumeration is not tried. */
    public static final int MAX_RESULTS = 1000;

    private static final int FEW_VERTICES = 4;
    private static final int FEW_RESULTS = 32;

    /** The {@link WorkBudget} of each method in the first round. It doubles with each round. */
    private static final long FIRST_TURN = 2_000_000;

    /** Past this much work, a simulation is given up. */
    private static final long SIMULATION_WORK = 2_000_000_000;

    /** A way to decide, which gives null if it cannot. Its work may be {@link WorkBudget.Exhausted} before it knows. */
    private record Method(Supplier<@Nullable Answer> attempt, WorkBudget work, long maxWork) {}

    public sealed interface Answer {
        String describe();
    }

    /** There is a simulation, made of so many couplings. */
    public record Simulated(int couplings) implements Answer {
        @Override
        public String describe() {
            return "the model simulates every step, by " + couplings + (couplings == 1 ? " coupling" : " couplings");
        }
    }

    /** Each distribution of the program is a mixture of so many, and each of those is coupled. */
    public record Enumerated(int vertices) implements Answer {
        @Override
        public String describe() {
            return vertices == 1
                    ? "there is one distribution, and it is coupled with the model"
                    : "every distribution is a mixture of " + vertices
                            + ", and each of those is coupled with the model";
        }
    }

    /** What each result of either side is worth, in the order of {@link ResultDistributions#results}, and the most that each side makes. */
    public record Separated(Rational[] programWeights, Rational[] modelWeights, Rational program, Rational model)
            implements Answer {
        @Override
        public String describe() {
            return "a function of the result reaches " + program + ", and in the model at most " + model;
        }
    }

    private final ResultDistributions program;
    private final ResultDistributions model;
    private final int[][] partners;
    private final Budget budget;
    private final SeparatorSearch separators;

    private RefinementSolver(ResultDistributions program, ResultDistributions model, int[][] partners, Budget budget) {
        this.program = program;
        this.model = model;
        this.partners = partners;
        this.budget = budget;
        this.separators = new SeparatorSearch(program, model, partners, budget);
    }

    /**
     * Throws at a limit.
     *
     * @param partners for each result of the program, the related results of the model
     * @param numberOf by terminal state, the result if it is a number: a difference in the mean is the
     *     easiest refutation to read
     */
    public static Answer decide(
            ResultDistributions program,
            ResultDistributions model,
            int[][] partners,
            IntFunction<@Nullable Rational> numberOf,
            IntFunction<@Nullable Rational> modelNumberOf,
            Budget budget) {
        RefinementSolver refiner = new RefinementSolver(program, model, partners, budget);
        Answer answer = refiner.separators.compareMeans(numberOf, modelNumberOf);
        return answer != null ? answer : refiner.decide();
    }

    /** The coupling of one of the program's distributions, or none if that takes long. The program must refine the model. */
    public static List<Proof.Share> example(
            ResultDistributions program, ResultDistributions model, int[][] partners, Budget budget) {
        Solution some = program.best(Vectors.unit(partners.length, partners.length - 1));
        WorkBudget work = new WorkBudget(budget);
        work.allowance = 8 * FIRST_TURN;
        try {
            Demand demand = new Demand(program.distribution(some::choice, budget), partners);
            return ((Proof.Joint) new CouplingLinearProgram(model.solver(), demand, work).decide()).shares();
        } catch (WorkBudget.Exhausted e) {
            return List.of();
        }
    }

    private Answer decide() {
        List<Method> methods = methods();
        LimitReached limit = null;
        for (long turn = FIRST_TURN; !methods.isEmpty(); turn *= 2) {
            for (Iterator<Method> each = methods.iterator(); each.hasNext(); ) {
                Method method = each.next();
                method.work.allowance =
                        methods.size() == 1 ? method.maxWork : Math.min(method.maxWork, method.work.spent() + turn);
                try {
                    Answer answer = method.attempt.get();
                    if (answer != null) {
                        return answer;
                    }
                    each.remove();
                } catch (WorkBudget.Exhausted e) {
                    if (method.work.spent() > method.maxWork) {
                        each.remove();
                    }
                } catch (LimitReached e) {
                    if (e.kind() != Limit.Kind.SIZE) {
                        throw e;
                    }
                    limit = e;
                    each.remove();
                }
            }
        }
        String size = partners.length > MAX_RESULTS
                ? MAX_RESULTS + " results"
                : MAX_VERTICES + " vertices or " + MAX_FACETS + " facets";
        throw limit != null
                ? limit
                : new LimitReached(
                        Limit.Kind.SIZE,
                        "no simulation and no separating function was found, and the program's distributions have more than "
                                + size);
    }

    /** In the order of their turns. */
    private List<Method> methods() {
        List<Method> methods = new ArrayList<>();
        WorkBudget shared = new WorkBudget(budget);
        VertexEnumeration vertices = new VertexEnumeration(program, model, partners, separators, shared);
        boolean isOneDistribution = program.hasNoChoice();
        boolean canEnumerate = partners.length <= MAX_RESULTS;
        if (isOneDistribution && (canEnumerate || model.hasNoChoice())) {
            methods.add(new Method(vertices::only, shared, Long.MAX_VALUE));
        } else if (partners.length <= FEW_RESULTS) {
            methods.add(new Method(() -> vertices.enumerate(FEW_VERTICES, false), shared, Long.MAX_VALUE));
        }
        WorkBudget simulating = new WorkBudget(budget);
        methods.add(new Method(
                new SimulationSearch(program, model, partners, simulating)::find, simulating, SIMULATION_WORK));
        WorkBudget searching = new WorkBudget(budget);
        methods.add(new Method(() -> separators.search(searching), searching, Long.MAX_VALUE));
        if (canEnumerate && !isOneDistribution) {
            methods.add(new Method(() -> vertices.enumerate(MAX_VERTICES, true), shared, Long.MAX_VALUE));
        }
        return methods;
    }
}
