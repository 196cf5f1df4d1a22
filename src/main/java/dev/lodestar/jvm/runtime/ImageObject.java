package dev.lodestar.jvm.runtime;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.machine.value.Atom;
import dev.lodestar.machine.value.Value;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A reference to an object of the {@link Image}, which is no part of any state. A run that writes to it makes a copy in a
 * cell, and from then on uses that.
 */
public final class ImageObject extends Atom {
    public final JvmClass type;

    /** The class whose {@code Class} object or static fields it is, if it is either. */
    public final @Nullable JvmClass owner;

    /** The same in every run, whatever the order in which classes are initialised. */
    final long id;

    /** Replaced only when an initialiser's work is added to the image. */
    volatile Value[] parts;

    /** False for the static fields of a class that the image has not initialised. */
    volatile boolean hasFinalValues;

    /** For the static fields of a class of the JDK, what has stopped its initialiser, if anything has. */
    volatile @Nullable String refusal;

    /** Whether a run has used it, so that a change to {@link #parts} voids the search. */
    boolean isUsed;

    /** Its slots that runs have written, and for each slot the initialisers that have read it. The image guards both. */
    final IntSet written = new IntOpenHashSet(0);

    final Int2ObjectMap<Set<JvmClass>> readers = new Int2ObjectOpenHashMap<>(0);

    ImageObject(JvmClass type, @Nullable JvmClass owner, long id, Value[] parts) {
        this.type = type;
        this.owner = owner;
        this.id = id;
        this.parts = parts;
        this.hasFinalValues = true;
    }

    @Override
    public String text() {
        return Strings.describe(this);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return this == object;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(id);
    }
}
