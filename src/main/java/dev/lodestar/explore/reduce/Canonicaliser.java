package dev.lodestar.explore.reduce;

import dev.lodestar.explore.store.BitBuffer;
import dev.lodestar.explore.store.CellContent;
import dev.lodestar.explore.store.Interned;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.explore.store.VectorTable;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Renaming;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts a state's threads, drops the cells that they cannot reach, and names the others in the order in which they do.
 * Any order of threads is sound; a good one gives equal forms to states that differ only in names.
 */
public final class Canonicaliser {
    private static final int SIGNATURE_DEPTH = 3;
    private static final int SIGNATURE_WIDTH = 8;

    private final Interner interner;
    private final int staticCells;
    private final boolean sortsThreads;

    /** What an unreachable static cell holds. */
    private final CellContent blank;

    /** Each cell's new name, or -1. */
    private int[] names = {};

    /** The cells reached so far; those before {@link #scanned} have had their contents looked at. */
    private int[] queue = {};

    private int reached;
    private int scanned;
    private int nextName;
    private boolean renames;
    private CellContent[] spare = {};

    /** The renamings done so far. A key is an item and the new names of its cells. */
    private final VectorTable keys = new VectorTable();

    private final List<Interned> renamed = new ArrayList<>();
    private final BitBuffer key = new BitBuffer();

    public Canonicaliser(Interner interner, int staticCells, boolean sortsThreads) {
        this.interner = interner;
        this.staticCells = staticCells;
        this.sortsThreads = sortsThreads;
        this.blank = interner.content(Compound.UNIT);
    }

    public void canonicalise(State state) {
        if (state.threads[0].isTransient()) {
            state.threads[0] = interner.local(state.threads[0].task);
        }
        if (names.length < state.cellCount) {
            names = new int[2 * state.cellCount];
            queue = new int[2 * state.cellCount];
            spare = new CellContent[2 * state.cellCount];
        }
        for (int cell = 0; cell < state.cellCount; cell++) {
            names[cell] = -1;
        }
        reached = 0;
        scanned = 0;
        nextName = staticCells;
        renames = false;
        traverse(state, state.threads[0]);
        if (sortsThreads) {
            sort(state);
        }
        for (int thread = 1; thread < state.threadCount && reached < state.cellCount; thread++) {
            traverse(state, state.threads[thread]);
        }
        if (renames || reached < state.cellCount) {
            rename(state);
        }
    }

    private void traverse(State state, LocalState root) {
        name(root.cells);
        while (scanned < reached) {
            name(state.cells[queue[scanned++]].cells);
        }
    }

    private void name(int[] cells) {
        for (int cell : cells) {
            if (names[cell] < 0) {
                names[cell] = cell < staticCells ? cell : nextName++;
                renames |= names[cell] != cell;
                queue[reached++] = cell;
            }
        }
    }

    /** By insertion, because a step leaves the threads almost sorted. */
    private void sort(State state) {
        LocalState[] threads = state.threads;
        for (int from = 2; from < state.threadCount; from++) {
            if (threads[from].shape > threads[from - 1].shape || threads[from] == threads[from - 1]) {
                continue;
            }
            int to = from;
            while (to > 1 && precedes(state, threads[from], threads[to - 1])) {
                to--;
            }
            if (to < from) {
                state.insert(from, to);
            }
        }
    }

    private boolean precedes(State state, LocalState one, LocalState two) {
        if (one.shape != two.shape) {
            return one.shape < two.shape;
        }
        return one != two && signature(state, one, SIGNATURE_DEPTH) < signature(state, two, SIGNATURE_DEPTH);
    }

    /** Tells threads of one shape apart: by the names that their cells have so far, or else by what those hold. */
    private long signature(State state, Interned item, int depth) {
        long signature = item.shape;
        int width = depth == SIGNATURE_DEPTH ? item.cells.length : Math.min(item.cells.length, SIGNATURE_WIDTH);
        for (int index = 0; depth > 0 && index < width; index++) {
            int cell = item.cells[index];
            int name = cell < staticCells ? cell : names[cell];
            signature =
                    HashCommon.mix(signature + 1) + (name >= 0 ? name : signature(state, state.cells[cell], depth - 1));
        }
        return signature;
    }

    private void rename(State state) {
        Arrays.fill(spare, 0, staticCells, blank);
        for (int index = 0; index < reached; index++) {
            CellContent content = state.cells[queue[index]];
            spare[names[queue[index]]] = keeps(content.cells) ? content : (CellContent) renamed(content);
        }
        System.arraycopy(spare, 0, state.cells, 0, nextName);
        state.cellCount = nextName;
        for (int thread = 0; thread < state.threadCount; thread++) {
            LocalState local = state.threads[thread];
            if (!keeps(local.cells) || !keeps(local.held)) {
                state.threads[thread] = (LocalState) renamed(local);
            }
        }
    }

    private boolean keeps(int[] cells) {
        for (int cell : cells) {
            if (names[cell] != cell) {
                return false;
            }
        }
        return true;
    }

    private Interned renamed(Interned item) {
        int width = BitBuffer.width(nextName);
        key.seek(0);
        key.reserve(item.cells.length + (item instanceof LocalState local ? local.held.length : 0) + 3);
        key.write(item.id, 31);
        key.write(2 * width + (item instanceof LocalState ? 1 : 0), 6);
        for (int cell : item.cells) {
            key.write(names[cell], width);
        }
        if (item instanceof LocalState local) {
            for (int mutex : local.held) {
                key.write(names[mutex] + 1, width);
            }
        }
        key.finish();
        int index = keys.intern(key);
        if (index == renamed.size()) {
            Renaming renaming = new Renaming(name -> names[name]);
            renamed.add(
                    item instanceof LocalState local
                            ? interner.local(local.task.renamed(renaming))
                            : interner.content(renaming.apply(((CellContent) item).value)));
        }
        return renamed.get(index);
    }
}
