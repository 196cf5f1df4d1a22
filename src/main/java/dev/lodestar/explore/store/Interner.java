package dev.lodestar.explore.store;

import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.DistributionTable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The local states, contents and distributions of one exploration. All workers share it. */
public final class Interner {
    public final DistributionTable distributions = new DistributionTable();

    private final Map<Task, LocalState> knownLocals = new HashMap<>();
    private final Map<Value, CellContent> knownContents = new HashMap<>();
    private volatile LocalState[] locals = new LocalState[64];
    private volatile CellContent[] contents = new CellContent[64];

    private final boolean needsUsage;
    private final @Nullable NonMovers nonMovers;
    private int mostCells;

    public Interner(boolean reduces, @Nullable NonMovers nonMovers) {
        this.nonMovers = reduces ? nonMovers : null;
        this.needsUsage = reduces;
    }

    public synchronized LocalState local(Task task) {
        LocalState local = knownLocals.get(task);
        if (local == null) {
            local = new LocalState(knownLocals.size(), task, needsUsage, nonMovers);
            knownLocals.put(task, local);
            mostCells = Math.max(mostCells, local.cells.length);
            locals = put(locals, local);
        }
        return local;
    }

    public synchronized CellContent content(Value value) {
        CellContent content = knownContents.get(value);
        if (content == null) {
            content = new CellContent(knownContents.size(), value);
            knownContents.put(value, content);
            contents = put(contents, content);
        }
        return content;
    }

    public LocalState[] locals(List<Task> tasks) {
        LocalState[] all = new LocalState[tasks.size()];
        for (int index = 0; index < all.length; index++) {
            all[index] = local(tasks.get(index));
        }
        return all;
    }

    public CellContent[] contents(Collection<Value> values) {
        CellContent[] all = new CellContent[values.size()];
        int index = 0;
        for (Value value : values) {
            all[index++] = content(value);
        }
        return all;
    }

    LocalState[] localsById() {
        return locals;
    }

    CellContent[] contentsById() {
        return contents;
    }

    /** The most cells that one local state holds. */
    public synchronized int mostCells() {
        return mostCells;
    }

    private static <T extends Interned> T[] put(T[] table, T item) {
        T[] roomy = item.id < table.length ? table : Arrays.copyOf(table, 2 * table.length);
        roomy[item.id] = item;
        return roomy;
    }
}
