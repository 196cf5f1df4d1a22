package dev.lodestar.jvm.models.host;

/** The native methods of {@code CRC32}, by which the JDK checks a time zone. */
final class Crc32Model {
    private static final int POLYNOMIAL = 0xEDB88320;

    static int update(int sum, int next) {
        int rest = ~sum ^ (next & 0xFF);
        for (int bit = 0; bit < Byte.SIZE; bit++) {
            rest = (rest >>> 1) ^ (-(rest & 1) & POLYNOMIAL);
        }
        return ~rest;
    }

    static int updateBytes0(int sum, byte[] bytes, int from, int length) {
        int result = sum;
        for (int index = from; index < from + length; index++) {
            result = update(result, bytes[index]);
        }
        return result;
    }
}
