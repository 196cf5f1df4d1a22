package dev.lodestar.logic.movers;

import dev.lodestar.machine.Memory;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.AnnotatedContent;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a thread has written in its stretch. A contract speaks of the serial order, in which a stretch happens all at
 * once. So it sees the settled contents of memory with its own thread's log played over them, and no other's.
 */
final class WriteLog implements Memory {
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

    /** The memory as it is for a thread with this log. */
    WriteLog(Value log, Memory memory) {
        this.memory = memory;
        this.entries = entries(log);
    }

    @Override
    public Value load(int cell) {
        Value settled = settled(memory.load(cell));
        Entry entry = entries.get(cell);
        return entry == null ? settled : entry.over(settled);
    }

    @Override
    public int size() {
        return memory.size();
    }

    /** The content as of the last stretch that has ended. It stands in the cell's note while it differs from the present one. */
    private static Value settled(Value content) {
        AnnotatedContent annotated = AnnotatedContent.of(content);
        return annotated.note().equals(Compound.UNIT) ? annotated.value() : ((Compound) annotated.note()).parts[0];
    }

    private static void storeSettled(MemoryOverlay heap, int cell, Value settled) {
        AnnotatedContent annotated = AnnotatedContent.of(heap.load(cell));
        heap.store(
                cell,
                annotated
                        .noting(settled.equals(annotated.value()) ? Compound.UNIT : new Compound(Tag.TUPLE, settled))
                        .toContent());
    }

    /** The monitor after the task's write, which leaves the settled content as it was. */
    static MoverMonitor noting(Task task, Value written, MoverMonitor monitor, Memory before, MemoryOverlay after) {
        storeSettled(after, task.subject(), settled(before.load(task.subject())));
        boolean isAddition = task.effect() == Effect.FAA;
        Map<Integer, Entry> entries = entries(monitor.log());
        entries.merge(
                task.subject(),
                new Entry((Cell) task.operand(0), isAddition, isAddition ? task.operand(1) : written),
                (first, second) ->
                        new Entry(first.cell, first.isAddition && second.isAddition, second.over(first.operand)));
        List<Compound> items = entries.values().stream()
                .map(entry -> new Compound(Tag.TUPLE, entry.cell, Compound.of(entry.isAddition), entry.operand))
                .toList();
        return monitor.logging(Compound.list(items, Compound.NIL), monitor.held());
    }

    /** Ends the stretch: its writes become the settled contents. */
    static MoverMonitor settle(Task task, MemoryOverlay heap) {
        MoverMonitor monitor = MoverMonitor.of(task);
        entries(monitor.log()).forEach((cell, entry) -> storeSettled(heap, cell, entry.over(settled(heap.load(cell)))));
        return monitor.keepsLog() ? monitor.logging(Compound.NIL, task.context().mutexes()) : monitor;
    }

    private static Map<Integer, Entry> entries(Value log) {
        Map<Integer, Entry> entries = new LinkedHashMap<>();
        for (Value item : ((Compound) log).items()) {
            Value[] parts = ((Compound) item).parts;
            entries.put(((Cell) parts[0]).name, new Entry((Cell) parts[0], Expect.truth(parts[1]), parts[2]));
        }
        return entries;
    }
}
