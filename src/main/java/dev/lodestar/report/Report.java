package dev.lodestar.report;

import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Estimates;
import dev.lodestar.Execution;
import dev.lodestar.Explanation;
import dev.lodestar.Exploration;
import dev.lodestar.Scheduling;
import dev.lodestar.lode.syntax.Claim;
import java.util.List;

/** Writes each answer as it comes. */
public interface Report {
    void bounds(Bounds bounds);

    /** The same queries under each kind of scheduler, the adaptive one first. */
    void comparison(List<Bounds> all);

    /** The claims are those that were decided, in the same order. */
    void checks(Checks checks, List<Claim> claims);

    void explanation(Explanation explanation);

    void estimates(Estimates estimates);

    void execution(String file, Scheduling scheduling, Execution execution);

    /** For a command whose product is a file. */
    void exploration(Exploration exploration);
}
