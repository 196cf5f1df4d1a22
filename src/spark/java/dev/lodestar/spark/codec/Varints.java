package dev.lodestar.spark.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.math.BigInteger;
import java.util.Arrays;

/** Numbers and byte strings as bytes, in which small numbers are short. */
public final class Varints {
    private Varints() {}

    public static final class Out {
        private byte[] bytes = new byte[16];
        private int length;

        public Out number(int number) {
            bytes = ByteArrays.grow(bytes, Math.addExact(length, 5));
            int rest = number;
            for (; (rest & ~0x7F) != 0; rest >>>= 7) {
                bytes[length++] = (byte) (rest | 0x80);
            }
            bytes[length++] = (byte) rest;
            return this;
        }

        public Out bytes(byte[] string) {
            number(string.length);
            bytes = ByteArrays.grow(bytes, Math.addExact(length, string.length));
            System.arraycopy(string, 0, bytes, length, string.length);
            length += string.length;
            return this;
        }

        public Out text(String text) {
            return bytes(text.getBytes(UTF_8));
        }

        public Out rational(Rational number) {
            return bytes(number.numerator().toByteArray())
                    .bytes(number.denominator().toByteArray());
        }

        public byte[] toBytes() {
            return Arrays.copyOf(bytes, length);
        }
    }

    public static final class In {
        private final byte[] bytes;
        private int at;

        public In(byte[] bytes) {
            this.bytes = bytes;
        }

        public boolean hasMore() {
            return at < bytes.length;
        }

        public int number() {
            int number = 0;
            for (int shift = 0; ; shift += 7) {
                byte next = bytes[at++];
                number |= (next & 0x7F) << shift;
                if (next >= 0) {
                    return number;
                }
            }
        }

        public byte[] bytes() {
            int length = number();
            at += length;
            return Arrays.copyOfRange(bytes, at - length, at);
        }

        public String text() {
            return new String(bytes(), UTF_8);
        }

        public Rational rational() {
            return Rational.of(new BigInteger(bytes()), new BigInteger(bytes()));
        }
    }
}
