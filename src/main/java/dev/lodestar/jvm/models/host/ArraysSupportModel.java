package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;

/** Compares arrays without reading them as raw memory. */
final class ArraysSupportModel {
    /** The offset of an array's first element, as {@code UnsafeNatives} has it. */
    private static final int BASE = 16;

    /** Gives the index of the first difference, or else the complement of how many elements it leaves to its caller. */
    static int vectorizedMismatch(Object one, long oneOffset, Object other, long otherOffset, int length, int logSize) {
        // Callers have a plain loop for what is left, but not if an element fills a whole word.
        if (1 << logSize < Long.BYTES) {
            return ~length;
        }
        for (int index = 0; index < length; index++) {
            if (bits(one, oneOffset, index) != bits(other, otherOffset, index)) {
                return index;
            }
        }
        return ~0;
    }

    private static long bits(Object array, long offset, int index) {
        int at = (int) ((offset - BASE) / Long.BYTES) + index;
        if (array instanceof long[] longs) {
            return longs[at];
        } else if (array instanceof double[] doubles) {
            return Double.doubleToRawLongBits(doubles[at]);
        }
        throw Vm.unsupported("comparing views of bytes as longs or doubles is not modelled");
    }
}
