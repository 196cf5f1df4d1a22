package dev.lodestar.jvm;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.translate.Glue;
import dev.lodestar.source.SourceError;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Writes the bytecode that rebuilds, inside the scenario, the values that a lambda has captured. */
final class Captures {
    private static final int MAX_OBJECTS = 1000;

    private final Glue out;

    /** The local variable of each object that has been rebuilt, so that two references to one stay so. */
    private final IdentityHashMap<Object, Integer> rebuilt = new IdentityHashMap<>();

    Captures(Glue out) {
        this.out = out;
    }

    void push(@Nullable Object value, Type type) {
        if (value == null) {
            out.visitInsn(ACONST_NULL);
            return;
        }
        Class<?> unboxed = MethodType.methodType(value.getClass()).unwrap().returnType();
        if (unboxed.isPrimitive()) {
            out.visitLdcInsn(
                    value instanceof Boolean truth
                            ? (Object) (truth ? 1 : 0)
                            : value instanceof Character character ? (Object) (int) character : value);
            out.convert(Type.getType(unboxed), type);
        } else if (value instanceof String text) {
            out.push(text);
        } else if (value instanceof Class<?> named) {
            out.push(Type.getType(named));
        } else if (value instanceof Enum<?> constant) {
            out.getStatic(
                    Type.getType(constant.getDeclaringClass()),
                    constant.name(),
                    Type.getType(constant.getDeclaringClass()));
        } else if (rebuilt.containsKey(value)) {
            out.loadLocal(rebuilt.get(value));
        } else if (value.getClass().isArray()) {
            array(value);
        } else {
            object(value);
        }
    }

    private void array(Object array) {
        Type component = Type.getType(array.getClass().getComponentType());
        out.push(Array.getLength(array));
        out.newArray(component);
        remember(array);
        for (int index = 0; index < Array.getLength(array); index++) {
            out.dup();
            out.push(index);
            push(Array.get(array, index), component);
            out.arrayStore(component);
        }
    }

    /** The JDK does not let its objects be read. */
    private void object(Object object) {
        out.newInstance(Type.getType(object.getClass()));
        remember(object);
        for (Class<?> type = object.getClass();
                type != Object.class && type != Record.class;
                type = type.getSuperclass()) {
            if (type.isHidden() || type.getName().startsWith("java.")) {
                throw refusal(object);
            }
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    out.dup();
                    push(read(field, object), Type.getType(field.getType()));
                    out.putField(Type.getType(type), field.getName(), Type.getType(field.getType()));
                }
            }
        }
    }

    private static @Nullable Object read(Field field, Object object) {
        try {
            field.setAccessible(true);
            return field.get(object);
        } catch (IllegalAccessException | InaccessibleObjectException e) {
            throw refusal(object);
        }
    }

    private void remember(Object object) {
        if (rebuilt.size() == MAX_OBJECTS) {
            throw refusal(object);
        }
        int local = out.newLocal(Glue.OBJECT);
        rebuilt.put(object, local);
        out.dup();
        out.storeLocal(local);
    }

    private static SourceError refusal(Object object) {
        return new SourceError(
                null,
                "the scenario captures a " + object.getClass().getName()
                        + ", which cannot be copied into it; make that inside the lambda");
    }
}
