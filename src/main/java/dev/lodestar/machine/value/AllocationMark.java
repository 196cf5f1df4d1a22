package dev.lodestar.machine.value;

import dev.lodestar.source.Span;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where an object was allocated. It gets one only while a monitor asks for it, and the language's {@code =} does not see it.
 *
 * @param site null if only the function that the object partly applies has a mark
 * @param origin for a function, where the closure itself was allocated, if that has a mark
 */
public record AllocationMark(@Nullable Span site, @Nullable Span origin) {
    public static AllocationMark at(Span site) {
        return new AllocationMark(site, site);
    }

    @Override
    public int hashCode() {
        return 31 * (site == null ? -1 : site.start()) + (origin == null ? -1 : origin.start());
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof AllocationMark other
                && Objects.equals(site, other.site)
                && Objects.equals(origin, other.origin);
    }
}
