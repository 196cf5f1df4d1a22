package dev.lodestar.call;

import dev.lodestar.Sampling;
import java.io.Serializable;
import java.util.List;

/** The fields of a {@link Sampling}. */
public record SamplingSettings(Sampling.Policy policy, long seed, long runs, long maxSteps, List<String> turns)
        implements Serializable {}
