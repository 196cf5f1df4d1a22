package dev.lodestar.spark;

import dev.lodestar.analysis.Analysis;
import dev.lodestar.lode.Loader;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.Source;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;

/** All that an executor needs to build an instance for itself. */
public record InstanceSource(FileCopies files, String file, Map<String, String> params) implements Serializable {
    public Script script() {
        Script script = Loader.load(Source.read(files, Path.of(file)));
        for (Map.Entry<String, String> param : params.entrySet()) {
            script = script.withParam(param.getKey(), param.getValue());
        }
        return script;
    }

    /** It has no limit but Spark's, which interrupts a task that the driver has given up. */
    Instance instance() {
        return Analysis.instanceOf(script(), Map.of(), Budget.unlimited());
    }
}
