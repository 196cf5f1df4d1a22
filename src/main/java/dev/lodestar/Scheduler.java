package dev.lodestar;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A scheduler that counts and reaches a bound, in the program's own terms. Coins that lead to the same state stand for
 * each other: a run shows one of them, and has the probability of all.
 *
 * @param query the one that was asked; but for a quantile the tail that decides it, and for a cost that is subtracted the negative
 * @param turns the decisions that move the value most
 * @param runs a likely run through the first of the turns; without turns, the likeliest run for each of the likeliest results
 * @param tree its likeliest part; empty, like the turns and the runs, if the bound is infinite
 * @param loop present if the bound is infinite
 * @param sequence present, in place of the four before it, if the scheduler is oblivious
 * @param remark for people: how to read its values, where the query is a quantile or has a condition
 */
public record Scheduler(
        String query,
        Extreme extreme,
        Bound value,
        List<Turn> turns,
        List<Execution> runs,
        Optional<Node> tree,
        Optional<Loop> loop,
        Scheduling scheduling,
        Optional<Sequence> sequence,
        Optional<String> remark) {
    /** Without a remark. */
    public Scheduler(
            String query,
            Extreme extreme,
            Bound value,
            List<Turn> turns,
            List<Execution> runs,
            Optional<Node> tree,
            Optional<Loop> loop,
            Scheduling scheduling,
            Optional<Sequence> sequence) {
        this(query, extreme, value, turns, runs, tree, loop, scheduling, sequence, Optional.empty());
    }

    /** An adaptive one. */
    public Scheduler(
            String query,
            Extreme extreme,
            Bound value,
            List<Turn> turns,
            List<Execution> runs,
            Optional<Node> tree,
            Optional<Loop> loop) {
        this(query, extreme, value, turns, runs, tree, loop, Scheduling.ADAPTIVE, Optional.empty());
    }

    /**
     * An oblivious scheduler.
     *
     * @param turns the threads that get the first turns, as for {@link Sampling#withTurns}
     * @param value that of this sequence: the bound itself, or else the inner end of its enclosure
     */
    public record Sequence(List<String> turns, BigFraction value) {}

    /**
     * One decision.
     *
     * @param visits how often a run meets it, on average
     * @param cells the contents of the cells and arrays that variables name
     * @param worst the alternative that would have served it least
     * @param earlier the likeliest way to it from the start
     */
    public record Turn(
            BigFraction visits,
            List<Waiting> threads,
            Map<String, String> cells,
            Option chosen,
            Option worst,
            List<Step> earlier) {
        /** Without the way to it. */
        public Turn(BigFraction visits, List<Waiting> threads, Map<String, String> cells, Option chosen, Option worst) {
            this(visits, threads, cells, chosen, worst, List.of());
        }
    }

    /** A thread's next step, and its live variables. */
    public record Waiting(Step next, Map<String, String> variables) {}

    /** A step that the scheduler can take, the best value that it can reach after it, and the start of a likely way for the run to go on. */
    public record Option(Step step, Bound value, List<Step> sequel) {}

    /**
     * The steps from one coin to the next.
     *
     * @param probability given its parent
     * @param value the expectation from here on
     * @param children none if the run ends here, or if the tree is cut here
     */
    public record Node(
            BigFraction probability, List<Step> steps, Bound value, Optional<String> result, List<Node> children) {}

    /** A way to a loop, one round of it that has a cost, and a way from the loop's start to the end of the run. */
    public record Loop(List<Step> wayIn, List<Step> round, List<Step> wayOut) {}
}
