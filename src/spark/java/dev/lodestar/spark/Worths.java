package dev.lodestar.spark;

import dev.lodestar.machine.Wire;
import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.List;

/** Numbers distinct worths from 1. A worth is the least and greatest value of each goal in one state, as bytes. */
final class Worths {
    private final Object2IntOpenCustomHashMap<byte[]> numbers =
            new Object2IntOpenCustomHashMap<>(ByteArrays.HASH_STRATEGY);
    private final List<byte[]> all = new ArrayList<>();

    static byte[] encode(List<Rational> values) {
        Wire.Out out = new Wire.Out();
        values.forEach(out::rational);
        return out.toBytes();
    }

    static List<Rational> decode(byte[] worth) {
        List<Rational> values = new ArrayList<>();
        for (Wire.In in = new Wire.In(worth); in.hasMore(); ) {
            values.add(in.rational());
        }
        return values;
    }

    int number(byte[] worth) {
        int number = numbers.getInt(worth);
        if (number == 0) {
            all.add(worth);
            number = all.size();
            numbers.put(worth, number);
        }
        return number;
    }

    byte[] get(int number) {
        return all.get(number - 1);
    }

    byte[][] toArray() {
        return all.toArray(new byte[0][]);
    }
}
