package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Support;
import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes, reads and writes a reflected field. The fields are the JDK's. */
@SuppressWarnings("NullAway.Init")
final class FieldModel extends AccessibleObjectModel {
    Class<?> clazz;
    int slot;
    String name;
    Class<?> type;
    int modifiers;

    @Nullable
    String signature;

    static FieldModel of(Class<?> owner, int member) {
        FieldModel field = Vm.allocate(FieldModel.class);
        field.clazz = owner;
        field.slot = member;
        field.name = Metadata.name(owner, member);
        field.type = Metadata.type(owner, member);
        field.modifiers = Metadata.modifiers(owner, member);
        field.signature = Metadata.signature(owner, member);
        return field;
    }

    Object declaredAnnotations() {
        return Constants.annotations(clazz, slot);
    }

    byte @Nullable [] getTypeAnnotationBytes0() {
        return Metadata.attribute(clazz, slot, Metadata.TYPE_ANNOTATIONS);
    }

    @Nullable
    Object get(Object object) throws IllegalAccessException {
        return Support.boxed(holder(object, true), index(), type);
    }

    void set(Object object, @Nullable Object value) throws IllegalAccessException {
        store(holder(object, true), value);
    }

    @Vm.ForPrimitives("get")
    Object read(Object object, Class<?> wanted) throws IllegalAccessException {
        Object value = Support.boxed(holder(object, Boxes.widens(type, wanted)), index(), type);
        return Objects.requireNonNull(Boxes.widened(value, wanted));
    }

    @Vm.ForPrimitives("set")
    void write(Object object, Object value, Class<?> given) throws IllegalAccessException {
        store(holder(object, Boxes.widens(given, type)), value);
    }

    private void store(Object holder, @Nullable Object value) throws IllegalAccessException {
        if (Modifier.isFinal(modifiers) && (!override || isTrusted())) {
            throw new IllegalAccessException("the field " + name + " is final");
        }
        Boxes.set(holder, index(), type, value);
    }

    /** Whether nothing may write it, if it is final. */
    boolean isTrusted() {
        return Modifier.isStatic(modifiers) || clazz.isRecord() || clazz.isHidden();
    }

    private Object holder(Object object, boolean typeFits) throws IllegalAccessException {
        boolean isStatic = Modifier.isStatic(modifiers);
        checkUse(
                clazz,
                isStatic || override ? null : Objects.requireNonNull(object).getClass(),
                modifiers);
        Vm.initialise(clazz);
        if (!typeFits || (!isStatic && !clazz.isInstance(Objects.requireNonNull(object)))) {
            throw new IllegalArgumentException("this use does not fit the field " + name);
        }
        return isStatic ? Metadata.statics(clazz) : object;
    }

    int index() {
        if (Vm.fieldOwner(clazz, name) != clazz || (Metadata.hasOtherFields(clazz) && !Modifier.isPublic(modifiers))) {
            throw Vm.unsupported("the field " + clazz.getName() + "." + name + " is not modelled");
        }
        return Vm.fieldIndex(clazz, name);
    }
}
