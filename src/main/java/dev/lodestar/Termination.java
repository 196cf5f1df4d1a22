package dev.lodestar;

/** Which schedulers count: those under which the run ends with probability 1. */
public enum Termination implements Outcome {
    /** Every scheduler counts. */
    ALWAYS("every scheduler ends the run"),
    /** Not every one does, but from every reachable state the run can still end. */
    FAIR("the run can always end, but a scheduler can put that off for ever"),
    /** A state is reachable from which the run cannot end, yet some scheduler counts. */
    SOME("some schedulers lead to a state from which the run cannot end"),
    /** No scheduler counts, so there are no bounds. */
    NEVER("no scheduler ends the run with probability 1");

    private final String description;

    Termination(String description) {
        this.description = description;
    }

    @Override
    public String describe() {
        return description;
    }
}
