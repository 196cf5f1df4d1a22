package dev.lodestar.call;

import dev.lodestar.Bound;
import dev.lodestar.Execution;
import dev.lodestar.Extreme;
import dev.lodestar.Scheduler;
import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Explainer;
import dev.lodestar.analysis.OptimalScheduler;
import dev.lodestar.explore.ThreadName;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.jvm.runtime.JavaFields;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.LiveVariables;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.Optimum;
import dev.lodestar.query.Witness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an {@link OptimalScheduler} into a {@link Scheduler}. */
final class SchedulerRecords {
    private static final int MOST_ELEMENTS = 16;

    private SchedulerRecords() {}

    static Scheduler explain(Analysis analysis, Witness witness) {
        String query = witness.query();
        Extreme direction = witness.direction();
        if (witness.optimum() instanceof Optimum.Sequence best) {
            Scheduler.Sequence sequence = new Scheduler.Sequence(
                    best.turns().stream().map(ThreadName::toString).toList(),
                    best.reached().toBigFraction());
            return new Scheduler(
                    query,
                    direction,
                    Records.bound(best.extremum()),
                    List.of(),
                    List.of(),
                    Optional.empty(),
                    Optional.empty(),
                    Scheduling.OBLIVIOUS,
                    Optional.of(sequence),
                    Optional.ofNullable(witness.remark()));
        }
        OptimalScheduler found = Explainer.explain(
                witness,
                ((Optimum.Policy) witness.optimum()).solution(),
                analysis.instance().initialCost());
        return new Scheduler(
                query,
                direction,
                Records.bound(found.value()),
                found.decisions().stream()
                        .map(decision -> turn(decision, analysis))
                        .toList(),
                found.runs().stream().map(run -> run(run, found.decisions())).toList(),
                Optional.ofNullable(found.tree()).map(SchedulerRecords::node),
                Optional.ofNullable(found.loop())
                        .map(loop -> new Scheduler.Loop(
                                Records.steps(loop.wayIn()),
                                Records.steps(loop.round()),
                                Records.steps(loop.wayOut()))),
                Records.scheduling(analysis.engine()),
                Optional.empty(),
                Optional.ofNullable(witness.remark()));
    }

    private static Scheduler.Turn turn(OptimalScheduler.Decision decision, Analysis analysis) {
        TracePosition here = decision.position();
        Map<String, String> cells = new LinkedHashMap<>();
        Map<String, Value> objects = new LinkedHashMap<>();
        boolean isJava = analysis.subject().isJava();
        List<Scheduler.Waiting> threads = new ArrayList<>();
        here.threads().forEach((name, task) -> {
            Map<String, String> variables = new LinkedHashMap<>();
            LiveVariables.of(task).forEach((variable, value) -> {
                if (LiveVariables.cellsOf(value).length == 0) {
                    variables.put(variable, value.toString());
                } else if (isJava) {
                    objects.putIfAbsent(variable, value);
                } else {
                    String shown = content(value, here);
                    if (!cells.computeIfAbsent(variable, key -> shown).equals(shown)) {
                        variables.put("!" + variable, shown); // Another thread has another cell by this name.
                    }
                }
            });
            if (task.effect() != Effect.JOIN_ALL) {
                threads.add(new Scheduler.Waiting(
                        Records.step(pending(name, task, here, analysis.engine().budget()), false),
                        Collections.unmodifiableMap(variables)));
            }
        });
        if (isJava) {
            cells.putAll(JavaFields.reachedFrom(
                    objects,
                    IntStream.range(0, here.state.cellCount)
                            .mapToObj(here::content)
                            .toList()));
        }
        return new Scheduler.Turn(
                decision.visits().toBigFraction(),
                List.copyOf(threads),
                Collections.unmodifiableMap(cells),
                option(decision.chosen()),
                option(decision.worst()),
                Records.steps(here.actions()));
    }

    private static String content(Value place, TracePosition here) {
        String content = Arrays.stream(LiveVariables.cellsOf(place))
                .limit(MOST_ELEMENTS)
                .mapToObj(cell -> here.content(cell).toString())
                .collect(Collectors.joining("; "));
        return place instanceof Cell
                ? content
                : "[" + content + (place.cells().length > MOST_ELEMENTS ? "; ...]" : "]");
    }

    /** An access in Java tells its place and its value only when it is made, so it is tried. */
    private static Action pending(int thread, Task task, TracePosition here, Budget budget) {
        List<Move> moves = task.effect() == Effect.ACCESS ? new Stepper(budget).step(task, here.state) : List.of();
        return new Action(
                thread, task, moves.isEmpty() ? Compound.UNIT : moves.get(0).result());
    }

    private static Scheduler.Option option(OptimalScheduler.Option option) {
        Action first = option.actions().get(0);
        return new Scheduler.Option(
                Records.step(first, first.task().effect() == Effect.CHOOSE),
                exactly(option.value()),
                Records.steps(option.actions()));
    }

    /** No step is folded across its decision, so it starts with the steps that lead there. */
    private static Execution run(OptimalScheduler.Run run, List<OptimalScheduler.Decision> decisions) {
        List<Action> actions = run.actions();
        int before =
                decisions.isEmpty() ? 0 : decisions.get(0).position().actions().size();
        return new Execution(
                Stream.of(actions.subList(0, before), actions.subList(before, actions.size()))
                        .flatMap(part -> Records.steps(part).stream())
                        .toList(),
                text(run.result()),
                run.cost().ticks().toBigFraction(),
                Optional.of(run.probability().toBigFraction()),
                run.isEndless() ? Optional.of(Termination.NEVER) : Optional.empty(),
                Records.charges(run.cost()));
    }

    private static Scheduler.Node node(OptimalScheduler.Node node) {
        return new Scheduler.Node(
                node.probability().toBigFraction(),
                Records.steps(node.actions()),
                exactly(node.value()),
                text(node.result()),
                node.children().stream().map(SchedulerRecords::node).toList());
    }

    private static Optional<String> text(@Nullable Value result) {
        return Optional.ofNullable(result).map(Value::toString);
    }

    private static Bound exactly(Rational value) {
        return Records.bound(new Enclosure(value, value));
    }
}
