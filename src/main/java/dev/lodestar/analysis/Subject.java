package dev.lodestar.analysis;

import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.logic.invariants.InvariantMonitor;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import java.util.Map;

/**
 * What an analysis is of.
 *
 * @param definitions what queries and claims can name. For a Java scenario, those are only its params
 * @param program what runs
 */
public record Subject(Instance definitions, Executable program) {
    /** A {@code .lode} program; see {@link Instance#of}. */
    public static Subject of(Script script, Map<String, Value> given, Budget budget) {
        Instance instance = Instance.of(script, given, InvariantMonitor.of(script), budget);
        return new Subject(instance, instance);
    }

    public boolean isJava() {
        return !program.equals(definitions);
    }
}
