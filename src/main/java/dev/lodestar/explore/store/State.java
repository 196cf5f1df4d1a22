package dev.lodestar.explore.store;

import dev.lodestar.machine.Deadlock;
import dev.lodestar.machine.Memory;
import dev.lodestar.machine.value.SizeLimit;
import dev.lodestar.machine.value.Value;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A global state, unpacked and reused. The main thread comes first. A state without threads is the end of a run: its
 * one cell holds the result, and after a fault it has none.
 */
public final class State implements Memory {
    public LocalState[] threads = new LocalState[8];
    public CellContent[] cells = new CellContent[8];
    public int threadCount;
    public int cellCount;

    /** Null except in a replay. */
    public @Nullable History history;

    public void resize(int threadsWanted, int cellsWanted) {
        if (threadsWanted > threads.length) {
            threads = Arrays.copyOf(threads, 2 * threadsWanted);
        }
        if (cellsWanted > cells.length) {
            cells = Arrays.copyOf(cells, 2 * cellsWanted);
        }
        threadCount = threadsWanted;
        cellCount = cellsWanted;
    }

    public void copyFrom(State other) {
        resize(other.threadCount, other.cellCount);
        System.arraycopy(other.threads, 0, threads, 0, threadCount);
        System.arraycopy(other.cells, 0, cells, 0, cellCount);
        history = other.history;
    }

    /** New threads go to the end, and those after a thread that returns move down. */
    public void apply(int thread, Branch branch) {
        for (int index = 0; index < branch.written().length; index++) {
            cells[branch.written()[index]] = branch.stored()[index];
        }
        if (branch.allocated().length + branch.spawned().length > 0) {
            append(branch.spawned(), branch.allocated());
            SizeLimit.THREADS.check(threadCount - 1L, threads[thread].task.span());
        }
        LocalState next = branch.next();
        if (next != null) {
            threads[thread] = next;
        } else {
            threadCount--;
            System.arraycopy(threads, thread + 1, threads, thread, threadCount - thread);
        }
        if (history != null) {
            history = history.after(thread, branch.event(), branch.spawned().length, next == null);
        }
    }

    public void append(LocalState[] spawned, CellContent[] allocated) {
        resize(threadCount + spawned.length, cellCount + allocated.length);
        System.arraycopy(spawned, 0, threads, threadCount - spawned.length, spawned.length);
        System.arraycopy(allocated, 0, cells, cellCount - allocated.length, allocated.length);
    }

    /** Moves a thread down to an earlier place. */
    public void insert(int from, int to) {
        LocalState moved = threads[from];
        for (int place = from; place > to; place--) {
            threads[place] = threads[place - 1];
        }
        threads[to] = moved;
        if (history != null) {
            history = history.reordered(from, to);
        }
    }

    /** The place of the thread that is inside {@code atomic}, or -1. */
    public int atomicThread() {
        for (int thread = 0; thread < threadCount; thread++) {
            if (threads[thread].isAtomic) {
                return thread;
            }
        }
        return -1;
    }

    /** Whether some of its threads wait for each other. */
    public boolean hasCycle() {
        for (int thread = 0; thread < threadCount; thread++) {
            if (threads[thread].mayCloseCycle) {
                return !Deadlock.cycle(
                                Arrays.stream(threads, 0, threadCount)
                                        .map(local -> local.task)
                                        .toList(),
                                this)
                        .isEmpty();
            }
        }
        return false;
    }

    public boolean isLike(State other) {
        return Arrays.equals(threads, 0, threadCount, other.threads, 0, other.threadCount)
                && Arrays.equals(cells, 0, cellCount, other.cells, 0, other.cellCount);
    }

    @Override
    public Value load(int cell) {
        return cells[cell].value;
    }

    @Override
    public int size() {
        return cellCount;
    }

    public boolean isFault() {
        return threadCount == 0 && cellCount == 0;
    }
}
