package dev.lodestar.monad;

import dev.lodestar.Result;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A cell or a function of one side equals nothing of the other, so a verdict by equality would mean nothing. */
final class ComparableValues {
    private ComparableValues() {}

    /** It looks inside records, optionals, collections and maps. */
    static void require(@Nullable Object value) {
        if (value instanceof Result result) {
            result.matches(result);
        } else if (value instanceof Ref) {
            throw new IllegalArgumentException(
                    "the value " + value + " cannot be compared with a model's; give a relation");
        } else if (value instanceof Collection<?> items) {
            items.forEach(ComparableValues::require);
        } else if (value instanceof Map<?, ?> map) {
            require(List.of(map.keySet(), map.values()));
        } else if (value instanceof Optional<?> optional) {
            optional.ifPresent(ComparableValues::require);
        } else if (value instanceof Record) {
            for (Field field : value.getClass().getDeclaredFields()) {
                try {
                    require(
                            Modifier.isStatic(field.getModifiers()) || !field.trySetAccessible()
                                    ? null
                                    : field.get(value));
                } catch (IllegalAccessException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
    }
}
