package dev.lodestar.logic.races;

import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.machine.ConcreteRun;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Looks for a race in every run, with vector clocks and without merging states. It is for tiny programs. */
final class VectorClocks {
    private record Access(int thread, int time, int cell, boolean writes) {}

    private final Stepper stepper = new Stepper(Budget.unlimited());
    private int stepsLeft = 20_000;

    /** Empty if there are too many runs. */
    static Optional<Boolean> races(String text) {
        Instance instance = LodeProgram.of(Source.of("it", text)).define(Budget.unlimited());
        VectorClocks search = new VectorClocks();
        boolean found = search.races(new ConcreteRun(instance.start(), Costs.NONE), Map.of(0, Map.of()), List.of());
        return (found || search.stepsLeft > 0) ? Optional.of(found) : Optional.empty();
    }

    /** The clocks are those of threads by name, and those of finished threads by the complement of their home cell. */
    private boolean races(ConcreteRun run, Map<Integer, Map<Integer, Integer>> clocks, List<Access> past) {
        for (Map.Entry<Integer, Task> thread : run.candidates().entrySet()) {
            Task task = thread.getValue();
            int name = thread.getKey();
            for (Move move : task.endsRun() || stepsLeft-- <= 0 ? List.<Move>of() : stepper.step(task, run.memory())) {
                Map<Integer, Integer> clock = new HashMap<>(clocks.get(name));
                clock.merge(name, 1, Integer::sum);
                List<Access> accesses = new ArrayList<>(past);
                if (task.access() != 0) {
                    Access access = new Access(name, clock.get(name), task.subject(), task.effect() != Effect.LOAD);
                    if (past.stream()
                            .anyMatch(other -> other.cell == access.cell
                                    && (other.writes || access.writes)
                                    && clock.getOrDefault(other.thread, 0) < other.time)) {
                        return true;
                    }
                    accesses.add(access);
                }
                Map<Integer, Map<Integer, Integer>> next = new HashMap<>(clocks);
                if (task.effect() == Effect.JOIN
                        || task.effect() == Effect.JOIN_ALL
                        || (task.effect() == Effect.EXIT && task.context().home() >= 0)) {
                    int home = ~(task.effect() == Effect.EXIT ? task.context().home() : task.subject());
                    clocks.getOrDefault(home, Map.of()).forEach((other, time) -> clock.merge(other, time, Math::max));
                    next.put(task.effect() == Effect.EXIT ? home : name, clock);
                }
                next.put(name, clock);
                ConcreteRun after = new ConcreteRun(run);
                after.apply(name, move);
                after.candidates().keySet().forEach(child -> next.putIfAbsent(child, clock));
                if (races(after, next, accesses)) {
                    return true;
                }
            }
        }
        return false;
    }
}
