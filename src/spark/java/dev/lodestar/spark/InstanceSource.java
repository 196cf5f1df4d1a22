package dev.lodestar.spark;

import dev.lodestar.analysis.Subject;
import dev.lodestar.jvm.JavaScenario;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.lode.Loader;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.Source;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that an executor needs to build an instance for itself. */
public record InstanceSource(
        FileCopies files, String file, @Nullable ScenarioSource scenario, Map<String, String> params)
        implements Serializable {
    public @Nullable JavaScenario java() {
        return scenario == null ? null : JavaScenario.of(scenario);
    }

    Script script(@Nullable JavaScenario java) {
        Script script =
                java == null ? Loader.load(Source.read(files, Path.of(file))) : Script.ofParams(file, java.params());
        for (Map.Entry<String, String> param : params.entrySet()) {
            script = script.withParam(param.getKey(), param.getValue());
        }
        return script;
    }

    /** It has no limit but Spark's, which interrupts a task that the driver has given up. */
    Instance instance() {
        return Subject.of(script(null), Map.of(), Budget.unlimited()).definitions();
    }
}
