package dev.lodestar.call;
import java.util.List;

import dev.lodestar.Sampling;
import java.io.Serializable;

/** The fields of a {@link Sampling}. */
public record SamplingSettings(Sampling.Policy policy, long seed, long runs, long maxSteps, List<String> turns) implements Serializable {}
