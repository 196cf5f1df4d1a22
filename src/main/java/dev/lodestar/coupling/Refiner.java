package dev.lodestar.coupling;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Occupation;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.Solution;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether every distribution of a program is coupled with one of a model. Cheap ways come first; a verdict that
 * it holds rests on a simulation or on all vertices, and never on a sample.
 */
public final class Refiner {
    public static final int MAX_VERTICES = 1000;
    public static final int MAX_FACETS = 10_000;

    /** In more dimensions than this, enumeration is not tried. */
    public static final int MAX_RESULTS = 1000;

    private static final int FEW_VERTICES = 4;
    private static final int FEW_RESULTS = 32;
    private static final int RANDOM_FUNCTIONS = 32;

    /** Wide mixtures let a simulation prove more, and cost more. */
    private static final List<Integer> MIXTURE_WIDTHS = List.of(1, 16);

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

    /** What each result of either side is worth, in the order of {@link Side#results}, and the most that each side makes. */
    public record Separated(Rational[] programWeights, Rational[] modelWeights, Rational program, Rational model)
            implements Answer {
        @Override
        public String describe() {
            return "a function of the result reaches " + program + ", and in the model at most " + model;
        }
    }

    private final Side program;
    private final Side model;
    private final int[][] partners;
    private final Budget budget;
    private final List<Rational[]> vertices = new ArrayList<>();

    /** How many of the vertices have been coupled. */
    private int coupled;

    private Refiner(Side program, Side model, int[][] partners, Budget budget) {
        this.program = program;
        this.model = model;
        this.partners = partners;
        this.budget = budget;
    }

    /**
     * Throws at a limit.
     *
     * @param partners for each result of the program, the related results of the model
     * @param numberOf by terminal state, the result if it is a number: a difference in the mean is the
     *     easiest refutation to read
     */
    public static Answer decide(
            Side program,
            Side model,
            int[][] partners,
            IntFunction<@Nullable Rational> numberOf,
            IntFunction<@Nullable Rational> modelNumberOf,
            Budget budget) {
        Refiner refiner = new Refiner(program, model, partners, budget);
        Answer answer = refiner.compareMeans(numberOf, modelNumberOf);
        return answer != null ? answer : refiner.decide();
    }

    /** The coupling of one of the program's distributions. It must refine the model. */
    public static Proof.Joint example(Side program, Side model, int[][] partners, Budget budget) {
        Rational[] masses =
                program.distribution(program.best(Vectors.unit(partners.length, partners.length - 1)), budget);
        return (Proof.Joint) Cover.decide(model.solver(), new Demand(masses, partners), budget);
    }

    private @Nullable Answer compareMeans(
            IntFunction<@Nullable Rational> numberOf, IntFunction<@Nullable Rational> modelNumberOf) {
        Rational[] left = numbers(program, numberOf);
        Rational[] right = numbers(model, modelNumberOf);
        Answer answer = null;
        for (int sign = 1; answer == null && left != null && right != null && sign >= -1; sign -= 2) {
            Rational[] weights = Vectors.scaled(left, Rational.of(sign));
            Solution ceilings = model.best(Vectors.scaled(right, Rational.of(sign)));
            boolean isRespected = IntStream.range(0, weights.length)
                    .allMatch(item -> Arrays.stream(partners[item])
                            .allMatch(state -> ceilings.value(state).compareTo(weights[item]) >= 0));
            Solution best = isRespected ? program.best(weights) : null;
            if (best != null && best.value(0).compareTo(ceilings.value(0)) > 0) {
                answer = separated(new Proof.Separator(weights, ceilings::value), best);
            }
        }
        return answer;
    }

    private static Rational @Nullable [] numbers(Side side, IntFunction<@Nullable Rational> numberOf) {
        Rational[] numbers = Arrays.stream(side.results())
                .mapToObj(numberOf)
                .filter(Objects::nonNull)
                .toArray(Rational[]::new);
        return numbers.length == side.results().length ? numbers : null;
    }

