package dev.lodestar;

import java.util.Optional;

/**
 * One effect in a run.
 *
 * @param thread 0 for the main thread; the others are numbered as they start
 * @param text the effect, in the program's own words
 * @param value what it gave, if anything
 */
public record Step(int thread, Place place, String text, Optional<String> value) {}
