package dev.lodestar.cli;

import dev.lodestar.Sampling;
import dev.lodestar.Scheduling;
import dev.lodestar.source.Spelling;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The flags that commands share. */
final class Flags {
    static final String ALL = "all";

    private Flags() {}

    static void files(CommandSpec spec, String arity) {
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel("FILE")
                .index(arity.equals("1") ? "0" : "0..*")
                .arity(arity)
                .required(true)
                .type(String[].class)
                .description("A .lode program; or a Java scenario, as a .java file or the name of a class.")
                .build());
        spec.addOption(
                valued("PATH", String.class, "The jars and folders of a Java scenario's classes.", "--class-path"));
        spec.addOption(valued(
                "METHOD",
                String.class,
                "The static method that is the scenario. Default: run, or else main.",
                "--entry"));
        spec.addOption(flag("Ends a Java run when all threads that are no daemons have ended.", "--join-all"));
        spec.addOption(flag("Lets wait, await and park return for no reason, and a weak CAS fail.", "--spurious"));
        spec.addOption(flag("Runs the JDK's bytecode in place of the models that only save states.", "--interpret"));
    }

    static void query(CommandSpec spec) {
        spec.addOption(valued(
                "QUERY",
                String.class,
                "A query's name or text. Default: the file's first, else E(result).",
                "-q",
                "--query"));
    }

    static void queries(CommandSpec spec) {
        spec.addOption(repeated(
                "QUERY",
                "A query's name, or a text such as 'P(result > 3)'. Default: the file's, else E(result).",
                "-q",
                "--query"));
    }

    static void output(CommandSpec spec, String label, String description) {
        spec.addOption(valued(label, String.class, description, "-o", "--output").toBuilder()
                .required(true)
                .build());
    }

    static void common(CommandSpec spec) {
        spec.addOption(repeated(
                "NAME=EXPR",
                "Replaces a param. A list such as 4,8,16, or a range A..B or A..B:STEP, sweeps it over those values.",
                "-p",
                "--param"));
        spec.addOption(flag("Writes one JSON object on one line for each file and setting.", "--json"));
        spec.addOption(
                valued("SECONDS", Double.class, "Gives up after this long, for each file and setting.", "--timeout"));
    }

    static void search(CommandSpec spec) {
        common(spec);
        spec.addOption(flag("Schedules before every effect, and uses no symmetry.", "--no-reduce"));
        spec.addOption(valued("N", Integer.class, "Worker threads. Default: all cores.", "--jobs"));
        spec.addOption(valued("N", Long.class, "Gives up past this many states.", "--max-states"));
    }

    static void analysis(CommandSpec spec) {
        search(spec);
        spec.addOption(flag("Adds sizes, times, and what each reduction saved.", "--stats"));
        spec.addOption(flag("Gives guaranteed enclosures, in floating point.", "--float"));
        spec.addOption(valued(
                "WIDTH",
                Double.class,
                "Their width: relative, or absolute below 1. Default: 1e-6. Without --float, it also lets `bounds` leave out states that are less likely.",
                "--precision"));
    }

    static void drawing(CommandSpec spec, String schedulers, List<Sampling.Policy> policies) {
        spec.addOption(choice("NAME", policies, schedulers + ". Default: uniform.", "--scheduler")
                .build());
        spec.addOption(valued(
                "T,T,...",
                String.class,
                "The first turns of an oblivious scheduler, as `explain` prints them. Round-robin follows.",
                "--turns"));
        spec.addOption(valued("N", Long.class, "The same seed gives the same output. Default: 1.", "--seed"));
        spec.addOption(valued("N", Long.class, "Stops a run after this many steps. Default: 1000000.", "--max-steps"));
    }

    static void scheduler(CommandSpec spec, boolean mayBeAll) {
        List<String> names = Stream.concat(
                        Stream.of(Scheduling.values()).map(Spelling::of), mayBeAll ? Stream.of(ALL) : Stream.empty())
                .toList();
        spec.addOption(valued(
                        "NAME",
                        String.class,
                        "adaptive, oblivious, uniform or round-robin"
                                + (mayBeAll ? "; or all, for a table of the four" : "") + ". Default: adaptive.",
                        "--scheduler")
                .toBuilder()
                .completionCandidates(names)
                .build());
    }

    static void spark(CommandSpec spec) {
        spec.addOption(valued(
                "MASTER", String.class, "Runs on Apache Spark, as in 'local[*]' or spark://host:7077.", "--spark"));
    }

    static OptionSpec help() {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Shows this help.")
                .build();
    }

    static OptionSpec flag(String description, String name) {
        return OptionSpec.builder(name)
                .type(boolean.class)
                .description(description)
                .build();
    }

    static OptionSpec valued(String label, Class<?> type, String description, String... names) {
        return OptionSpec.builder(names)
                .paramLabel(label)
                .type(type)
                .description(description)
                .build();
    }

    static OptionSpec.Builder choice(String label, List<? extends Enum<?>> options, String description, String name) {
        return valued(label, String.class, description, name).toBuilder()
                .completionCandidates(options.stream().map(Spelling::of).toList());
    }

    static OptionSpec repeated(String label, String description, String... names) {
        return valued(label, String[].class, description, names);
    }
}
