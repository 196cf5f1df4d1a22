package dev.lodestar.spark.search;

import dev.lodestar.explore.store.CellContent;
import dev.lodestar.explore.store.Interned;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.spark.codec.Varints;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * States in a form that any JVM can read. Each thread and content stands once, in its canonical bytes, and a state is a
 * few small numbers that point to those.
 */
record EncodedStates(int size, byte[][] items, byte[] states) implements Serializable {
    static final class Writer {
        private final EncodingCache encodings;
        private final Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
        private final List<byte[]> items = new ArrayList<>();
        private final Varints.Out states = new Varints.Out();
        private int size;

        Writer(EncodingCache encodings) {
            this.encodings = encodings;
            numbers.defaultReturnValue(-1);
        }

        /** Gives its position. */
        int add(State state) {
            states.number(state.threadCount).number(state.cellCount);
            write(state.threads, state.threadCount);
            write(state.cells, state.cellCount);
            return size++;
        }

        private void write(Interned[] parts, int count) {
            for (int index = 0; index < count; index++) {
                int number = numbers.get(EncodingCache.key(parts[index]));
                if (number < 0) {
                    number = items.size();
                    numbers.put(EncodingCache.key(parts[index]), number);
                    items.add(encodings.bytes(parts[index]));
                }
                states.number(number);
            }
        }

        EncodedStates build() {
            return new EncodedStates(size, items.toArray(new byte[0][]), states.toBytes());
        }
    }

    /** Goes through the states in order, and decodes an item only when it is needed. */
    static final class Reader {
        private final EncodedStates bundle;
        private final EncodingCache encodings;
        private final Varints.In in;
        private final @Nullable Interned[] decoded;
        private int position;

        Reader(EncodedStates bundle, EncodingCache encodings) {
            this.bundle = bundle;
            this.encodings = encodings;
            this.in = new Varints.In(bundle.states);
            this.decoded = new Interned[bundle.items.length];
        }

        /** The position must be past that of the state read last. */
        void read(int wanted, State state) {
            for (; position < wanted; position++) {
                for (int left = in.number() + in.number(); left > 0; left--) {
                    in.number();
                }
            }
            position++;
            state.resize(in.number(), in.number());
            for (int thread = 0; thread < state.threadCount; thread++) {
                state.threads[thread] = (LocalState) item(true);
            }
            for (int cell = 0; cell < state.cellCount; cell++) {
                state.cells[cell] = (CellContent) item(false);
            }
        }

        private Interned item(boolean isLocal) {
            int number = in.number();
            Interned item = decoded[number];
            if (item == null) {
                item = encodings.item(bundle.items[number], isLocal);
                decoded[number] = item;
            }
            return item;
        }
    }
}
