package dev.lodestar;

import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Request;
import dev.lodestar.analysis.Settings;
import dev.lodestar.frontend.FrontEnd;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.source.Source;

/** For tests that look below the public records. */
public final class Analyses {
    private Analyses() {}

    public static Analysis of(String text, Scheduling schedulers, boolean reduces) {
        Input input = input(text).with(settings -> {
            settings.maxStates = 60_000;
            settings.reduces = reduces;
            settings.jobs = 1;
        });
        return new Request(input).under(schedulers);
    }

    public static Input input(String text) {
        return new Input(LodeProgram.of(Source.of("it", text)), new Settings());
    }

    public static Input input(Program program) {
        return program.input;
    }

    public static Program program(FrontEnd read) {
        return Program.loading(() -> read);
    }
}
