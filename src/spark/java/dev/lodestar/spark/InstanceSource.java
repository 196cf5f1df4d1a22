package dev.lodestar.spark;

import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Settings;
import dev.lodestar.frontend.JavaProgram;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.jvm.JavaScenario;
import dev.lodestar.jvm.ScenarioSource;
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
    Input input(Settings settings) {
        Input input = new Input(
                scenario == null
                        ? LodeProgram.of(Source.read(files, Path.of(file)))
                        : JavaProgram.of(JavaScenario.of(scenario)),
                settings);
        for (Map.Entry<String, String> param : params.entrySet()) {
            input = input.withParam(param.getKey(), param.getValue());
        }
        return input;
    }

    /** It has no limit but Spark's, which interrupts a task that the driver has given up. */
    Instance instance() {
        return input(new Settings()).program().define(Budget.unlimited());
    }
}
