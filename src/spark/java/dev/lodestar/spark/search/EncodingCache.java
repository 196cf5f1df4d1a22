package dev.lodestar.spark.search;

import dev.lodestar.explore.store.CellContent;
import dev.lodestar.explore.store.Interned;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.spark.codec.Codec;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The canonical bytes of one interner's items, worked out once for each. */
final class EncodingCache {
    private record Entry(byte[] bytes, long hash) {}

    private final Interner interner;
    private final Codec codec;

    /** By an item's {@link #key}. */
    private @Nullable Entry[] entries = new Entry[64];

    EncodingCache(Interner interner, Codec codec) {
        this.interner = interner;
        this.codec = codec;
    }

    /** Locals and contents count their ids apart. */
    static int key(Interned item) {
        return 2 * item.id + (item instanceof LocalState ? 1 : 0);
    }

    byte[] bytes(Interned item) {
        return entry(item).bytes;
    }

    Interned item(byte[] bytes, boolean isLocal) {
        Interned item = isLocal ? interner.local(codec.task(bytes)) : interner.content(codec.value(bytes));
        note(item, bytes);
        return item;
    }

    /** It depends on the state's canonical bytes alone. */
    long hash(State state) {
        long hash = state.threadCount;
        for (int thread = 0; thread < state.threadCount; thread++) {
            hash = HashCommon.mix(hash + entry(state.threads[thread]).hash);
        }
        for (int cell = 0; cell < state.cellCount; cell++) {
            hash = HashCommon.mix(hash + entry(state.cells[cell]).hash);
        }
        return HashCommon.murmurHash3(hash);
    }

    private Entry entry(Interned item) {
        Entry entry = key(item) < entries.length ? entries[key(item)] : null;
        return entry != null
                ? entry
                : note(
                        item,
                        item instanceof LocalState local
                                ? codec.encode(local.task)
                                : codec.encode(((CellContent) item).value));
    }

    private Entry note(Interned item, byte[] bytes) {
        long hash = bytes.length;
        for (byte next : bytes) {
            hash = HashCommon.mix(hash + next);
        }
        if (key(item) >= entries.length) {
            entries = Arrays.copyOf(entries, 2 * key(item));
        }
        Entry entry = new Entry(bytes, hash);
        entries[key(item)] = entry;
        return entry;
    }
}
