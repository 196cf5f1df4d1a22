package dev.lodestar.report;

import dev.lodestar.Bounds;
import dev.lodestar.Checks;

/** Writes each answer as it comes. */
public sealed interface Report permits TextReport, JsonReport {
    void bounds(Bounds bounds);

    void checks(Checks checks);
}
