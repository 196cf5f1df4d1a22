package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lodestar.lang.Clause;
import dev.lodestar.lang.Mover;
import dev.lodestar.lang.Span;
import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.List;

/** The instrumented semantics of Mover Logic: a thread's steps, each with its effect, and the phase that they lead to. */
final class Auditor {
    private final Stepper stepper;
    private final Classifier classifier;

    Auditor(Stepper stepper, Reader reader) {
        this.stepper = stepper;
        this.classifier = new Classifier(reader);
    }

    /** A step that is blocked where it must not be has a move all the same, to carry the objection. */
    List<Move> step(Task task, Memory memory) {
        if (task.endsStretch()) {
            return close(task, memory);
        }
        if (task.effect() == Effect.ENTER || task.effect() == Effect.LEAVE) {
            return stepper.perform(task.with(Contract.after(task)), memory);
        }
        Tap tap = new Tap(memory);
        List<Move> moves = stepper.perform(task, tap);
        Value stored = moves.isEmpty() || task.access() == 0
                ? null
                : moves.get(0).heap().stored().get(task.subject());
        Value written = stored == null ? null : Ward.valueOf(stored);
        Label label = population(task, memory) == 1
                ? Label.of(Mover.BOTH)
                : judged(classifier.classify(task, memory, written, tap.read), task);
        if (moves.isEmpty() && label.objection() != null) {
            return List.of(standStill(task, new Draft(memory)).labelled(label));
        }
        Value phase = Phase.of(task).after(label.mover()).toValue();
        List<Move> audited = new ArrayList<>();
        for (Move move : moves) {
            Task next = requireNonNull(move.next());
            Role role = next.role().with(Ledger.PHASE, phase);
            audited.add(move.to(next.with(written == null ? role : Journal.noting(task, written, role)))
                    .labelled(label));
        }
        return audited;
    }

    private static Label judged(Label label, Task task) {
        if (label.objection() != null) {
            return label;
        }
        String step = "`" + task.span().text() + "` is a " + label.mover().word();
        for (Clause clause : Contract.atomicClauses(task.role())) {
            if (!label.mover().isWithin(clause.mover())) {
                return label.objecting(
                        Objection.Kind.ATOMICITY,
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
        for (Contract call : Contract.open(task.role())) {
            for (Value atomic : call.of(Clause.Kind.ATOMIC)) {
                mend = requireNonNullElse(call.lateCall(), task.span());
                advice = call.lateCall() != null
                        ? "a `yield` before `" + mend.text() + "` would mend that"
                        : "a `yield` before it would mend that, but the function could not then be "
                                + Ward.clauseOf(atomic).quoted();
            }
        }
        return label.objecting(
                Objection.Kind.STRETCH, step + ", and comes after the commit of its stretch; " + advice, mend, mend);
    }

    /** A join may block, so the stretch before it ends in a step of its own. */
    private List<Move> close(Task task, Memory memory) {
        Draft heap = new Draft(memory);
        Task fresh = task.with(Journal.settle(task.role(), heap).with(Ledger.PHASE, Phase.FRESH.toValue()));
        Move move = task.effect().mayBlock()
                ? standStill(fresh, heap)
                : stepper.perform(fresh, heap).get(0);
        int change = move.spawned().size() - (move.next() == null ? 1 : 0);
        if (change != 0) {
            move.heap().store(census(task), Num.of(population(task, memory) + change));
        }
        Label label = Label.of(Mover.YIELD);
        List<Clause> atomic = Contract.atomicClauses(task.role());
        if (!atomic.isEmpty() || task.role().atomic() > 0) {
            String inside = atomic.isEmpty()
                    ? "an `atomic` block"
                    : "a function that is " + atomic.get(0).quoted();
            label = label.objecting(Objection.Kind.ATOMICITY, "this yields inside " + inside, task.span(), null);
        }
        return List.of(move.labelled(label));
    }

    private static Move standStill(Task task, Draft heap) {
        return new Move(Rational.ONE, Compound.UNIT, task, heap, List.of());
    }

    private static long population(Task task, Memory memory) {
        return Expect.integer(memory.load(census(task))).longValue();
    }

    private static int census(Task task) {
        return ((Cell) task.role().get(Ledger.CENSUS)).name;
    }
}
