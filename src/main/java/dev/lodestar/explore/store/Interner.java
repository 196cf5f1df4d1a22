package dev.lodestar.explore.store;

import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.SuspensionSite;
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

    /** Fewer local states than this take too little memory to be worth sharing their parts. */
    private static final int SHARES_FROM = 4096;

    private static final LocalState[] NO_LOCALS = {};
    private static final CellContent[] NO_CONTENTS = {};

    private final HashIndex knownLocals = new HashIndex();
    private final SharedParts parts = new SharedParts();
    private final Map<Value, CellContent> knownContents = new HashMap<>();
    private volatile LocalState[] locals = new LocalState[64];
    private volatile CellContent[] contents = new CellContent[64];

    final boolean reduces;
    private final @Nullable NonMovers nonMovers;
    private volatile int mostCells;

    public Interner(boolean reduces, @Nullable NonMovers nonMovers) {
        this.nonMovers = reduces ? nonMovers : null;
        this.reduces = reduces;
    }

    public LocalState local(Task task) {
        int hash = task.hashCode();
        synchronized (this) {
            LocalState[] known = locals;
            int slot = knownLocals.first(hash);
            for (; knownLocals.id(slot) >= 0; slot = knownLocals.next(slot, hash)) {
                if (known[knownLocals.id(slot)].task.equals(task)) {
                    return known[knownLocals.id(slot)];
                }
            }
            LocalState local = create(knownLocals.size(), knownLocals.size() < SHARES_FROM ? task : shared(task));
            locals = put(known, local);
            knownLocals.add(slot, hash);
            return local;
        }
    }

    private Task shared(Task task) {
        return task.frame.head instanceof SuspensionSite
                ? Task.suspended(parts.share(task.frame), task.depth, task.context(), task.footprint)
                : task;
    }

    /** One that is not interned, unless the transition is sure to end there. */
    LocalState transientLocal(Task task) {
        return task.effect() == Effect.CHOOSE ? local(task) : create(LocalState.TRANSIENT, task);
    }

    private LocalState create(int id, Task task) {
        LocalState local = new LocalState(id, task, reduces, nonMovers);
        if (local.cells.length > mostCells) {
            synchronized (this) {
                mostCells = Math.max(mostCells, local.cells.length);
            }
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
        LocalState[] all = tasks.isEmpty() ? NO_LOCALS : new LocalState[tasks.size()];
        for (int index = 0; index < all.length; index++) {
            all[index] = local(tasks.get(index));
        }
        return all;
    }

    public CellContent[] contents(Collection<Value> values) {
        if (values.isEmpty()) {
            return NO_CONTENTS;
        }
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
    public int mostCells() {
        return mostCells;
    }

    private static <T extends Interned> T[] put(T[] table, T item) {
        T[] roomy = item.id < table.length ? table : Arrays.copyOf(table, 2 * table.length);
        roomy[item.id] = item;
        return roomy;
    }
}
