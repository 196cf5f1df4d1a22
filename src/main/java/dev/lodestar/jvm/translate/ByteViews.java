package dev.lodestar.jvm.translate;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.Location;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.machine.code.CellUsage;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;

/** Reads and writes several elements of a {@code byte[]} as one integer. */
public final class ByteViews {
    private ByteViews() {}

    /** The descriptor is that of the integer. */
    public static Value access(
            RunningThread thread,
            AtomicAccess kind,
            Value array,
            long index,
            char type,
            boolean isBigEndian,
            Value value) {
        int width = "BSCIJ".indexOf(type) < 0 ? 0 : "12248".charAt("BSCIJ".indexOf(type)) - '0';
        if (width == 0
                || (kind != AtomicAccess.GET && kind != AtomicAccess.SET)
                || !thread.objects.typeOf(array).name.equals("[B")) {
            throw thread.unsupported("this access to an array as one of another type is not modelled");
        }
        if (index < 0 || index + width > thread.objects.length(array)) {
            throw thread.raise(
                    "java/lang/ArrayIndexOutOfBoundsException",
                    "Index " + index + " out of bounds for length " + (thread.objects.length(array) - width + 1));
        }
        int first = JvmClass.FIRST_SLOT + (int) index;
        Location location = thread.objects.locationOf(array, first);
        thread.objects.beforeAccesses(
                array, first, width, location, kind == AtomicAccess.SET ? CellUsage.WRITE : CellUsage.READ);
        Value sum = Word.ZERO;
        for (int place = 0; place < width; place++) {
            int slot = first + place;
            Word shift = Word.of((long) Byte.SIZE * (isBigEndian ? width - 1 - place : place));
            if (kind == AtomicAccess.SET) {
                thread.objects.write(
                        array, slot, location, ArrayAccess.narrowed(thread, thread.compute(LSHR, value, shift), 'B'));
            } else {
                sum = thread.compute(
                        LOR,
                        sum,
                        thread.compute(
                                LSHL,
                                thread.compute(LAND, thread.objects.read(array, slot, location), Word.of(0xFF)),
                                shift));
            }
        }
        return type == 'I' ? thread.compute(L2I, sum, Compound.UNIT) : ArrayAccess.narrowed(thread, sum, type);
    }
}
