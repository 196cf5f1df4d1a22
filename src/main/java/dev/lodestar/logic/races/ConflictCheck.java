package dev.lodestar.logic.races;

import dev.lodestar.explore.Engine;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.FaultTrace;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.compile.Purpose;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.source.Span;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides {@code race_free} and {@code disentangled}, by a search of its own in which every thread has an {@link OrderMonitor}. */
public final class ConflictCheck {
    /** An access or an allocation by one thread, and an access by another that does not come after it. */
    public record Conflict(Purpose kind, int firstThread, Span first, Action second, List<Action> run) {}

    private ConflictCheck() {}

    /** What it means that there is no conflict. */
    public static String remark(Purpose kind) {
        return kind == Purpose.RACES
                ? "no run has two conflicting accesses that are unordered"
                : "no run reads an object of a concurrent thread";
    }

    public static @Nullable Conflict find(Purpose kind, Instance program, Engine engine) {
        Instance instance = program.monitored(
                kind,
                (main, heap) -> new OrderMonitor(
                        kind, heap.allocate(Cell.Kind.REF, Compound.UNIT), false, false, OrderMonitor.NOBODY));
        engine.budget().enter("watching");
        Explorer explorer = new Explorer(
                instance,
                (interner, budget) -> new ConflictExpander(interner, instance.staticCells(), engine.reduces(), budget),
                engine.jobs(),
                engine.budget());
        Model model = explorer.exploreToFault();
        if (!model.canFault()) {
            return null;
        }
        List<TracePosition> path = FaultTrace.path(model, explorer.start());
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
        return new Conflict(kind, watched(path.get(begins)).orElseThrow(), first, second, run);
    }

    /** When the guess has just been made, only the watched thread is after the event. */
    private static Optional<Integer> watched(TracePosition position) {
        return position.threads().entrySet().stream()
                .filter(thread -> OrderMonitor.of(thread.getValue()).isAfter())
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
