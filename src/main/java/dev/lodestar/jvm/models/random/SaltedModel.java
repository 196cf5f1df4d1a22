package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;
import java.util.Spliterator;
import java.util.random.RandomGenerator.SplittableGenerator;

/** A stream of splits scrambles a draw, to keep its generators apart. Ideal ones need none, so a fixed value serves. */
abstract class SaltedModel {
    abstract SaltedModel withFixedSeed();

    Spliterator<SplittableGenerator> makeSplitsSpliterator(long index, long fence, SplittableGenerator source) {
        SaltedModel maker = Coins.areIdeal(this) && Coins.areIdeal(source) ? withFixedSeed() : this;
        return maker.salted(index, fence, source);
    }

    @Vm.Original("makeSplitsSpliterator")
    native Spliterator<SplittableGenerator> salted(long index, long fence, SplittableGenerator source);
}
