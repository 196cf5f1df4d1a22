package dev.lodestar.jvm.runtime;

import static java.util.Objects.requireNonNull;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.numbers.Real;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.machine.value.Atom;
import dev.lodestar.machine.value.Value;
import org.jspecify.annotations.Nullable;

/** An access to a field or an element, for a trace. It is no part of any state. */
final class AccessEvent extends Atom {
    private final String verb;
    private final @Nullable JvmField field;
    private final JvmClass type;
    private final int slot;

    /** An object is known by its header. */
    private final Value value;

    AccessEvent(String verb, @Nullable JvmField field, JvmClass type, int slot, Value value) {
        this.verb = verb;
        this.field = field;
        this.type = type;
        this.slot = slot;
        this.value = value;
    }

    /** As in {@code read Counter.total} or {@code write int[2] = 5}. */
    @Override
    public String text() {
        return verb + " " + place() + (isRead() ? "" : " = " + value());
    }

    /** The same within a call of the JDK, which has said most of that if the field is of its own class. */
    String textAfter(String call) {
        if (field == null || !call.startsWith(field.owner.shortName() + ".")) {
            return call + ": " + text();
        }
        return isRead() ? call : call + ": " + field.name + " = " + value();
    }

    /** What the thread has got; null if it has stored. */
    @Nullable
    String result() {
        return !isRead() ? null : verb.equals("read") ? value() : "failed at " + value();
    }

    private String place() {
        return field != null
                ? field.toString()
                : requireNonNull(type.component).shortName() + "[" + (slot - JvmClass.FIRST_SLOT) + "]";
    }

    private boolean isRead() {
        return verb.equals("read") || verb.startsWith("fail");
    }

    private String value() {
        return value instanceof Header header
                ? "<" + header.text() + ">"
                : text(value, field != null ? field.descriptor.charAt(0) : type.name.charAt(1));
    }

    static String text(Value value, char descriptor) {
        return descriptor == 'Z' && value instanceof Word word
                ? Boolean.toString(word.bits != 0)
                : descriptor == 'F' && value instanceof Real real
                        ? Float.toString((float) real.value)
                        : value.toString();
    }
}
