package dev.lodestar.frontend;

import dev.lodestar.jvm.JavaScenario;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.jvm.runtime.JavaFields;
import dev.lodestar.jvm.runtime.JvmOptions;
import dev.lodestar.jvm.runtime.Speculation;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Definition;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.query.Setting;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceFiles;
import dev.lodestar.source.Span;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * A Java scenario.
 *
 * @param script it declares the entry's params, each of them {@code ()} until it is given, and nothing else
 */
public record JavaProgram(JavaScenario scenario, Script script) implements FrontEnd {
    private static final Pattern CLASS_COMMENT =
            Pattern.compile("^/\\*\\*(.*?)\\*/", Pattern.DOTALL | Pattern.MULTILINE);

    public static JavaProgram of(JavaScenario scenario) {
        Span span = new Span(Source.of(scenario.name(), ""), 0, 0);
        List<Definition> params = scenario.params().stream()
                .<Definition>map(param -> new Definition.Param(new Variable(param, span), new Expr.Unit(span)))
                .toList();
        return new JavaProgram(scenario, new Script(span.source(), params, List.of(), List.of()));
    }

    @Override
    public JavaProgram withParam(String name, String text) {
        return new JavaProgram(scenario, script.withParam(name, text));
    }

    @Override
    public boolean hasDefaults() {
        return false;
    }

    @Override
    public Instance define(Budget budget) {
        return new LodeProgram(script, Map.of()).define(budget);
    }

    @Override
    public Executable compile(Instance definitions, Speculation.Mode mode, JvmOptions options, Budget budget) {
        return scenario.instance(definitions.params(), options, mode, budget);
    }

    @Override
    public Setting setting() {
        return Setting.JAVA;
    }

    /** Relative to the working directory, or else to its source file. */
    @Override
    public Path locate(Path model) {
        Path beside = ScenarioSource.isJavaFile(name()) ? Path.of(name()).resolveSibling(model) : model;
        return !Files.exists(model) && Files.exists(beside) ? beside : model;
    }

    @Override
    public String noun() {
        return "objects";
    }

    @Override
    public void forEachField(List<Value> cells, BiConsumer<String, Value> action) {
        JavaFields.forEach(cells, action);
    }

    @Override
    public boolean namesFields() {
        return true;
    }

    @Override
    public Span line(Task task) {
        return new Action(0, task, Compound.UNIT).place();
    }

    @Override
    public Map<String, String> reachedFrom(Map<String, Value> places, List<Value> cells) {
        return JavaFields.reachedFrom(places, cells);
    }

    @Override
    public ProgramText text() {
        if (!ScenarioSource.isJavaFile(name())) {
            return new ProgramText(true, "", Map.of());
        }
        Source own = Source.read(SourceFiles.DISK, Path.of(name()));
        String comment = CLASS_COMMENT
                .matcher(own.text())
                .results()
                .map(match -> match.group(1))
                .findFirst()
                .orElse("");
        return new ProgramText(true, comment, Map.of(name(), own));
    }
}
