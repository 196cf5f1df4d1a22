package dev.lodestar.mdp;

import java.util.Locale;

/** The schedulers that a question ranges over. */
public enum SchedulerClass {
    ADAPTIVE,
    OBLIVIOUS,
    UNIFORM,
    ROUND_ROBIN;

    /** Whether it is a single scheduler, which makes the program a Markov chain. */
    public boolean isChain() {
        return this == UNIFORM || this == ROUND_ROBIN;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
