package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Clause;
import dev.lodestar.lang.Mover;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives a step its effect: the paper's function M. */
final class Classifier {
    private final Reader reader;

    Classifier(Reader reader) {
        this.reader = reader;
    }

    /**
     * The effect of a step that does not end a stretch.
     *
     * @param written what the step stores in its cell, if it does
     * @param read the cells that it has read
     */
    Label classify(Task task, Memory memory, @Nullable Value written, Set<Integer> read) {
        try {
            Label label =
                    switch (task.effect()) {
                        case LOAD ->
                            task.isUnstable() ? loose(Mover.RIGHT) : access(task, task.subject(), memory, null);
                        // After the commit a failure could come from a thread that is later in the serial order.
                        case CAS ->
                            written == null && Phase.of(task) != Phase.COMMITTED
                                    ? loose(Mover.BOTH)
                                    : access(task, task.subject(), memory, written);
                        case STORE, FAA -> access(task, task.subject(), memory, written);
                        // It may block, so it is no left-mover.
                        case AWAIT -> reads(task, memory, read, Mover.RIGHT);
                        case FACT -> reads(task, memory, read, Mover.BOTH);
                        case ACQUIRE, CHOOSE, JOIN, JOIN_ALL -> Label.of(Mover.RIGHT);
                        case RELEASE, FLIP, UNIFORM -> Label.of(Mover.LEFT);
                        case ATOMIC -> Label.of(Mover.NON);
                        default -> Label.of(Mover.BOTH);
                    };
            if (task.role().atomic() == 0 || label.objection() != null) {
                return label;
            }
            boolean isLoose = label.standing() == Label.Standing.LOOSE;
            return new Label(Mover.BOTH, isLoose ? Label.Standing.LOOSE : Label.Standing.ENCLOSED, null, null);
        } catch (Trap trap) {
            return forbidden(requireNonNull(trap.getMessage()), task);
        }
    }

    private static Label loose(Mover mover) {
        return new Label(mover, Label.Standing.LOOSE, null, null);
    }

    /** The first clause that applies decides. A cell without any is claimed to be free of races. */
    private Label access(Task task, int cell, Memory memory, @Nullable Value written) {
        Ward ward = Ward.of(memory.load(cell));
        List<Value> movers = ward.clauses().stream()
                .filter(each -> !Ward.clauseOf(each).kind().isGuard())
                .toList();
        if (movers.isEmpty()) {
            return Label.of(Mover.BOTH);
        }
        Clause.Kind kind = written == null ? Clause.Kind.READ : Clause.Kind.WRITE;
        Value after = written == null ? ward.value() : written;
        for (Value closure : movers) {
            Clause clause = Ward.clauseOf(closure);
            if ((clause.kind() == kind || clause.kind() == Clause.Kind.ACCESS)
                    && reader.holds(closure, task.role(), memory, null, ward.value(), after, ward.index())) {
                return new Label(clause.mover(), Label.Standing.FIRM, clause, null);
            }
        }
        String clauses =
                movers.stream().map(each -> Ward.clauseOf(each).quoted()).collect(Collectors.joining(", "));
        String access = written == null ? "read" : "write of " + written + " over " + ward.value();
        return forbidden("no clause allows this " + access + "; the cell has " + clauses, task);
    }

    /** Several reads in one step move in the directions in which all of them do, and {@code most} does. */
    private Label reads(Task task, Memory memory, Set<Integer> read, Mover most) {
        Label label = Label.of(most);
        for (int cell : read) {
            Label each = access(task, cell, memory, null);
            if (each.objection() != null) {
                return each;
            } else if (label.mover() != Mover.NON) {
                label = new Label(label.mover().meet(each.mover()), each.standing(), each.clause(), null);
            }
        }
        return label;
    }

    private static Label forbidden(String message, Task task) {
        return Label.of(Mover.ERROR).objecting(Objection.Kind.ACCESS, message, task.span(), null);
    }
}
