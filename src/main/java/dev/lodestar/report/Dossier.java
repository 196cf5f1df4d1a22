package dev.lodestar.report;

import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Extreme;
import dev.lodestar.Program;
import dev.lodestar.Scheduler;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that a report says about one file.
 *
 * @param curves for each swept param, the bounds at each of its values, with the other params at rest
 */
public record Dossier(
        Checks checks, Bounds bounds, Bounds envelope, List<Scheduler> schedulers, Map<String, List<Bounds>> curves) {
    /** A param with several values is swept. One that the file lacks is passed over. */
    public static Dossier of(Program file, Map<String, List<String>> params) {
        Program program = file;
        for (String name : file.params()) {
            List<String> values = params.getOrDefault(name, List.of());
            program = values.size() == 1 ? program.withParam(name, values.get(0)) : program;
        }
        Checks checks = program.check();
        Bounds envelope = program.envelope();
        boolean hasMean =
                envelope.queries().stream().allMatch(range -> range.query().startsWith("P(result <="));
        Bounds bounds = hasMean || !program.queries().isEmpty()
                ? program.bounds()
                : new Bounds(envelope.exploration(), List.of(), Optional.empty());
        if (bounds.queries().isEmpty()) {
            return new Dossier(checks, bounds, envelope, List.of(), Map.of());
        }
        List<Scheduler> schedulers = new ArrayList<>();
        for (Extreme extreme :
                bounds.queries().get(0).isConstant() ? List.of(Extreme.MAX) : List.of(Extreme.MAX, Extreme.MIN)) {
            program.explain(extreme).scheduler().ifPresent(schedulers::add);
        }
        Map<String, List<Bounds>> curves = new LinkedHashMap<>();
        for (String name : file.params()) {
            List<String> values = params.getOrDefault(name, List.of());
            for (String value : values.size() > 1 ? values : List.<String>of()) {
                curves.computeIfAbsent(name, key -> new ArrayList<>())
                        .add(program.withParam(name, value).bounds());
            }
        }
        return new Dossier(checks, bounds, envelope, schedulers, curves);
    }

    String file() {
        return checks.exploration().file();
    }
}
