package dev.lodestar.analysis;

import dev.lodestar.Scheduler;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.frontend.FrontEnd;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.LiveVariables;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a scheduler sees at one point of a run: each thread with its variables, and the memory that those lead to. */
final class Snapshot {
    final List<Scheduler.Waiting> threads = new ArrayList<>();
    final Map<String, String> cells = new LinkedHashMap<>();

    Snapshot(TracePosition here, FrontEnd program, Budget budget) {
        List<Value> memory =
                IntStream.range(0, here.state.cellCount).mapToObj(here::content).toList();
        Map<String, Value> objects = new LinkedHashMap<>();
        here.threads().forEach((name, task) -> {
            Map<String, String> variables = new LinkedHashMap<>();
            LiveVariables.of(task).forEach((variable, value) -> {
                if (LiveVariables.cellsOf(value).length == 0) {
                    variables.put(variable, value.toString());
                } else if (program.namesFields()) {
                    objects.putIfAbsent(variable, value);
                } else {
                    program.reachedFrom(Map.of(variable, value), memory).forEach((key, shown) -> {
                        if (!cells.computeIfAbsent(key, absent -> shown).equals(shown)) {
                            variables.put("!" + key, shown); // Another thread has another cell by this name.
                        }
                    });
                }
            });
            if (task.effect() != Effect.JOIN_ALL) {
                // An access in Java tells its place and its value only when it is made, so it is tried.
                List<Move> moves =
                        task.effect() == Effect.ACCESS ? new Stepper(budget).step(task, here.state) : List.of();
                Action pending = new Action(
                        name,
                        task,
                        moves.isEmpty() ? Compound.UNIT : moves.get(0).result());
                threads.add(new Scheduler.Waiting(Steps.of(pending, false), Collections.unmodifiableMap(variables)));
            }
        });
        cells.putAll(program.reachedFrom(objects, memory));
    }
}
