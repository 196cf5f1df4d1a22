package dev.lodestar.jvm.classes;

import org.jspecify.annotations.Nullable;

/** What the search speculates about: a field, or the elements of all arrays that one instruction makes. */
public sealed class Location permits JvmField {

    /** Whether even a search without reductions starts by assuming that it is not written once it is shared. */
    public final boolean isSeldomWritten;

    private final int hash;

    Location(String name, boolean isSeldomWritten) {
        this.hash = name.hashCode();
        this.isSeldomWritten = isSeldomWritten;
    }

    @Override
    public final boolean equals(@Nullable Object object) {
        return this == object;
    }

    @Override
    public final int hashCode() {
        return hash;
    }
}
