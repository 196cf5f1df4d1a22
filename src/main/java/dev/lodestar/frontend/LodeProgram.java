package dev.lodestar.frontend;

import dev.lodestar.jvm.runtime.JvmOptions;
import dev.lodestar.jvm.runtime.Speculation;
import dev.lodestar.lode.Loader;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.logic.invariants.InvariantMonitor;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.LiveVariables;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.query.Setting;
import dev.lodestar.source.Source;
import dev.lodestar.source.Span;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .lode} file.
 *
 * @param given values that take the place of params; see {@link Instance#of}
 */
public record LodeProgram(Script script, Map<String, Value> given) implements FrontEnd {
    private static final int MOST_ELEMENTS = 16;
    private static final Pattern BRACKET = Pattern.compile("\\(\\*|\\*\\)");

    public static LodeProgram of(Source source) {
        return new LodeProgram(Loader.load(source), Map.of());
    }

    @Override
    public LodeProgram withParam(String name, String text) {
        return new LodeProgram(script.withParam(name, text), given);
    }

    @Override
    public boolean hasDefaults() {
        return true;
    }

    @Override
    public Instance define(Budget budget) {
        return Instance.of(script, given, InvariantMonitor.of(script), budget);
    }

    @Override
    public Executable compile(Instance definitions, Speculation.Mode mode, JvmOptions options, Budget budget) {
        return mode == Speculation.Mode.SAMPLED ? definitions.traced() : definitions;
    }

    @Override
    public Setting setting() {
        return Setting.LODE;
    }

    @Override
    public Path locate(Path model) {
        return model;
    }

    @Override
    public String noun() {
        return "cells";
    }

    @Override
    public void forEachField(List<Value> cells, BiConsumer<String, Value> action) {}

    @Override
    public boolean namesFields() {
        return false;
    }

    @Override
    public @Nullable Span line(Task task) {
        return null;
    }

    private static String content(Value place, List<Value> cells) {
        String content = Arrays.stream(LiveVariables.cellsOf(place))
                .limit(MOST_ELEMENTS)
                .mapToObj(cell -> cells.get(cell).toString())
                .collect(Collectors.joining("; "));
        return place instanceof Cell
                ? content
                : "[" + content + (place.cells().length > MOST_ELEMENTS ? "; ...]" : "]");
    }

    @Override
    public Map<String, String> reachedFrom(Map<String, Value> places, List<Value> cells) {
        Map<String, String> shown = new LinkedHashMap<>();
        places.forEach((name, place) -> shown.put(name, content(place, cells)));
        return shown;
    }

    @Override
    public ProgramText text() {
        Map<String, Source> files = new LinkedHashMap<>(Map.of(name(), script.source()));
        script.bodies()
                .forEach(body -> files.putIfAbsent(
                        body.span().source().name(), body.span().source()));
        return new ProgramText(false, openingComment(script.source().text().strip()), files);
    }

    /** Comments nest. */
    private static String openingComment(String text) {
        Matcher bracket = BRACKET.matcher(text);
        for (int depth = 0; text.startsWith("(*") && bracket.find(); ) {
            depth += bracket.group().equals("(*") ? 1 : -1;
            if (depth == 0) {
                return text.substring(2, bracket.start());
            }
        }
        return "";
    }
}
