package dev.lodestar.logic.movers;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lodestar.lode.compile.Ghost;
import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.Mover;
import dev.lodestar.logic.Clauses;
import dev.lodestar.machine.Memory;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.Monitor;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.ReadOnlyEvaluator;
import dev.lodestar.machine.ReadRecorder;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.AnnotatedContent;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.List;

/** The instrumented semantics of Mover Logic: a thread's steps, each with its effect, and the phase that they lead to. */
final class MoverSteps {
    private final Monitor.Steps unmonitored;
    private final MoverClassifier classifier;

    MoverSteps(Monitor.Steps unmonitored, ReadOnlyEvaluator evaluator) {
        this.unmonitored = unmonitored;
        this.classifier = new MoverClassifier(evaluator);
    }

    /** A step that is blocked where it must not be has a move all the same, to carry the violation. */
    List<Move> step(Task task, Memory memory) {
        if (MoverMonitor.endsStretch(task)) {
            return close(task, memory);
        }
        if (Ghost.ENTER.isNextIn(task) || Ghost.LEAVE.isNextIn(task)) {
            return unmonitored.of(task.with(OpenCall.after(task)), memory);
        }
        ReadRecorder recorder = new ReadRecorder(memory);
        List<Move> moves = unmonitored.of(task, recorder);
        Value stored = moves.isEmpty() || task.access() == 0
                ? null
                : moves.get(0).heap().stored().get(task.subject());
        Value written = stored == null ? null : AnnotatedContent.valueOf(stored);
        MoverLabel label = population(task, memory) == 1
                ? MoverLabel.of(Mover.BOTH)
                : judged(classifier.classify(task, memory, written, recorder.read), task);
        if (moves.isEmpty() && label.violation() != null) {
            return List.of(standStill(task, new MemoryOverlay(memory)).labelled(label));
        }
        MoverMonitor monitor = MoverMonitor.of(task).in(Phase.of(task).after(label.mover()));
        if (written != null && monitor.keepsLog()) {
            monitor =
                    WriteLog.noting(task, written, monitor, memory, moves.get(0).heap());
        }
        List<Move> audited = new ArrayList<>();
        for (Move move : moves) {
            audited.add(move.to(requireNonNull(move.next()).with(monitor)).labelled(label));
        }
        return audited;
    }

    private static MoverLabel judged(MoverLabel label, Task task) {
        if (label.violation() != null) {
            return label;
        }
        String step = "`" + task.span().text() + "` is a " + label.mover().word();
        for (Clause clause : OpenCall.atomicClauses(task)) {
            if (!label.mover().isWithin(clause.mover())) {
                return label.violating(
                        Violation.Kind.ATOMICITY,
                        step + ", inside a function that is " + clause.quoted(),
                        task.span(),
                        null);
            }
        }
        if (Phase.of(task) != Phase.COMMITTED || label.mover().movesLeft()) {
            return label;
        }
        Span mend = task.span();
        String advice = "a `yield` before it would mend that";
        for (OpenCall call : OpenCall.open(task)) {
            for (Value atomic : call.of(Clause.Kind.ATOMIC)) {
                mend = requireNonNullElse(call.lateCall(), task.span());
                advice = call.lateCall() != null
                        ? "a `yield` before `" + mend.text() + "` would mend that"
                        : "a `yield` before it would mend that, but the function could not then be "
                                + Clauses.of(atomic).quoted();
            }
        }
        return label.violating(
                Violation.Kind.STRETCH, step + ", and comes after the commit of its stretch; " + advice, mend, mend);
    }

    /** A join may block, so the stretch before it ends in a step of its own. */
    private List<Move> close(Task task, Memory memory) {
        MemoryOverlay heap = new MemoryOverlay(memory);
        Task fresh = task.with(WriteLog.settle(task, heap).in(Phase.FRESH));
        Move move = task.effect().mayBlock()
                ? standStill(fresh, heap)
                : unmonitored.of(fresh, heap).get(0);
        int change = move.spawned().size() - (move.next() == null ? 1 : 0);
        if (change != 0) {
            move.heap().store(MoverMonitor.of(task).population().name, Num.of(population(task, memory) + change));
        }
        MoverLabel label = MoverLabel.of(Mover.YIELD);
        List<Clause> atomic = OpenCall.atomicClauses(task);
        if (!atomic.isEmpty() || task.context().atomic() > 0) {
            String inside = atomic.isEmpty()
                    ? "an `atomic` block"
                    : "a function that is " + atomic.get(0).quoted();
            label = label.violating(Violation.Kind.ATOMICITY, "this yields inside " + inside, task.span(), null);
        }
        return List.of(move.labelled(label));
    }

    private static Move standStill(Task task, MemoryOverlay heap) {
        return new Move(Rational.ONE, Compound.UNIT, task, heap, List.of());
    }

    private static long population(Task task, Memory memory) {
        return Expect.integer(memory.load(MoverMonitor.of(task).population().name))
                .longValue();
    }
}
