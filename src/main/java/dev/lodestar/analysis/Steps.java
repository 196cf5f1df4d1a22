package dev.lodestar.analysis;

import dev.lodestar.Fault;
import dev.lodestar.Step;
import dev.lodestar.explore.FaultTrace;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Narrator;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts what the machine has done into the steps that a user sees. */
public final class Steps {
    private static final int FOLDED_STEPS = 3;

    private Steps() {}

    /** Several accesses in a row within one call of the JDK are shown as one step. */
    public static List<Step> of(List<Action> actions) {
        List<Step> steps = new ArrayList<>();
        for (int first = 0, end; first < actions.size(); first = end) {
            Action action = actions.get(first);
            Object call = foldedCall(action);
            end = first + 1;
            while (call != null
                    && end < actions.size()
                    && actions.get(end).thread() == action.thread()
                    && call.equals(foldedCall(actions.get(end)))) {
                end++;
            }
            end = end - first < FOLDED_STEPS ? first + 1 : end;
            steps.add(
                    end == first + 1
                            ? of(action, true)
                            : new Step(
                                    action.thread(),
                                    action.place().place(),
                                    action.place().text() + " (" + (end - first) + " steps)",
                                    Optional.empty()));
        }
        return steps;
    }

    /** A coin is never folded. */
    private static @Nullable Object foldedCall(Action action) {
        Narrator.Narration narration = action.narration();
        return narration == null
                        || action.task().effect().isToss()
                        || action.task().effect() == Effect.CHOOSE
                ? null
                : narration.libraryCall();
    }

    public static Step of(Action action, boolean withValue) {
        Step.Kind kind =
                switch (action.task().effect()) {
                    case EXIT -> Step.Kind.RETURN;
                    case JOIN_ALL -> Step.Kind.JOIN;
                    default -> Step.Kind.EFFECT;
                };
        return new Step(
                action.thread(),
                action.place().place(),
                action.text(),
                Optional.ofNullable(withValue ? action.shown() : null),
                kind);
    }

    public static Fault fault(FaultTrace trace, Optional<Rational> probability) {
        return trace.fault().reached(probability, of(trace.actions()), trace.isShortest());
    }
}
