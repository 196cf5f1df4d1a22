package dev.lodestar.analysis;

import dev.lodestar.Assumption;
import dev.lodestar.Exploration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lists of assumptions in answers. */
public final class Assumptions {
    private Assumptions() {}

    public static Stream<Assumption> of(Map<String, String> meanings) {
        return meanings.entrySet().stream().map(each -> new Assumption(each.getKey(), each.getValue()));
    }

    /** Each once, in the order of their names. */
    public static List<Assumption> union(Stream<Assumption> all) {
        return all.distinct().sorted(Comparator.comparing(Assumption::name)).toList();
    }

    /** Empty if there are none. */
    public static Optional<String> line(List<Assumption> assumes) {
        return assumes.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        assumes.stream().map(Assumption::toString).collect(Collectors.joining(", ", "Assumes: ", ".")));
    }

    /** For an answer that rests on more searches than the one that it shows. */
    public static Exploration in(Exploration shown, List<Assumption> assumes) {
        return new Exploration(
                shown.file(),
                shown.params(),
                shown.states(),
                shown.isSequential(),
                shown.outcome(),
                shown.statistics(),
                shown.scheduling(),
                shown.census(),
                assumes);
    }
}
