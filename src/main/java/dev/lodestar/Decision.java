package dev.lodestar;

import java.util.List;
import java.util.Optional;

/**
 * A claim's verdict, and what it rests on. The evidence for {@code not C} is that for {@code C}.
 *
 * @param endlessRun where a {@link Termination} refutes {@code terminates}, a run that can no longer end, limits allowing
 * @param notes sentences on what the claim may not mean as it seems to, such as a param that its model does not share
 */
public record Decision(
        String name,
        String claim,
        Verdict verdict,
        Evidence evidence,
        Scheduling scheduling,
        Optional<Evidence.Loop> endlessRun,
        List<String> notes) {
    /** Copies the list. */
    public Decision {
        notes = List.copyOf(notes);
    }

    /** With nothing beside its evidence. */
    public Decision(String name, String claim, Verdict verdict, Evidence evidence, Scheduling scheduling) {
        this(name, claim, verdict, evidence, scheduling, Optional.empty(), List.of());
    }

    /** Over the adaptive schedulers. */
    public Decision(String name, String claim, Verdict verdict, Evidence evidence) {
        this(name, claim, verdict, evidence, Scheduling.ADAPTIVE);
    }
}
