package dev.lodestar.spark;

import dev.lodestar.lang.Loader;
import dev.lodestar.lang.Script;
import dev.lodestar.lang.Source;
import dev.lodestar.machine.Instance;
import dev.lodestar.machine.Purpose;
import dev.lodestar.mdp.Budget;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;

/** All that an executor needs to build an instance for itself. */
public record Recipe(Copies files, String file, Map<String, String> params) implements Serializable {
    public Script script() {
        Script script = Loader.load(Source.read(files, Path.of(file)));
        for (Map.Entry<String, String> param : params.entrySet()) {
            script = script.withParam(param.getKey(), param.getValue());
        }
        return script;
    }

    /** It has no limit but Spark's, which interrupts a task that the driver has given up. */
    Instance instance() {
        return Instance.of(script(), Map.of(), Purpose.MODEL, Budget.unlimited());
    }
}
