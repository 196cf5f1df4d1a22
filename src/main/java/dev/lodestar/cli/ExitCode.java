package dev.lodestar.cli;

import dev.lodestar.Bounds;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;

/** How a command ends. Of several answers, the one that comes last here gives the code. */
public enum ExitCode {
    ANSWERED(0),
    UNDECIDED(3),
    REFUTED(1),
    USAGE(2),
    INTERNAL(4);

    public final int code;

    ExitCode(int code) {
        this.code = code;
    }

    public ExitCode and(ExitCode other) {
        return compareTo(other) >= 0 ? this : other;
    }

    static ExitCode of(Outcome outcome) {
        if (outcome instanceof Limit) {
            return UNDECIDED;
        }
        return outcome instanceof Fault || outcome == Termination.NEVER ? REFUTED : ANSWERED;
    }

    /** A fault, or a run that cannot end, is no failure where only its probability was asked for. */
    static ExitCode of(Bounds bounds, int asked) {
        Outcome outcome = bounds.exploration().outcome();
        return bounds.queries().size() == asked && !(outcome instanceof Limit) ? ANSWERED : of(outcome);
    }

    static ExitCode of(Verdict verdict) {
        return switch (verdict) {
            case HOLDS -> ANSWERED;
            case REFUTED -> REFUTED;
            case UNKNOWN -> UNDECIDED;
        };
    }
}
