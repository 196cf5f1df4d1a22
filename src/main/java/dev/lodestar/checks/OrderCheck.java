package dev.lodestar.checks;

import static java.util.Objects.requireNonNull;

import dev.lodestar.explore.Action;
import dev.lodestar.explore.Crash;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.Position;
import dev.lodestar.explore.Strategy;
import dev.lodestar.lang.Span;
import dev.lodestar.machine.Instance;
import dev.lodestar.machine.Purpose;
import dev.lodestar.machine.Watch;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Decides {@code race_free} and {@code disentangled}, by a search of its own in which every thread has a {@link Watch}. */
final class OrderCheck {
    private OrderCheck() {}

    static Finding decide(Purpose kind, Analysis analysis) {
        Engine engine = analysis.engine();
        Instance instance = analysis.instance().compiledFor(kind);
        engine.budget().enter("watching");
        Explorer explorer = new Explorer(
                instance, engine.reduces() ? Strategy.SYMMETRIC : Strategy.PLAIN, null, engine.jobs(), engine.budget());
        Model model = explorer.exploreToFault();
        if (!model.canFault()) {
            String absent = kind == Purpose.RACES
                    ? "has two conflicting accesses that are unordered"
                    : "reads an object of a concurrent thread";
            return Finding.of(true, new Finding.ByRemark("no run " + absent));
        }
        List<Position> path = Crash.path(model, explorer.start());
        int begins = IntStream.range(0, path.size())
                .filter(index -> watched(path.get(index)).isPresent())
                .findFirst()
                .orElseThrow();
        List<Action> actions = path.get(path.size() - 1).actions();
        Action fault = actions.get(actions.size() - 1);
        List<Action> run = actions.subList(0, actions.size() - 1);
        Action second = run.stream()
                .filter(action -> action.thread() == fault.thread())
                .reduce((earlier, later) -> later)
                .orElseThrow();
        Span first = kind == Purpose.RACES
                ? path.get(begins).since(path.get(begins - 1)).get(0).task().span()
                : fault.task().span();
        return Finding.of(
                false, new Finding.ByConflict(kind, watched(path.get(begins)).orElseThrow(), first, second, run));
    }

    /** When the guess has just been made, only the watched thread is after the event. */
    private static Optional<Integer> watched(Position position) {
        return position.threads().entrySet().stream()
                .filter(thread ->
                        requireNonNull(thread.getValue().role().watch()).isAfter())
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
