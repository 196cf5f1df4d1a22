package dev.lodestar.frontend;

import dev.lodestar.jvm.runtime.JvmOptions;
import dev.lodestar.jvm.runtime.Speculation;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.query.Setting;
import dev.lodestar.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A program that has been read, with the params that it was given. */
public sealed interface FrontEnd permits LodeProgram, JavaProgram {
    /** Its queries and claims, and the definitions that those can name. They are in the {@code .lode} language for any program. */
    Script script();

    FrontEnd withParam(String name, String text);

    /** Whether a param that is not given has a value all the same. */
    boolean hasDefaults();

    /** Evaluates the script's definitions. */
    Instance define(Budget budget);

    /** What runs, given those. */
    Executable compile(Instance definitions, Speculation.Mode mode, JvmOptions options, Budget budget);

    /** Its column in the table of combinations. */
    Setting setting();

    /** Where the model lies that one of its claims names. */
    Path locate(Path model);

    /** What its cells are called. */
    String noun();

    /** Gives each part of memory that has a name of its own, whichever variable leads to it. */
    void forEachField(List<Value> cells, BiConsumer<String, Value> action);

    /** Whether it has such parts. If not, memory goes by the variables that lead to it. */
    boolean namesFields();

    /** The user's line at which a thread is, if its frames do not tell. */
    @Nullable
    Span line(Task task);

    /** By name, what the variables lead to. */
    Map<String, String> reachedFrom(Map<String, Value> places, List<Value> cells);

    ProgramText text();

    /** Loads the model that one of its claims names. */
    default Script model(Claim.Refines claim) {
        return script().model(claim, locate(claim.model()));
    }

    default String name() {
        return script().source().name();
    }
}
