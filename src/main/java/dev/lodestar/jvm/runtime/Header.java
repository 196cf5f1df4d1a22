package dev.lodestar.jvm.runtime;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.Location;
import dev.lodestar.jvm.numbers.Real;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.machine.value.Atom;
import dev.lodestar.machine.value.Head;
import dev.lodestar.machine.value.Value;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The first part of an object. The second is {@code null}, or its monitor's mutex and waiters. The third is {@code null}, or the shadow that {@link SharingCheck} keeps. */
public final class Header extends Atom {
    static final int SLOT = 0;
    static final int LOCK_SLOT = 1;
    static final int SHADOW_SLOT = 2;

    /** The head of every object's content. */
    static final Head OBJECT = new ObjectHead();

    public final JvmClass type;

    /** For an array, where it was made. */
    final @Nullable Location elements;

    /** Whether another thread than its maker may have come to reach it. It is never unset. */
    final boolean isShared;

    /** Its identity hash, or 0 until that is asked for. */
    final int hash;

    Header(JvmClass type, @Nullable Location elements, boolean isShared, int hash) {
        this.type = type;
        this.elements = elements;
        this.isShared = isShared;
        this.hash = hash;
    }

    static Header of(Value[] parts) {
        return (Header) parts[SLOT];
    }

    Header shared() {
        return new Header(type, elements, true, hash);
    }

    @Override
    public String text() {
        return type.shortName();
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Header other
                && type.equals(other.type)
                && Objects.equals(elements, other.elements)
                && isShared == other.isShared
                && hash == other.hash;
    }

    @Override
    public int hashCode() {
        return (type.name.hashCode() * 31 + Objects.hashCode(elements)) * 2 + (isShared ? 1 : 0) + hash;
    }

    private record ObjectHead() implements Head {
        private static final int SHOWN = 8;

        /** Its class, and its first fields or elements that are numbers. */
        @Override
        public String describe(Value[] parts) {
            JvmClass type = of(parts).type;
            StringJoiner text = new StringJoiner(", ", type.shortName() + " {", "}").setEmptyValue(type.shortName());
            for (int slot = JvmClass.FIRST_SLOT; slot < Math.min(parts.length, JvmClass.FIRST_SLOT + SHOWN); slot++) {
                int index = slot - JvmClass.FIRST_SLOT;
                if (parts[slot] instanceof Word || parts[slot] instanceof Real) {
                    text.add((index < type.layout.size() ? type.layout.get(index).name + " = " : "") + parts[slot]);
                }
            }
            return text.toString();
        }
    }
}
