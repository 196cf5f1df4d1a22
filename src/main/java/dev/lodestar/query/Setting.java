package dev.lodestar.query;

import dev.lodestar.Scheduling;

/** Where something can be asked for: a column of the table of {@link Combinations}. The first are the kinds of scheduler. */
public enum Setting {
    ADAPTIVE("adaptive"),
    OBLIVIOUS("oblivious"),
    UNIFORM("uniform"),
    ROUND_ROBIN("round-robin"),
    LODE("`.lode`"),
    JAVA("Java"),
    EXPORT("`export`"),
    OPTIMAL_RUNS("`sample` with `min` or `max`"),
    PART("enclosed at a limit"),
    CLUSTER("one instance on Spark");

    final String label;

    Setting(String label) {
        this.label = label;
    }

    public static Setting of(Scheduling kind) {
        return valueOf(kind.name());
    }
}
