package dev.lodestar.spark;

import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Estimates;
import dev.lodestar.Limit;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.claims.ClaimsAnalysis;
import dev.lodestar.cli.Backend;
import dev.lodestar.cli.ExitCode;
import dev.lodestar.cli.Invocation;
import dev.lodestar.cli.Main;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Feature;
import dev.lodestar.query.Setting;
import dev.lodestar.source.SourceFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code --spark}: a sweep has a task for each setting, and a single instance has the whole cluster. */
public final class SparkBackend extends Backend {
    /** Output comes in waves of so many tasks for each shard. */
    private static final int WAVE = 4;

    private record Printed(int code, String out, String err) implements Serializable {}

    private final ClusterCalls spark;
    private final String[] arguments;
    private boolean hasPrinted;
    private Consumer<String> warnings = warning -> {};

    public SparkBackend(String master, String[] arguments) {
        this.spark = new ClusterCalls(master, warning -> warnings.accept(warning));
        this.arguments = arguments;
    }

    @Override
    public ScenarioSource scenario(String name, Supplier<ScenarioSource> source) {
        return spark.shipped().scenario(name, source);
    }

    @Override
    public SourceFiles sourceFiles() {
        return spark.shipped().files;
    }

    @Override
    public ExitCode sweep(
            Invocation invocation, Input input, List<Map<String, String>> settings, Function<Input, ExitCode> action) {
        warnings = warning -> tell(invocation, "warning: " + warning);
        if (settings.size() == 1) {
            return super.sweep(invocation, input, settings, action);
        }
        return spread(invocation, input, settings.size());
    }

    private static void tell(Invocation invocation, String line) {
        invocation.clearProgress();
        invocation.err.println(line);
        invocation.err.flush();
    }

    private ExitCode spread(Invocation invocation, Input input, int settings) {
        spark.shipped().addModels(input, invocation.all("-c"));
        ClusterCalls.Task<Integer, Printed> task =
                task(spark.shipped(), arguments, input.program().name());
        ExitCode exit = ExitCode.ANSWERED;
        try {
            for (int from = 0; from < settings; ) {
                int to = Math.min(settings, from + WAVE * spark.shards(input));
                for (Printed printed :
                        spark.map(input, IntStream.range(from, to).boxed().toList(), task)) {
                    print(printed, invocation);
                    exit = exit.and(Stream.of(ExitCode.values())
                            .filter(each -> each.code == printed.code)
                            .findAny()
                            .orElseThrow());
                    if (exit == ExitCode.USAGE) {
                        return exit; // As on one machine, a mistake ends the file's sweep.
                    }
                }
                from = to;
            }
        } catch (LimitReached e) {
            if (e.kind() != Limit.Kind.TIME) {
                throw new UncheckedIOException(e.getMessage(), new IOException(e));
            }
            tell(invocation, "error: " + e.getMessage());
            return exit.and(ExitCode.UNDECIDED);
        }
        return exit;
    }

    private void print(Printed printed, Invocation invocation) {
        if (hasPrinted && !printed.out.isEmpty() && invocation.separatesSettings()) {
            invocation.out.println();
        }
        hasPrinted |= !printed.out.isEmpty();
        invocation.out.append(printed.out).flush();
        invocation.err.append(printed.err).flush();
    }

    /** The same command line, for one setting of one file. */
    private static ClusterCalls.Task<Integer, Printed> task(
            ClusterCalls.ShippedFiles shipped, String[] arguments, String file) {
        return index -> {
            StringWriter out = new StringWriter();
            StringWriter err = new StringWriter();
            int code = Main.run(
                    arguments,
                    new PrintWriter(out),
                    new PrintWriter(err),
                    false,
                    master -> new TaskBackend(shipped, file, index));
            return new Printed(code, out.toString(), err.toString());
        };
    }

    @Override
    public Bounds bounds(Input input, String[] queries) {
        return spark.bounds(input, queries);
    }

    @Override
    public List<Bounds> boundsUnderEach(Input input, String[] queries) {
        for (Scheduling kind : Scheduling.values()) {
            Combinations.require(Feature.CLUSTER, Setting.of(kind));
        }
        return super.boundsUnderEach(input, queries);
    }

    @Override
    public Checks check(Input input, String[] claims, ClaimsAnalysis.Detail detail) {
        return spark.check(input, claims);
    }

    @Override
    public Estimates sample(Input input, Sampling sampling, String[] queries) {
        return spark.sample(input, sampling, queries);
    }

    @Override
    public void close() {
        spark.close();
    }

    /** The backend of one task, which has one core. */
    private static final class TaskBackend extends Backend {
        private final ClusterCalls.ShippedFiles shipped;
        private final String file;
        private final int index;

        TaskBackend(ClusterCalls.ShippedFiles shipped, String file, int index) {
            this.shipped = shipped;
            this.file = file;
            this.index = index;
        }

        @Override
        public boolean isTask() {
            return true;
        }

        @Override
        public List<String> files(String[] named) {
            return List.of(file);
        }

        @Override
        public ScenarioSource scenario(String name, Supplier<ScenarioSource> source) {
            return shipped.scenario(name, source);
        }

        @Override
        public SourceFiles sourceFiles() {
            return shipped.files;
        }

        @Override
        public ExitCode sweep(
                Invocation invocation,
                Input input,
                List<Map<String, String>> settings,
                Function<Input, ExitCode> action) {
            return super.sweep(invocation, input, List.of(settings.get(index)), action);
        }
    }
}
