package dev.lodestar.report;

import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Execution;
import dev.lodestar.Exploration;
import dev.lodestar.Limit;
import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.analysis.overview.SchedulerComparison;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.schedule.Schedulers;
import dev.lodestar.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The phrases that the text, the tables and the pages share. */
public final class Words {
    private Words() {}

    public static String thread(int number) {
        return dev.lodestar.machine.value.Fault.nameOf(number);
    }

    public static String label(String name, String text) {
        return name.equals(text) ? text : name + ": " + text;
    }

    public static String assignments(Map<String, String> values) {
        StringJoiner text = new StringJoiner(", ");
        for (Map.Entry<String, String> value : values.entrySet()) {
            text.add(value.getKey() + " = " + Table.clip(value.getValue(), 60));
        }
        return text.toString();
    }

    /** One line that says which schedulers an answer is about. */
    public static String scheduling(Scheduling scheduling) {
        return "Scheduler: " + Spelling.of(scheduling) + " ("
                + Schedulers.of(scheduling).meaning() + ").";
    }

    /** A label that names its scheduler if the answer has several. */
    public static String label(Range range, Bounds all) {
        boolean isMixed = all.queries().stream()
                .anyMatch(other -> other.scheduling() != all.exploration().scheduling());
        return label(range.name(), range.query(), isMixed ? range.scheduling() : null);
    }

    public static String label(Decision decision, Checks all, Scheduling heading) {
        boolean isMixed = all.claims().stream().anyMatch(other -> other.scheduling() != heading);
        return label(decision.name(), decision.claim(), isMixed ? decision.scheduling() : null);
    }

    private static String label(String name, String text, @Nullable Scheduling scheduling) {
        return namesScheduler(name)
                ? name
                : label(name, text) + (scheduling == null ? "" : " (" + Spelling.of(scheduling) + ")");
    }

    /** A query or claim that is given as text has that as its name, with any prefix for its scheduler. */
    public static boolean namesScheduler(String name) {
        return name.startsWith("under ");
    }

    public static boolean isSingle(Scheduling scheduling) {
        return Schedulers.of(scheduling).areOne();
    }

    public static String outcome(Exploration exploration) {
        return describe(exploration.outcome(), exploration.scheduling());
    }

    /** Under a single scheduler, a termination says nothing of the others. */
    public static String describe(Evidence evidence, Scheduling scheduling) {
        if (evidence instanceof Termination ending && isSingle(scheduling)) {
            return ending == Termination.NEVER ? "the run may go on for ever" : "the run ends with probability 1";
        }
        return evidence.describe();
    }

    public static String influence(Range range) {
        String name = namesScheduler(range.name()) ? range.query() : range.name();
        if (isSingle(range.scheduling())) {
            return "Under the " + Spelling.of(range.scheduling()) + " scheduler, " + name + " is " + least(range) + ".";
        }
        return Schedulers.of(range.scheduling()).seeStates() ? adaptive(range, name) : oblivious(range, name);
    }

    private static String oblivious(Range range, String name) {
        if (range.isConstant()) {
            return "An oblivious scheduler does not matter: " + name + " is " + least(range) + " under every one.";
        } else if (range.min().exact().isPresent() && range.max().exact().isPresent()) {
            return "Even an oblivious scheduler can move " + name + " from " + least(range) + " to " + greatest(range)
                    + ".";
        }
        return "For " + name
                + ", an oblivious extreme in brackets is only enclosed: between the best sequence found, and a bound that none can pass.";
    }

    private static String least(Range range) {
        return Numbers.readable(range.min(), range.max());
    }

    private static String greatest(Range range) {
        return Numbers.readable(range.max(), range.min());
    }

    private static String adaptive(Range range, String name) {
        if (range.isConstant()) {
            return "The scheduler does not matter: " + name + " is " + least(range) + " under every one.";
        }
        if (range.min().isInfinite()) {
            return "The scheduler does not matter: " + name + " is infinite under every one.";
        }
        if (!SchedulerComparison.matters(range)) {
            return "At this precision, the scheduler makes no visible difference to " + name + ".";
        }
        return "The scheduler matters: it can move " + name
                + (range.max().isInfinite()
                        ? " from " + least(range) + " to as high as it likes."
                        : " anywhere from " + least(range) + " to " + greatest(range) + ".");
    }

    /** What a kind of termination means for the claim that rests on it, where its own description would mislead. */
    public static List<String> meaning(Decision decision, Claim claim) {
        if (decision.evidence() instanceof Termination && claim.positive().is(Claim.Kind.SAFE)) {
            return List.of("no run faults: none fails an assertion, deadlocks or misuses a value");
        }
        return claim.is(Claim.Kind.TERMINATES)
                        && decision.evidence() == Termination.FAIR
                        && decision.scheduling() == Scheduling.ADAPTIVE
                ? List.of(
                        "This says only that the run can always still end: a scheduler may keep it in a loop.",
                        "`always_terminates` rules out every such loop, and `livelock_free` those that starve no thread.")
                : List.of();
    }

    /** The later lines of a message are a stack trace. */
    public static String stopped(Limit limit) {
        return "Stopped: " + limit.message().replaceFirst("\\.?(?=\n  |\\z)", ".");
    }

    public static String obliviousFlags(List<String> turns) {
        return "--scheduler oblivious" + (turns.isEmpty() ? "" : " --turns " + String.join(",", turns));
    }

    public static String cost(Execution run) {
        List<String> paid = new ArrayList<>(
                run.cost().equals(BigFraction.ZERO) ? List.of() : List.of(Numbers.readable(run.cost())));
        run.charges().forEach((name, amount) -> paid.add(Numbers.readable(amount) + " " + name));
        return paid.isEmpty() ? "" : ", at a cost of " + String.join(" and ", paid);
    }
}
