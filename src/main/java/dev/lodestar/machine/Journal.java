package dev.lodestar.machine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a thread has written in its stretch. A contract speaks of the serial order, in which a stretch happens all at
 * once. So it sees the settled contents of memory with its own thread's journal played over them, and no other's.
 */
final class Journal implements Memory {
    /** Additions are kept as such, because those of two open stretches may commute. */
    private record Entry(Cell cell, boolean isAddition, Value operand) {
        Value over(Value earlier) {
            return isAddition && earlier instanceof Num number
                    ? new Num(number.value().add(Expect.number(operand)))
                    : operand;
        }
    }

    private final Memory memory;
    private final Map<Integer, Entry> entries;

    /** The memory as it is for a thread with this journal. */
    Journal(Value journal, Memory memory) {
        this.memory = memory;
        this.entries = entries(journal);
    }

    @Override
    public Value load(int cell) {
        Value settled = Ward.of(memory.load(cell)).settled();
        Entry entry = entries.get(cell);
        return entry == null ? settled : entry.over(settled);
    }

    @Override
    public int size() {
        return memory.size();
    }

    /** The role after the task's write, if it keeps a journal. */
    static Role noting(Task task, Value written, Role role) {
        if (!role.has(Ledger.JOURNAL)) {
            return role;
        }
        boolean isAddition = task.effect() == Effect.FAA;
        Map<Integer, Entry> entries = entries(role.get(Ledger.JOURNAL));
        entries.merge(
                task.subject(),
                new Entry((Cell) task.operand(0), isAddition, isAddition ? task.operand(1) : written),
                (first, second) ->
                        new Entry(first.cell, first.isAddition && second.isAddition, second.over(first.operand)));
        List<Compound> items = entries.values().stream()
                .map(entry -> new Compound(Tag.TUPLE, entry.cell, Compound.of(entry.isAddition), entry.operand))
                .toList();
        return role.with(Ledger.JOURNAL, Compound.list(items, Compound.NIL));
    }

    /** Ends the stretch: its writes become the settled contents. */
    static Role settle(Role role, Draft heap) {
        if (!role.has(Ledger.JOURNAL)) {
            return role;
        }
        entries(role.get(Ledger.JOURNAL)).forEach((cell, entry) -> {
            Ward ward = Ward.of(heap.load(cell));
            heap.store(
                    cell, ward.holding(ward.value(), entry.over(ward.settled())).toContent());
        });
        return role.with(Ledger.JOURNAL, Compound.NIL).with(Ledger.HELD, role.mutexes());
    }

    private static Map<Integer, Entry> entries(Value journal) {
        Map<Integer, Entry> entries = new LinkedHashMap<>();
        for (Value item : ((Compound) journal).items()) {
            Value[] parts = ((Compound) item).parts;
            entries.put(((Cell) parts[0]).name, new Entry((Cell) parts[0], Expect.truth(parts[1]), parts[2]));
        }
        return entries;
    }
}
