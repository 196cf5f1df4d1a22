package dev.lodestar.explore;

import dev.lodestar.machine.Wire;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * States in a form that any JVM can read. Each thread and content stands once, in its canonical bytes, and a state is a
 * few small numbers that point to those.
 */
record Bundle(int size, byte[][] items, byte[] states) implements Serializable {
    static final class Writer {
        private final Glossary glossary;
        private final Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
        private final List<byte[]> items = new ArrayList<>();
        private final Wire.Out states = new Wire.Out();
        private int size;

        Writer(Glossary glossary) {
            this.glossary = glossary;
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
                int number = numbers.get(Glossary.key(parts[index]));
                if (number < 0) {
                    number = items.size();
                    numbers.put(Glossary.key(parts[index]), number);
                    items.add(glossary.bytes(parts[index]));
                }
                states.number(number);
            }
        }

        Bundle build() {
            return new Bundle(size, items.toArray(new byte[0][]), states.toBytes());
        }
    }

    /** Goes through the states in order, and decodes an item only when it is needed. */
    static final class Reader {
        private final Bundle bundle;
        private final Glossary glossary;
        private final Wire.In in;
        private final @Nullable Interned[] decoded;
        private int position;

        Reader(Bundle bundle, Glossary glossary) {
            this.bundle = bundle;
            this.glossary = glossary;
            this.in = new Wire.In(bundle.states);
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
                state.threads[thread] = (Local) item(true);
            }
            for (int cell = 0; cell < state.cellCount; cell++) {
                state.cells[cell] = (Content) item(false);
            }
        }

        private Interned item(boolean isLocal) {
            int number = in.number();
            Interned item = decoded[number];
            if (item == null) {
                item = glossary.item(bundle.items[number], isLocal);
                decoded[number] = item;
            }
            return item;
        }
    }
}
