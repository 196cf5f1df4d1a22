package dev.lodestar.machine;

import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;

/** Draws the outcome of a toss with exactly its probability, and the option of a choice uniformly. */
public final class RandomSource {
    private final SplittableRandom random;

    public RandomSource(long seed) {
        this.random = new SplittableRandom(seed);
    }

    public int below(int bound) {
        return random.nextInt(bound);
    }

    public boolean flip(Rational heads) {
        return below(heads.denominator()).compareTo(heads.numerator()) < 0;
    }

    public Value draw(Task task) {
        if (task.effect() == Effect.FLIP) {
            return Compound.of(flip(Expect.number(task.operand(0))));
        }
        if (task.effect() == Effect.WEIGHTED) {
            Value[] weights = ((Compound) task.operand(0)).parts;
            int index = 0;
            for (Rational left = Rational.ONE;
                    !flip(Expect.number(weights[index]).divide(left));
                    index++) {
                left = left.subtract(Expect.number(weights[index]));
            }
            return task.drawn(index);
        }
        if (task.effect() == Effect.CHOOSE) {
            List<Value> options = Expect.list(task.operand(0)).items();
            return options.get(below(options.size()));
        }
        BigInteger from = Expect.integer(task.operand(0)).numerator();
        BigInteger count =
                Expect.integer(task.operand(1)).numerator().subtract(from).add(BigInteger.ONE);
        return new Num(Rational.of(from.add(below(count))));
    }

    private BigInteger below(BigInteger bound) {
        if (bound.bitLength() < Long.SIZE) {
            return BigInteger.valueOf(random.nextLong(bound.longValue()));
        }
        byte[] bytes = new byte[bound.bitLength() / Byte.SIZE + 1];
        while (true) {
            random.nextBytes(bytes);
            BigInteger drawn = new BigInteger(1, bytes).shiftRight(Byte.SIZE * bytes.length - bound.bitLength());
            if (drawn.compareTo(bound) < 0) {
                return drawn;
            }
        }
    }
}
