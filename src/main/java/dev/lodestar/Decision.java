package dev.lodestar;

/** A claim's verdict, and what it rests on. The evidence for {@code not C} is that for {@code C}. */
public record Decision(String name, String claim, Verdict verdict, Evidence evidence, Scheduling scheduling) {
    /** Over the adaptive schedulers. */
    public Decision(String name, String claim, Verdict verdict, Evidence evidence) {
        this(name, claim, verdict, evidence, Scheduling.ADAPTIVE);
    }
}
