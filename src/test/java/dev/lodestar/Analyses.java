package dev.lodestar;

import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Subject;
import dev.lodestar.explore.Engine;
import dev.lodestar.lode.Loader;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.Source;
import java.util.Map;

/** For tests that look below the public records. */
public final class Analyses {
    private Analyses() {}

    public static Analysis of(String text, Scheduling schedulers, boolean reduces) {
        Budget budget = new Budget(60_000, null);
        return new Analysis(
                Subject.of(Loader.load(Source.of("it", text)), Map.of(), budget),
                new Engine(schedulers, reduces, 1, 0, budget));
    }
}
