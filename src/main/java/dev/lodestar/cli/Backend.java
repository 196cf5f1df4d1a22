package dev.lodestar.cli;

import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Estimates;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Sampling;
import dev.lodestar.call.BoundsCall;
import dev.lodestar.call.CheckCall;
import dev.lodestar.call.Internals;
import dev.lodestar.jvm.ScenarioSource;
import java.nio.file.Path;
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

    public Program load(Path file, Options options) {
        return Program.load(file).with(options);
    }

    public Program loadJava(String name, Supplier<ScenarioSource> source, Options options) {
        return Internals.get().load(source).with(options);
    }

    /** Runs the action under each setting, in order. */
    public ExitCode sweep(
            Invocation invocation,
            Program program,
            List<Map<String, String>> settings,
            Function<Program, ExitCode> action) {
        ExitCode exit = ExitCode.ANSWERED;
        for (Map<String, String> setting : settings) {
            Program instance = program;
            for (Map.Entry<String, String> param : setting.entrySet()) {
                instance = instance.withParam(param.getKey(), param.getValue());
            }
            exit = exit.and(action.apply(instance));
        }
        return exit;
    }

    public Bounds bounds(Program program, String[] queries) {
        return program.bounds(queries);
    }

    public List<Bounds> boundsUnderEach(Program program, String[] queries) {
        return Internals.get().call(program, call -> new BoundsCall(call, queries).underEach());
    }

    public Checks check(Program program, String[] claims, CheckCall.Detail detail) {
        return Internals.get().call(program, call -> new CheckCall(call, detail).check(claims));
    }

    public Estimates sample(Program program, Sampling sampling, String[] queries) {
        return program.sample(sampling, queries);
    }

    @Override
    public void close() {}
}
