package dev.lodestar.mdp.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** A vector of numbers that grows by one digit at a time. A number is put together only when it is asked for. */
final class Digits {
    private final int base;

    /** Least significant first. */
    private final List<int[]> places = new ArrayList<>();

    /** The base to the powers 1, 2, 4 and so on. */
    private final List<BigInteger> squares = new ArrayList<>();

    Digits(int base) {
        this.base = base;
        squares.add(BigInteger.valueOf(base));
    }

    void add(int[] digits) {
        if (places.size() == 1 << squares.size()) {
            squares.add(squares.get(squares.size() - 1).pow(2));
        }
        places.add(digits);
    }

    /** The numbers are known modulo this. */
    BigInteger modulus() {
        return squares.get(0).pow(places.size());
    }

    BigInteger number(int index) {
        return number(index, 0, places.size());
    }

    /** By halves, which is much quicker than digit by digit. */
    private BigInteger number(int index, int from, int count) {
        if (count <= 2) {
            long high = count == 2 ? places.get(from + 1)[index] : 0;
            return BigInteger.valueOf(high * base + places.get(from)[index]);
        }
        int half = Integer.highestOneBit(count - 1);
        return number(index, from + half, count - half)
                .multiply(squares.get(Integer.numberOfTrailingZeros(half)))
                .add(number(index, from, half));
    }
}
