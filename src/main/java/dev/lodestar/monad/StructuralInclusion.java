package dev.lodestar.monad;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.SccDecomposition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Shows that each member of one computation is a member of another without listing any: the other can match it choice for
 * choice and toss for toss. Where that fails nothing follows, since two shapes can have the same members.
 */
final class StructuralInclusion {
    /** The comparison recurses, and gives up below this depth. Equal shapes need no recursion. */
    private static final int MAX_DEPTH = 300;

    private static final int MAX_PAIRS = 1_000_000;

    /** Nested choices are merged up to this many options, which keeps a long chain of them linear. */
    private static final int MAX_MERGED = 1000;

    /** A state, with the numbers of shapes in place of states. */
    private sealed interface Shape {}

    private record Result(Object value) implements Shape {}

    private record Choice(Set<Integer> options) implements Shape {}

    private record Toss(List<Rational> probabilities, List<Integer> outcomes) implements Shape {}

    private final Map<Shape, Integer> numbers = new HashMap<>();
    private final List<Shape> shapes = new ArrayList<>();
    private final Map<List<Integer>, Boolean> compared = new HashMap<>();
    private final Budget budget;

    private StructuralInclusion(Budget budget) {
        this.budget = budget;
    }

    /** Neither may have a cycle. */
    static boolean shows(UnfoldedComputation part, UnfoldedComputation whole, Budget budget) {
        StructuralInclusion inclusion = new StructuralInclusion(budget);
        return inclusion.isWithin(inclusion.number(part), inclusion.number(whole), 0);
    }

    private int number(UnfoldedComputation graph) {
        int[] shapeOf = new int[graph.mdp.size()];
        graph.components()
                .backwards(
                        new SccDecomposition.Visitor() {
                            @Override
                            public void acyclic(int state) {
                                shapeOf[state] = graph.mdp.isTerminal(state)
                                        ? number(new Result(graph.results.get(state)))
                                        : number(graph.mdp, state, shapeOf);
                            }

                            @Override
                            public void cyclic(Component component) {
                                throw new IllegalArgumentException("the graph has a cycle");
                            }
                        },
                        budget);
        return shapeOf[0];
    }

    private int number(Mdp mdp, int state, int[] shapeOf) {
        Set<Integer> options = new HashSet<>();
        for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
            List<Integer> outcomes = new ArrayList<>();
            for (int branch = 0; branch < mdp.distribution(choice).size(); branch++) {
                outcomes.add(shapeOf[mdp.target(choice, branch)]);
            }
            int option = outcomes.size() == 1
                    ? outcomes.get(0)
                    : number(new Toss(mdp.distribution(choice).probabilities(), outcomes));
            if (shapes.get(option) instanceof Choice nested && nested.options.size() < MAX_MERGED) {
                options.addAll(nested.options);
            } else {
                options.add(option);
            }
        }
        return options.size() == 1 ? options.iterator().next() : number(new Choice(options));
    }

    private int number(Shape shape) {
        return numbers.computeIfAbsent(shape, fresh -> {
            shapes.add(fresh);
            return shapes.size() - 1;
        });
    }

    private boolean isWithin(int part, int whole, int depth) {
        if (part == whole || depth > MAX_DEPTH) {
            return part == whole;
        }
        Boolean known = compared.get(List.of(part, whole));
        if (known == null) {
            budget.check();
            known = compared.size() < MAX_PAIRS && compare(part, whole, depth + 1);
            compared.put(List.of(part, whole), known);
        }
        return known;
    }

    private boolean compare(int part, int whole, int depth) {
        if (shapes.get(part) instanceof Choice choice) {
            for (int option : choice.options) {
                if (!isWithin(option, whole, depth)) {
                    return false;
                }
            }
            return true;
        } else if (shapes.get(whole) instanceof Choice choice) {
            boolean found = choice.options.contains(part);
            for (Iterator<Integer> options = choice.options.iterator(); !found && options.hasNext(); ) {
                found = isWithin(part, options.next(), depth);
            }
            return found;
        } else if (shapes.get(part) instanceof Toss mine && shapes.get(whole) instanceof Toss theirs) {
            boolean agrees = mine.probabilities.equals(theirs.probabilities);
            for (int branch = 0; agrees && branch < mine.outcomes.size(); branch++) {
                agrees = isWithin(mine.outcomes.get(branch), theirs.outcomes.get(branch), depth);
            }
            return agrees;
        }
        return false;
    }
}
