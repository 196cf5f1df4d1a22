package dev.lodestar.logic.movers;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.Mover;
import dev.lodestar.logic.Clauses;
import dev.lodestar.machine.Memory;
import dev.lodestar.machine.ReadOnlyEvaluator;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.AnnotatedContent;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives a step its effect: the paper's function M. */
record MoverClassifier(ReadOnlyEvaluator evaluator) {

    /**
     * The effect of a step that does not end a stretch.
     *
     * @param written what the step stores in its cell, if it does
     * @param read the cells that it has read
     */
    MoverLabel classify(Task task, Memory memory, @Nullable Value written, Set<Integer> read) {
        try {
            MoverLabel label =
                    switch (task.effect()) {
                        // An unstable read has a second operand to say so.
                        case LOAD ->
                            task.operandCount() > 1 ? loose(Mover.RIGHT) : access(task, task.subject(), memory, null);
                        // After the commit a failure could come from a thread that is later in the serial order.
                        case CAS ->
                            written == null && Phase.of(task) != Phase.COMMITTED
                                    ? loose(Mover.BOTH)
                                    : access(task, task.subject(), memory, written);
                        case STORE, FAA, SWAP -> access(task, task.subject(), memory, written);
                        // It may block, so it is no left-mover.
                        case AWAIT -> reads(task, memory, read, Mover.RIGHT);
                        case AWAIT_ATOMIC -> reads(task, memory, read, Mover.NON);
                        case FACT -> reads(task, memory, read, Mover.BOTH);
                        case ACQUIRE, CHOOSE, JOIN, JOIN_ALL -> MoverLabel.of(Mover.RIGHT);
                        case RELEASE, FLIP, UNIFORM, WEIGHTED -> MoverLabel.of(Mover.LEFT);
                        case ATOMIC -> MoverLabel.of(Mover.NON);
                        default -> MoverLabel.of(Mover.BOTH);
                    };
            if (task.context().atomic() == 0 || label.violation() != null) {
                return label;
            }
            boolean isLoose = label.standing() == MoverLabel.Standing.LOOSE;
            return new MoverLabel(
                    Mover.BOTH, isLoose ? MoverLabel.Standing.LOOSE : MoverLabel.Standing.ENCLOSED, null, null);
        } catch (Trap trap) {
            return forbidden(requireNonNull(trap.getMessage()), task);
        }
    }

    private static MoverLabel loose(Mover mover) {
        return new MoverLabel(mover, MoverLabel.Standing.LOOSE, null, null);
    }

    /** The first clause that applies decides. A cell without any is claimed to be free of races. */
    private MoverLabel access(Task task, int cell, Memory memory, @Nullable Value written) {
        AnnotatedContent annotated = AnnotatedContent.of(memory.load(cell));
        List<Value> movers = annotated.clauses().stream()
                .filter(each -> !Clauses.of(each).kind().isGuard())
                .toList();
        if (movers.isEmpty()) {
            return MoverLabel.of(Mover.BOTH);
        }
        Clause.Kind kind = written == null ? Clause.Kind.READ : Clause.Kind.WRITE;
        Value after = written == null ? annotated.value() : written;
        for (Value closure : movers) {
            Clause clause = Clauses.of(closure);
            if ((clause.kind() == kind || clause.kind() == Clause.Kind.ACCESS)
                    && Clauses.holds(
                            evaluator, closure, task.context(), memory, annotated.value(), after, annotated.index())) {
                return new MoverLabel(clause.mover(), MoverLabel.Standing.FIRM, clause, null);
            }
        }
        String clauses = movers.stream().map(each -> Clauses.of(each).quoted()).collect(Collectors.joining(", "));
        String access = written == null ? "read" : "write of " + written + " over " + annotated.value();
        return forbidden("no clause allows this " + access + "; the cell has " + clauses, task);
    }

    /** Several reads in one step move in the directions in which all of them do, and {@code most} does. */
    private MoverLabel reads(Task task, Memory memory, Set<Integer> read, Mover most) {
        MoverLabel label = MoverLabel.of(most);
        for (int cell : read) {
            MoverLabel each = access(task, cell, memory, null);
            if (each.violation() != null) {
                return each;
            } else if (label.mover() != Mover.NON) {
                label = new MoverLabel(label.mover().meet(each.mover()), each.standing(), each.clause(), null);
            }
        }
        return label;
    }

    private static MoverLabel forbidden(String message, Task task) {
        return MoverLabel.of(Mover.ERROR).violating(Violation.Kind.ACCESS, message, task.span(), null);
    }
}
