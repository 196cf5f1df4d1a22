package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A reflected field. Access is never denied. */
@Vm.Whole
final class FieldModel {
    private final Class<?> owner;
    private final String name;

    FieldModel(Class<?> owner, String name) {
        this.owner = owner;
        this.name = name;
    }

    String getName() {
        return name;
    }

    Class<?> getDeclaringClass() {
        return owner;
    }

    Class<?> getType() {
        return Vm.fieldType(owner, name);
    }

    int getModifiers() {
        return Vm.fieldModifiers(owner, name);
    }

    void setAccessible(boolean on) {}

    boolean trySetAccessible() {
        return true;
    }

    @Nullable
    Object get(Object object) {
        return Boxes.get(holder(object), Vm.fieldIndex(owner, name), getType());
    }

    int getInt(Object object) {
        return (Integer) Objects.requireNonNull(get(object));
    }

    long getLong(Object object) {
        return ((Number) Objects.requireNonNull(get(object))).longValue();
    }

    boolean getBoolean(Object object) {
        return (Boolean) Objects.requireNonNull(get(object));
    }

    void set(Object object, Object value) {
        Boxes.set(holder(object), Vm.fieldIndex(owner, name), getType(), value);
    }

    void setInt(Object object, int value) {
        set(object, value);
    }

    void setLong(Object object, long value) {
        set(object, value);
    }

    void setBoolean(Object object, boolean value) {
        set(object, value);
    }

    private Object holder(Object object) {
        if (Modifier.isStatic(getModifiers())) {
            Vm.initialise(owner);
            return Vm.statics(owner);
        }
        if (!owner.isInstance(Objects.requireNonNull(object))) {
            throw new IllegalArgumentException(name);
        }
        return object;
    }
}
