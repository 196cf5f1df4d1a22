package dev.lodestar.explore;

import dev.lodestar.machine.Task;
import dev.lodestar.machine.Value;
import dev.lodestar.mdp.Lotteries;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The local states, contents and lotteries of one exploration. All workers share it. */
final class Interner {
    final Lotteries lotteries = new Lotteries();

    private final Map<Task, Local> knownLocals = new HashMap<>();
    private final Map<Value, Content> knownContents = new HashMap<>();
    private volatile Local[] locals = new Local[64];
    private volatile Content[] contents = new Content[64];

    private final boolean needsUsage;
    private final @Nullable Obstacles obstacles;
    private int mostCells;

    Interner(Strategy strategy, @Nullable Obstacles obstacles) {
        this.obstacles = strategy == Strategy.REDUCED ? obstacles : null;
        this.needsUsage = strategy == Strategy.REDUCED;
    }

    synchronized Local local(Task task) {
        Local local = knownLocals.get(task);
        if (local == null) {
            local = new Local(knownLocals.size(), task, needsUsage, obstacles);
            knownLocals.put(task, local);
            mostCells = Math.max(mostCells, local.cells.length);
            locals = put(locals, local);
        }
        return local;
    }

    synchronized Content content(Value value) {
        Content content = knownContents.get(value);
        if (content == null) {
            content = new Content(knownContents.size(), value);
            knownContents.put(value, content);
            contents = put(contents, content);
        }
        return content;
    }

    Local[] locals(List<Task> tasks) {
        Local[] all = new Local[tasks.size()];
        for (int index = 0; index < all.length; index++) {
            all[index] = local(tasks.get(index));
        }
        return all;
    }

    Content[] contents(Collection<Value> values) {
        Content[] all = new Content[values.size()];
        int index = 0;
        for (Value value : values) {
            all[index++] = content(value);
        }
        return all;
    }

    Local[] localsById() {
        return locals;
    }

    Content[] contentsById() {
        return contents;
    }

    /** The most cells that one local state holds. */
    synchronized int mostCells() {
        return mostCells;
    }

    private static <T extends Interned> T[] put(T[] table, T item) {
        T[] roomy = item.id < table.length ? table : Arrays.copyOf(table, 2 * table.length);
        roomy[item.id] = item;
        return roomy;
    }
}
