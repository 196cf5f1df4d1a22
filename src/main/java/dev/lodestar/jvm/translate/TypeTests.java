package dev.lodestar.jvm.translate;

import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.jvm.runtime.Null;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.machine.value.Value;

/** The primitives for {@code instanceof} and casts. */
final class TypeTests {
    private TypeTests() {}

    static JavaPrimitive instanceOf(String type) {
        return thread -> Word.of(!Null.is(thread.operand(0))
                && thread.objects.typeOf(thread.operand(0)).isSubtypeOf(type));
    }

    static JavaPrimitive cast(String type) {
        return thread -> cast(thread, thread.operand(0), type);
    }

    static Value cast(RunningThread thread, Value object, String type) {
        if (!Null.is(object) && !thread.objects.typeOf(object).isSubtypeOf(type)) {
            throw thread.raise(
                    "java/lang/ClassCastException",
                    "class " + thread.objects.typeOf(object) + " cannot be cast to class " + type.replace('/', '.'));
        }
        return object;
    }
}
