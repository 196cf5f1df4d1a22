package dev.lodestar.machine;

import dev.lodestar.lang.Clause;
import dev.lodestar.lang.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of a call that has not returned, with the thread's journal and mutexes at its entry.
 *
 * @param lateCall the place of the call, if that came after the commit of the caller's stretch
 */
record Contract(
        List<Value> clauses,
        Value journal,
        Value held,
        @Nullable Span lateCall) {
    /** Innermost first. */
    static List<Contract> open(Role role) {
        return ((Compound) role.get(Ledger.CONTRACTS))
                .items().stream()
                        .map(item -> ((Compound) item).parts)
                        .map(parts -> new Contract(
                                ((Compound) parts[0]).items(),
                                parts[1],
                                parts[2],
                                ((Compound) parts[3]).head instanceof Site call
                                        ? call.instruction().span()
                                        : null))
                        .toList();
    }

    static List<Clause> atomicClauses(Role role) {
        return open(role).stream()
                .flatMap(contract -> contract.of(Clause.Kind.ATOMIC).stream())
                .map(Ward::clauseOf)
                .toList();
    }

    /** The role after a task's {@link Effect#ENTER} or {@link Effect#LEAVE}. */
    static Role after(Task task) {
        Role role = task.role();
        List<Value> calls = new ArrayList<>(((Compound) role.get(Ledger.CONTRACTS)).items());
        if (task.effect() == Effect.ENTER) {
            Compound caller = (Compound) task.frame.parts[task.frame.parts.length - 1];
            Value late = Phase.of(task) == Phase.COMMITTED ? new Compound(caller.head) : Compound.UNIT;
            calls.add(0, new Compound(Tag.TUPLE, task.operand(0), role.get(Ledger.JOURNAL), role.mutexes(), late));
        } else {
            calls.remove(0);
        }
        return role.with(Ledger.CONTRACTS, calls.isEmpty() ? Compound.UNIT : Compound.tuple(calls));
    }

    List<Value> of(Clause.Kind kind) {
        return clauses.stream()
                .filter(clause -> Ward.clauseOf(clause).kind() == kind)
                .toList();
    }
}
