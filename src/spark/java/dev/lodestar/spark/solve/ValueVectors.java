package dev.lodestar.spark.solve;

import dev.lodestar.mdp.Rational;
import dev.lodestar.spark.codec.Varints;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.List;

/** Numbers distinct vectors from 1. A vector is the least and greatest value of each goal in one state, as bytes. */
final class ValueVectors {
    private final Object2IntOpenCustomHashMap<byte[]> numbers =
            new Object2IntOpenCustomHashMap<>(ByteArrays.HASH_STRATEGY);
    private final List<byte[]> all = new ArrayList<>();

    static byte[] encode(List<Rational> values) {
        Varints.Out out = new Varints.Out();
        values.forEach(out::rational);
        return out.toBytes();
    }

    static List<Rational> decode(byte[] vector) {
        List<Rational> values = new ArrayList<>();
        for (Varints.In in = new Varints.In(vector); in.hasMore(); ) {
            values.add(in.rational());
        }
        return values;
    }

    int number(byte[] vector) {
        int number = numbers.getInt(vector);
        if (number == 0) {
            all.add(vector);
            number = all.size();
            numbers.put(vector, number);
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