    private Answer decide() {
        Hull hull = partners.length <= MAX_RESULTS ? new Hull(partners.length, budget) : null;
        Answer answer = hull != null && partners.length <= FEW_RESULTS ? enumerate(hull, FEW_VERTICES, false) : null;
        for (int width : MIXTURE_WIDTHS) {
            int couplings = answer == null ? Simulation.find(program, model, partners, width, budget) : -1;
            answer = couplings < 0 ? answer : new Simulated(couplings);
        }
        if (answer == null) {
            answer = search();
        }
        if (answer == null && hull != null) {
            answer = enumerate(hull, MAX_VERTICES, true);
        }
        if (answer == null) {
            throw new LimitReached(
                    LimitReached.Kind.SIZE,
                    "no simulation and no separating function was found, and the program's distributions have more than "
                            + (hull == null
                                    ? MAX_RESULTS + " results"
                                    : MAX_VERTICES + " vertices or " + MAX_FACETS + " facets"));
        }
        return answer;
    }

    /** Tries the probability of each result, and some functions at random. */
    private @Nullable Answer search() {
        Answer answer = unrelated();
        for (int result = 0; answer == null && result < Math.min(partners.length, MAX_RESULTS); result++) {
            answer = tryBothWays(Vectors.unit(partners.length, result));
        }
        Random random = new Random(0);
        for (int round = 0; answer == null && round < RANDOM_FUNCTIONS; round++) {
            Rational[] weights =
                    random.ints(partners.length, 0, 10).mapToObj(Rational::of).toArray(Rational[]::new);
            answer = compare(weights, program.best(weights));
        }
        return answer;
    }

    /** A result without any partner refutes at once. */
    private @Nullable Answer unrelated() {
        Rational[] weights = new Rational[partners.length];
        Arrays.setAll(weights, result -> partners[result].length == 0 ? Rational.ONE : Rational.ZERO);
        return compare(weights, program.best(weights));
    }

    /** Null if there are more vertices than that. Coupling each as it comes finds a refutation sooner, and costs more. */
    private @Nullable Answer enumerate(Hull hull, int most, boolean couplesEach) {
        for (Rational[] normal = hull.open(); normal != null; normal = hull.open()) {
            Answer refutation = couplesEach ? coupleVertices() : null;
            if (refutation != null || vertices.size() > most || hull.facets() > MAX_FACETS) {
                return refutation;
            }
            Solution furthest = program.best(normal);
            if (furthest.value(0).signum() <= 0) {
                hull.confirm();
            } else {
                vertices.add(program.distribution(furthest, budget));
                hull.add(vertices.get(vertices.size() - 1));
            }
        }
        Answer refutation = coupleVertices();
        return refutation != null ? refutation : new Enumerated(vertices.size());
    }

    private @Nullable Answer coupleVertices() {
        for (; coupled < vertices.size(); coupled++) {
            Demand demand = new Demand(vertices.get(coupled), partners);
            if (Cover.decide(model.solver(), demand, budget) instanceof Proof.Separator separator) {
                return separated(separator, program.best(separator.weights()));
            }
        }
        return null;
    }

    private @Nullable Answer tryBothWays(Rational[] weights) {
        Answer answer = compare(weights, program.best(weights));
        Rational[] negated = Vectors.scaled(weights, Rational.ONE.negate());
        return answer != null ? answer : compare(negated, program.best(negated));
    }

    private @Nullable Answer compare(Rational[] weights, Solution best) {
        Offer offer = new Offer(model.solver(), partners, weights, Collections.min(Arrays.asList(weights)));
        return best.value(0).compareTo(offer.solution.value(0)) > 0 ? separated(offer.separator(), best) : null;
    }

    /** The program's distribution is taken from the checker's own reading of the scheduler. */
    private Answer separated(Proof.Separator separator, Solution best) {
        List<Proof.Use> flow = new ArrayList<>();
        for (Int2ObjectMap.Entry<Rational> visit :
                Occupation.of(program.process(), 0, best::choice, budget).int2ObjectEntrySet()) {
            if (!program.process().isTerminal(visit.getIntKey())) {
                flow.add(new Proof.Use(visit.getIntKey(), best.choice(visit.getIntKey()), visit.getValue()));
            }
        }
        Map<Integer, Rational> end = Checker.endOf(flow, program.process(), 0);
        Rational[] masses = Arrays.stream(program.results())
                .mapToObj(result -> end.getOrDefault(result, Rational.ZERO))
                .toArray(Rational[]::new);
        Checker.validated(separator, new Demand(masses, partners), model.process(), 0);
        Rational[] modelWeights =
                Arrays.stream(model.results()).mapToObj(separator.ceilings()).toArray(Rational[]::new);
        return new Separated(
                separator.weights(),
                modelWeights,
                Vectors.dot(separator.weights(), masses),
                separator.ceilings().apply(0));
    }
}
