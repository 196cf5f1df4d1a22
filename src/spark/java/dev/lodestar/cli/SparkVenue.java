package dev.lodestar.cli;

import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Estimates;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Sampling;
import dev.lodestar.Spark;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code --spark}: a sweep has a task for each setting, and a single instance has the whole cluster. */
final class SparkVenue extends Venue {
    /** Output comes in waves of so many tasks for each shard. */
    private static final int WAVE = 4;

    private record Printed(int code, String out, String err) implements Serializable {}

    private final Spark spark;
    private final String[] arguments;
    private boolean hasPrinted;
    private Consumer<String> warnings = warning -> {};

    SparkVenue(String master, String[] arguments) {
        this.spark = new Spark(master, warning -> warnings.accept(warning));
        this.arguments = arguments;
    }

    @Override
    Program load(Path file, Options options) {
        return spark.parcel().load(file).with(options);
    }

    @Override
    Exit sweep(
            Invocation invocation,
            Program program,
            List<Map<String, String>> settings,
            Function<Program, Exit> action) {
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

    private Exit spread(Invocation invocation, Program program, int settings) {
        spark.parcel().addModels(program, invocation.all("-c"));
        Spark.Task<Integer, Printed> task = task(spark.parcel(), arguments, program.toString());
        Exit exit = Exit.ANSWERED;
        try {
            for (int from = 0; from < settings; ) {
                int to = Math.min(settings, from + WAVE * spark.shards(program));
                for (Printed printed :
                        spark.map(program, IntStream.range(from, to).boxed().toList(), task)) {
                    print(printed, invocation);
                    exit = exit.and(Stream.of(Exit.values())
                            .filter(each -> each.code == printed.code)
                            .findAny()
                            .orElseThrow());
                    if (exit == Exit.USAGE) {
                        return exit; // As on one machine, a mistake ends the file's sweep.
                    }
                }
                from = to;
            }
        } catch (LimitReached e) {
            if (e.kind() != LimitReached.Kind.TIME) {
                throw new UncheckedIOException(e.getMessage(), new IOException(e));
            }
            tell(invocation, "error: " + e.getMessage());
            return exit.and(Exit.UNDECIDED);
        }
        return exit;
    }

    private void print(Printed printed, Invocation invocation) {
        if (hasPrinted && !printed.out.isEmpty() && !invocation.has("--json")) {
            invocation.out.println();
        }
        hasPrinted |= !printed.out.isEmpty();
        invocation.out.append(printed.out).flush();
        invocation.err.append(printed.err).flush();
    }

    /** The same command line, for one setting of one file. */
    private static Spark.Task<Integer, Printed> task(Spark.Parcel parcel, String[] arguments, String file) {
        return index -> {
            StringWriter out = new StringWriter();
            StringWriter err = new StringWriter();
            int code = Main.run(
                    arguments,
                    new PrintWriter(out),
                    new PrintWriter(err),
                    false,
                    master -> new Seat(parcel, file, index));
            return new Printed(code, out.toString(), err.toString());
        };
    }

    @Override
    Bounds bounds(Program program, String[] queries) {
        return spark.bounds(program, queries);
    }

    @Override
    Checks check(Program program, String[] claims) {
        return spark.check(program, claims);
    }

    @Override
    Estimates sample(Program program, Sampling sampling, String[] queries) {
        return spark.sample(program, sampling, queries);
    }

    @Override
    public void close() {
        spark.close();
    }

    /** The venue of one task, which has one core. */
    private static final class Seat extends Venue {
        private final Spark.Parcel parcel;
        private final String file;
        private final int index;

        Seat(Spark.Parcel parcel, String file, int index) {
            this.parcel = parcel;
            this.file = file;
            this.index = index;
        }

        @Override
        List<String> files(String[] named) {
            return List.of(file);
        }

        @Override
        Program load(Path path, Options options) {
            return parcel.load(path).with(options.withJobs(1));
        }

        @Override
        Exit sweep(
                Invocation invocation,
                Program program,
                List<Map<String, String>> settings,
                Function<Program, Exit> action) {
            return super.sweep(invocation, program, List.of(settings.get(index)), action);
        }
    }
}
