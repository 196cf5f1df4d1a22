package dev.lodestar.logic.movers;

import dev.lodestar.lode.compile.Ghost;
import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.logic.Clauses;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of a call that has not returned, with the thread's log and mutexes at its entry.
 *
 * @param lateCall the place of the call, if that came after the commit of the caller's stretch
 */
record OpenCall(
        List<Value> clauses,
        Value log,
        Value held,
        @Nullable Span lateCall) {
    /** Innermost first. */
    static List<OpenCall> open(Task task) {
        return ((Compound) MoverMonitor.of(task).calls())
                .items().stream()
                        .map(item -> ((Compound) item).parts)
                        .map(parts -> new OpenCall(
                                ((Compound) parts[0]).items(),
                                parts[1],
                                parts[2],
                                ((Compound) parts[3]).head instanceof SuspensionSite call
                                        ? call.instruction().span()
                                        : null))
                        .toList();
    }

    static List<Clause> atomicClauses(Task task) {
        return open(task).stream()
                .flatMap(contract -> contract.of(Clause.Kind.ATOMIC).stream())
                .map(Clauses::of)
                .toList();
    }

    /** The monitor after a task's {@link Ghost#ENTER} or {@link Ghost#LEAVE}. */
    static MoverMonitor after(Task task) {
        MoverMonitor monitor = MoverMonitor.of(task);
        List<Value> calls = new ArrayList<>(((Compound) monitor.calls()).items());
        if (Ghost.ENTER.isNextIn(task)) {
            Compound caller = (Compound) task.frame.parts[task.frame.parts.length - 1];
            Value late = Phase.of(task) == Phase.COMMITTED ? new Compound(caller.head) : Compound.UNIT;
            calls.add(
                    0,
                    new Compound(
                            Tag.TUPLE,
                            task.operand(0),
                            monitor.log(),
                            task.context().mutexes(),
                            late));
        } else {
            calls.remove(0);
        }
        return monitor.inside(calls.isEmpty() ? Compound.UNIT : Compound.tuple(calls));
    }

    List<Value> of(Clause.Kind kind) {
        return clauses.stream()
                .filter(clause -> Clauses.of(clause).kind() == kind)
                .toList();
    }
}
