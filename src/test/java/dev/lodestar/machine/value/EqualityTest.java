package dev.lodestar.machine.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EqualityTest {
    /** It goes past the hashes, as a collision would. The sizes lie on both sides of the quick comparison's limit. */
    @Property(tries = 500, seed = "1")
    void valuesAreTheSameJustIfTheyPrintAlike(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int length, @ForAll boolean differs) {
        Compound left = list(seed, length, -1);
        Compound right = list(seed, length, differs ? new Random(seed).nextInt(length) : -1);

        assertThat(Equality.same(left, right)).isEqualTo(left.toFullString().equals(right.toFullString()));
    }

    private static Compound list(long seed, int length, int changed) {
        Random random = new Random(seed);
        List<Value> items = new ArrayList<>();
        for (int index = 0; index < length; index++) {
            int number = random.nextInt(3) + (index == changed ? 1 : 0);
            items.add(
                    switch (random.nextInt(4)) {
                        case 0 -> Num.of(number);
                        case 1 -> Num.of((long) number << 32);
                        case 2 -> new Compound(Tag.constructor("C" + number), Num.of(1));
                        default ->
                            Compound.tuple(List.<Value>of(Num.of(0), Num.of(0), Num.of(0))
                                    .subList(0, number));
                    });
        }
        return (Compound) Compound.list(items, Compound.NIL);
    }
}
