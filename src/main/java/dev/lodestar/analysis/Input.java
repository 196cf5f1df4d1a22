package dev.lodestar.analysis;

import dev.lodestar.Scheduling;
import dev.lodestar.frontend.FrontEnd;
import dev.lodestar.lode.Script;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A program with its params and its settings.
 *
 * @param replaced the params that the caller has given, as text
 */
public record Input(FrontEnd program, Map<String, String> replaced, Settings settings) {
    public Input(FrontEnd program, Settings settings) {
        this(program, Map.of(), settings);
    }

    public Input withParam(String name, String text) {
        Map<String, String> more = new LinkedHashMap<>(replaced);
        more.put(name, text);
        return new Input(program.withParam(name, text), more, settings);
    }

    public Input with(Consumer<Settings> change) {
        return new Input(program, replaced, settings.with(change));
    }

    public Input under(Scheduling kind) {
        return with(changed -> changed.schedulers = kind);
    }

    public Script script() {
        return program.script();
    }

    /** The limits run from here. */
    public <T> T request(Function<Request, T> work) {
        try (Request request = new Request(this)) {
            return work.apply(request);
        }
    }
}
