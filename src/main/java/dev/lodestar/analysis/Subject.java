package dev.lodestar.analysis;

import dev.lodestar.lode.compile.Instance;
import dev.lodestar.machine.Executable;

/**
 * One instance of a program, ready to run.
 *
 * @param definitions what queries and claims can name. For a Java scenario, those are only its params
 * @param program what runs
 */
public record Subject(Instance definitions, Executable program) {}
