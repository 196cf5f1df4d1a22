package dev.lodestar.jvm.numbers;

import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Head;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/**
 * The classes into which the values of a draw are split. A draw tosses for its class, which is all that the program has
 * yet needed to know of it.
 *
 * @param tellsDrawsApart whether each draw gets a cell, so that two uses of one value are known for that
 * @param weights the probability of each class, as the parts of a value
 */
public record Partition(List<WordSet> classes, boolean tellsDrawsApart, int splits, Compound weights) {
    private record Weights(List<WordSet> classes, int width) implements Head {}

    /** For a trace: the class that a toss with these weights has given. */
    public static String describe(Compound weights, int index) {
        Weights head = (Weights) weights.head;
        return head.classes.get(index).text(head.width);
    }

    public static Partition whole(DrawSite site) {
        return of(List.of(WordSet.below(site.bound())), site.width(), false, 0);
    }

    private static Partition of(List<WordSet> classes, int width, boolean tellsDrawsApart, int splits) {
        List<BigInteger> sizes = classes.stream().map(WordSet::size).toList();
        BigInteger total = sizes.stream().reduce(BigInteger.ZERO, BigInteger::add);
        return new Partition(
                classes,
                tellsDrawsApart,
                splits,
                new Compound(
                        new Weights(classes, width),
                        sizes.stream()
                                .map(size -> new Num(Rational.of(size, total)))
                                .toArray(Value[]::new)));
    }

    Partition splitting(WordSet old, List<WordSet> parts) {
        return of(
                classes.stream()
                        .flatMap(each -> each.equals(old) ? parts.stream() : Stream.of(each))
                        .toList(),
                ((Weights) weights.head).width,
                tellsDrawsApart,
                splits + 1);
    }

    Partition tellingDrawsApart() {
        return new Partition(classes, true, splits, weights);
    }

    /** The value of a draw that has fallen into a class. */
    public Value draw(DrawSite site, int index, MemoryOverlay heap) {
        Term.Draw head = new Term.Draw(site, classes.get(index));
        return tellsDrawsApart
                ? new Compound(head, heap.allocate(Cell.Kind.IDENTITY, Compound.UNIT))
                : new Compound(head);
    }
}
