package dev.lodestar.mdp.oblivious;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Extremes;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A best-first search for the sequence of turns with the least or greatest value. A node is a prefix, with the distribution
 * of states that it leads to. No continuation beats the adaptive extremes of those states, and round-robin is one
 * continuation; so the best of each kind enclose the answer at all times.
 */
final class SequenceSearch {
    /** With cycles the search need not end. It stops after so much arithmetic, or at a prefix of this length. */
    private static final long CYCLIC_WORK = 1_500_000;

    private static final int CYCLIC_DEPTH = 200;

    /** The adaptive extremes of each state, and its value under round-robin. */
    record StateValues(Solution least, Solution greatest, RoundRobinValues roundRobin, boolean countsCost) {}

    /**
     * A prefix.
     *
     * @param open the states whose value is still to be decided
     * @param earned the value that the others, and the costs so far, contribute
     * @param hope no continuation is better; null if that is no bound
     */
    private record Node(
            Masses open,
            Rational earned,
            @Nullable Rational hope,
            int thread,
            int depth,
            @Nullable Node parent) {}

    private final TurnSystem system;
    private final Symmetry symmetry;
    private final StateValues values;
    private final Extreme direction;
    private final Solution adaptive;
    private final boolean isAcyclic;
    private final Map<Masses, Rational> mostEarned = new HashMap<>();
    private final PriorityQueue<Node> queue;
    private @Nullable Node best;
    private Rational bestValue = Rational.ZERO;

    /** No sequence but the best one found is better than this. */
    private @Nullable Rational outer;

    private long work;

    SequenceSearch(TurnSystem system, Symmetry symmetry, StateValues values, Extreme direction) {
        this.system = system;
        this.symmetry = symmetry;
        this.values = values;
        this.direction = direction;
        this.adaptive = direction == Extreme.MAX ? values.greatest : values.least;
        this.isAcyclic = system.isAcyclic();
        Comparator<Rational> better = direction == Extreme.MAX ? Comparator.reverseOrder() : Comparator.naturalOrder();
        // Among equal hopes, depth finishes a sequence soonest; in a cycle it would only go round.
        this.queue = new PriorityQueue<>(Comparator.<Node, Rational>comparing(Node::hope, Comparator.nullsFirst(better))
                .thenComparingInt(node -> isAcyclic ? -node.depth : node.depth));
        this.outer = adaptive.isInfinite(0) ? null : adaptive.value(0);
        extend(new Node(Masses.certain(0), Rational.ZERO, outer, TurnSystem.NOBODY, -1, null), TurnSystem.NOBODY);
    }

    /** Whether round-robin from the start reaches the adaptive extreme. */
    boolean isSettledAtOnce() {
        return !beatsBest(outer);
    }

    int size() {
        return mostEarned.size();
    }

    /** Extends the most hopeful prefix. Gives whether it is worth going on. */
    boolean step() {
        Node node = queue.poll();
        outer = node == null ? bestValue : node.hope;
        if (node == null
                || !beatsBest(node.hope)
                || (!isAcyclic && (work > CYCLIC_WORK || node.depth >= CYCLIC_DEPTH))) {
            return false;
        }
        BitSet moved = new BitSet();
        for (Node at = node; at != null && at.thread != TurnSystem.NOBODY; at = at.parent) {
            moved.set(at.thread);
        }
        for (int thread = 0; thread < system.threads; thread++) {
            if (!symmetry.hasEarlierTwin(thread, moved)) {
                extend(node, thread);
            }
        }
        return true;
    }

    private boolean beatsBest(@Nullable Rational value) {
        return value == null || best == null || Extremes.prefers(direction, value, bestValue);
    }

    private void extend(Node node, int thread) {
        if (system.isLost(node.open, thread)) {
            return;
        }
        Masses.Sum open = new Masses.Sum();
        Rational earned = node.earned;
        for (int index = 0; index < node.open.size(); index++) {
            Rational mass = node.open.masses[index];
            int words = 1 + mass.bitLength() / 60;
            work += (long) words * words;
            int choice = system.turn(node.open.states[index], thread);
            if (choice < 0) {
                open.add(node.open.states[index], mass);
                continue;
            }
            Distribution distribution = system.mdp.distribution(choice);
            earned = values.countsCost ? earned.add(mass.multiply(distribution.cost())) : earned;
            for (int branch = 0; branch < distribution.size(); branch++) {
                int target = system.mdp.target(choice, branch);
                Rational arriving = mass.multiply(distribution.probability(branch));
                if (system.solver.isDoomed(target)) {
                    return;
                } else if (isDecided(target)) {
                    earned = earned.add(arriving.multiply(adaptive.value(target)));
                } else {
                    open.add(target, arriving);
                }
            }
        }
        offer(open.build(), earned, thread, node);
    }

    /** With cycles a state of one value still matters, since the sequence must end the run from it. */
    private boolean isDecided(int state) {
        return isAcyclic
                ? values.least.value(state).equals(values.greatest.value(state))
                : system.mdp.isTerminal(state);
    }

    private void offer(Masses open, Rational earned, int thread, Node parent) {
        Rational before = mostEarned.get(open);
        if (before != null && !Extremes.prefers(direction, earned, before)) {
            return;
        }
        Rational hope = total(open, earned, state -> adaptive.isInfinite(state) ? null : adaptive.value(state));
        if (!beatsBest(hope)) {
            return;
        }
        mostEarned.put(open, earned);
        Node node = new Node(open, earned, hope, thread, parent.depth + 1, parent);
        Rational value = total(open, earned, values.roundRobin::of);
        if (value != null && beatsBest(value)) {
            best = node;
            bestValue = value;
        }
        queue.add(node);
    }

    private static @Nullable Rational total(Masses open, Rational earned, IntFunction<@Nullable Rational> values) {
        Rational sum = earned;
        for (int index = 0; index < open.size(); index++) {
            Rational value = values.apply(open.states[index]);
            if (value == null) {
                return null;
            }
            sum = sum.add(open.masses[index].multiply(value));
        }
        return sum;
    }

    /** Frees the nodes. Only {@link #extremum} may follow. */
    void release() {
        mostEarned.clear();
        queue.clear();
    }

    /** With the best sequence so far; null if none that ends the run has been found. */
    @Nullable
    Extremum extremum() {
        if (best == null) {
            return null;
        }
        List<Integer> turns = new ArrayList<>();
        for (Node at = best; at != null && at.thread != TurnSystem.NOBODY; at = at.parent) {
            turns.add(at.thread);
        }
        Collections.reverse(turns);
        boolean isOpen = beatsBest(outer);
        Rational far = isOpen ? outer : bestValue;
        boolean isExact = isAcyclic && !isOpen;
        return new Extremum(
                direction == Extreme.MAX
                        ? new Enclosure(bestValue, far, isExact)
                        : new Enclosure(far, bestValue, isExact),
                turns,
                bestValue);
    }
}
