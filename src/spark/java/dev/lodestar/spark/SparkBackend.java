package dev.lodestar.spark;

import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Estimates;
import dev.lodestar.Limit;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Sampling;
import dev.lodestar.call.CheckCall;
import dev.lodestar.call.Internals;
import dev.lodestar.cli.Backend;
import dev.lodestar.cli.ExitCode;
import dev.lodestar.cli.Invocation;
import dev.lodestar.cli.Main;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.mdp.LimitReached;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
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
    public Program loadJava(String name, Supplier<ScenarioSource> source, Options options) {
        return spark.shipped().loadJava(name, source).with(options);
    }

    @Override
    public Program load(Path file, Options options) {
        return spark.shipped().load(file).with(options);
    }

    @Override
    public ExitCode sweep(
            Invocation invocation,
            Program program,
            List<Map<String, String>> settings,
            Function<Program, ExitCode> action) {
        warnings = warning -> tell(invocation, "warning: " + warning);
        if (settings.size() == 1) {
            return super.sweep(invocation, program, settings, action);
        }
        return spread(invocation, program, settings.size());
    }

    private static void tell(Invocation invocation, String line) {
        invocation.clearProgress();
        invocation.err.println(line);
        invocation.err.flush();
    }

    private ExitCode spread(Invocation invocation, Program program, int settings) {
        spark.shipped().addModels(program, invocation.all("-c"));
        ClusterCalls.Task<Integer, Printed> task = task(spark.shipped(), arguments, program.toString());
        ExitCode exit = ExitCode.ANSWERED;
        try {
            for (int from = 0; from < settings; ) {
                int to = Math.min(settings, from + WAVE * spark.shards(program));
                for (Printed printed :
                        spark.map(program, IntStream.range(from, to).boxed().toList(), task)) {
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
    public Bounds bounds(Program program, String[] queries) {
        return spark.bounds(program, queries);
    }

    @Override
    public List<Bounds> boundsUnderEach(Program program, String[] queries) {
        return Internals.get().call(program, call -> {
            throw ClusterCalls.onlyAdaptive();
        });
    }

    @Override
    public Checks check(Program program, String[] claims, CheckCall.Detail detail) {
        return spark.check(program, claims);
    }

    @Override
    public Estimates sample(Program program, Sampling sampling, String[] queries) {
        return spark.sample(program, Internals.get().settings(sampling), queries);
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
        public Program loadJava(String name, Supplier<ScenarioSource> source, Options options) {
            return shipped.loadJava(name, source).with(options.withJobs(1));
        }

        @Override
        public Program load(Path path, Options options) {
            return shipped.load(path).with(options.withJobs(1));
        }

        @Override
        public ExitCode sweep(
                Invocation invocation,
                Program program,
                List<Map<String, String>> settings,
                Function<Program, ExitCode> action) {
            return super.sweep(invocation, program, List.of(settings.get(index)), action);
        }
    }
}
