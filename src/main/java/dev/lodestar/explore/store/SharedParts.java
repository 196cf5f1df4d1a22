package dev.lodestar.explore.store;

import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.ArrayList;
import java.util.List;

/** One copy of each piece of data in the stored frames. A step rebuilds lists and tuples that other states have too. */
final class SharedParts {
    /** How many new parts of one frame are looked into, which also bounds the depth of the recursion. */
    private static final int MAX_NEW_PARTS = 64;

    /** Wider values are left alone, since comparing them takes long. */
    private static final int MAX_WIDTH = 64;

    private final HashIndex index = new HashIndex();
    private final List<Compound> known = new ArrayList<>();
    private int allowed;

    /** An equal frame. */
    Compound share(Compound frame) {
        allowed = MAX_NEW_PARTS;
        return withSharedParts(frame);
    }

    @SuppressWarnings("ReferenceEquality") // Only copies are replaced.
    private Compound withSharedParts(Compound whole) {
        Value[] parts = whole.parts;
        for (int at = 0; at < parts.length && allowed > 0; at++) {
            // A value with cells is copied by each renaming, so sharing it would not last.
            if (parts[at] instanceof Compound part
                    && part.parts.length > 0
                    && part.parts.length <= MAX_WIDTH
                    && !part.hasCells()) {
                Compound shared = shared(part);
                if (shared != part) {
                    parts = parts == whole.parts ? parts.clone() : parts;
                    parts[at] = shared;
                }
            }
        }
        return parts == whole.parts ? whole : new Compound(whole.mark(), whole.head, parts);
    }

    private Compound shared(Compound part) {
        int id = index.id(slot(part));
        if (id >= 0) {
            return known.get(id);
        }
        allowed--;
        Compound first = withSharedParts(part);
        known.add(first);
        index.add(slot(first), first.hashCode()); // Its parts may have taken the slot.
        return first;
    }

    private int slot(Compound part) {
        int slot = index.first(part.hashCode());
        while (index.id(slot) >= 0 && !known.get(index.id(slot)).equals(part)) {
            slot = index.next(slot, part.hashCode());
        }
        return slot;
    }
}
