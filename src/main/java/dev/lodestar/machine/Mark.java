package dev.lodestar.machine;

import dev.lodestar.lang.Builtin;
import dev.lodestar.lang.Span;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Says that an object was allocated in the watched stretch of a thread. The language's {@code =} does not see it.
 *
 * @param site null if only the function that the object partly applies was allocated there
 * @param origin for a function, where the closure itself was allocated, if that was in the watched stretch
 */
record Mark(@Nullable Span site, @Nullable Span origin) {
    static Mark at(Span site) {
        return new Mark(site, site);
    }

    /** Marks what a primitive has allocated. */
    static Value fresh(Builtin builtin, Value result, Value first, Span site) {
        return switch (builtin) {
            case REF, MUTEX, CONS -> result.marked(at(site));
            case ARRAY ->
                new Compound(
                                Tag.ARRAY,
                                ((Compound) result)
                                        .items().stream()
                                                .map(cell -> cell.marked(at(site)))
                                                .toArray(Value[]::new))
                        .marked(at(site));
            case APPEND -> spine(result, ((Compound) first).items().size(), site);
            case RANGE, REV, SORT -> spine(result, ((Compound) result).items().size(), site);
            default -> result;
        };
    }

    private static Value spine(Value list, int length, Span site) {
        Value[] items = new Value[length];
        Value rest = list;
        for (int index = 0; index < length; index++) {
            items[index] = ((Compound) rest).parts[0];
            rest = ((Compound) rest).parts[1];
        }
        for (int index = length - 1; index >= 0; index--) {
            rest = new Compound(Tag.CONS, items[index], rest).marked(at(site));
        }
        return rest;
    }

    @Override
    public int hashCode() {
        return 31 * (site == null ? -1 : site.start()) + (origin == null ? -1 : origin.start());
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Mark other && Objects.equals(site, other.site) && Objects.equals(origin, other.origin);
    }
}
