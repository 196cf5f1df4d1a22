package dev.lodestar.cli;

import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Estimates;
import dev.lodestar.Sampling;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.bounds.BoundsAnalysis;
import dev.lodestar.analysis.claims.ClaimsAnalysis;
import dev.lodestar.analysis.sampling.SamplingAnalysis;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.source.SourceFiles;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Where a command's work is done: on this machine, unless a subclass says otherwise. */
public class Backend implements AutoCloseable {
    /** The default build has no such class, and so needs nothing of Spark. */
    static Backend onSpark(String master, String[] arguments) {
        try {
            return Class.forName("dev.lodestar.spark.SparkBackend")
                    .asSubclass(Backend.class)
                    .getDeclaredConstructor(String.class, String[].class)
                    .newInstance(master, arguments);
        } catch (ReflectiveOperationException | NoClassDefFoundError e) {
            throw new UsageError(
                    "this build has no Spark; use ./lodestar in a checkout, or build lodestar-spark.jar with"
                            + " `mvn -Pspark package` and give it to spark-submit");
        }
    }

    /** Those of the named files that are its share. */
    public List<String> files(String[] named) {
        return List.of(named);
    }

    /** Whether it does one setting for another process, which prints the warnings and the heading of a table. */
    public boolean isTask() {
        return false;
    }

    /** Where a program's files are read from. */
    public SourceFiles sourceFiles() {
        return SourceFiles.DISK;
    }

    public ScenarioSource scenario(String name, Supplier<ScenarioSource> source) {
        return source.get();
    }

    /** Runs the action under each setting, in order. */
    public ExitCode sweep(
            Invocation invocation, Input input, List<Map<String, String>> settings, Function<Input, ExitCode> action) {
        ExitCode exit = ExitCode.ANSWERED;
        for (Map<String, String> setting : settings) {
            Input instance = input;
            for (Map.Entry<String, String> param : setting.entrySet()) {
                instance = instance.withParam(param.getKey(), param.getValue());
            }
            exit = exit.and(action.apply(instance));
        }
        return exit;
    }

    public Bounds bounds(Input input, String[] queries) {
        return input.request(request -> BoundsAnalysis.of(request, queries));
    }

    public List<Bounds> boundsUnderEach(Input input, String[] queries) {
        return input.request(request -> BoundsAnalysis.underEach(request, queries));
    }

    public Checks check(Input input, String[] claims, ClaimsAnalysis.Detail detail) {
        return input.request(request -> new ClaimsAnalysis(request, detail).check(claims));
    }

    public Estimates sample(Input input, Sampling sampling, String[] queries) {
        return input.request(request -> new SamplingAnalysis(request, sampling).sample(queries));
    }

    @Override
    public void close() {}
}
