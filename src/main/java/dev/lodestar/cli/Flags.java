package dev.lodestar.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The flags that commands share. */
final class Flags {
    private Flags() {}

    static void files(CommandSpec spec, String arity) {
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel("FILE")
                .index(arity.equals("1") ? "0" : "0..*")
                .arity(arity)
                .required(true)
                .type(String[].class)
                .description("A .lode program.")
                .build());
    }

    static void analysis(CommandSpec spec) {
        spec.addOption(
                repeated("NAME=EXPR", "Replaces a param. NAME=A..B sweeps it over those integers.", "-p", "--param"));
        spec.addOption(flag("Writes one JSON object on one line for each file and setting.", "--json"));
        spec.addOption(flag("Adds sizes, times, and what each reduction saved.", "--stats"));
        spec.addOption(flag("Gives guaranteed enclosures, in floating point.", "--float"));
        spec.addOption(valued(
                "WIDTH",
                Double.class,
                "Their width: relative, or absolute below 1. Default: 1e-6. Implies --float.",
                "--precision"));
        spec.addOption(flag("Schedules before every effect, and uses no symmetry.", "--no-reduce"));
        spec.addOption(valued("N", Integer.class, "Worker threads. Default: all cores.", "--jobs"));
        spec.addOption(valued("N", Long.class, "Gives up past this many states.", "--max-states"));
        spec.addOption(
                valued("SECONDS", Double.class, "Gives up after this long, for each file and setting.", "--timeout"));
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

    static OptionSpec repeated(String label, String description, String... names) {
        return valued(label, String[].class, description, names);
    }
}
