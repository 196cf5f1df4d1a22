package dev.lodestar.lode.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.machine.Interpreter;
import dev.lodestar.machine.value.AllocationMark;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Source;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class PrimitivesTest {
    private static final Span SPAN = new Span(Source.of("it", "x"), 0, 1);

    @Property(tries = 2000, seed = "1")
    void smallIntegersComputeAsFractionsDo(@ForAll int first, @ForAll int second) {
        Num one = new Num(Rational.of(first));
        Num two = new Num(Rational.of(second));
        Interpreter caller = new Interpreter(Budget.unlimited());
        for (Builtin builtin : Builtin.values()) {
            Value quick = SmallIntegers.apply(builtin, first, second);
            if (quick != null) {
                Value plain = new Primitives(builtin).compute(one, two, caller, SPAN);
                assertThat(quick).as(builtin.name()).isEqualTo(plain).hasSameHashCodeAs(plain);
            }
        }
    }

    @Property(tries = 500, seed = "1")
    void numbersAreEqualJustIfTheirFractionsAre(@ForAll("numbers") List<Num> numbers) {
        for (Num one : numbers) {
            for (Num two : numbers) {
                assertThat(one.equals(two)).isEqualTo(one.value().equals(two.value()));
            }
        }
    }

    @Property(tries = 500, seed = "1")
    void listsComputeAsThoseOfJavaDo(@ForAll("numbers") List<Num> front, @ForAll("numbers") List<Num> back) {
        List<Num> reversed = new ArrayList<>(front);
        Collections.reverse(reversed);

        assertThat(Lists.length(list(front), null)).isEqualTo(front.size());
        assertThat(Lists.reverse(list(front), null)).isEqualTo(list(reversed));
        assertThat(Lists.append(list(front), list(back), SPAN, null))
                .isEqualTo(list(Stream.concat(front.stream(), back.stream()).toList()));
        assertThat(Lists.sort(list(front), null))
                .isEqualTo(list(
                        front.stream().map(Num::value).sorted().map(Num::new).toList()));
        assertThat(Lists.sum(list(front), null))
                .isEqualTo(front.stream().map(Num::value).reduce(Rational.ZERO, Rational::add));
    }

    /** Such a list ends in items that are in place, whose nodes the sorted one shares unless they have marks. */
    @Property(tries = 500, seed = "1")
    void aNearlySortedListGivesANewOneWithoutMarks(
            @ForAll("numbers") List<Num> numbers, @ForAll @IntRange(max = 39) int moved, @ForAll long marks) {
        List<Num> sorted =
                numbers.stream().sorted(Comparator.comparing(Num::value)).toList();
        List<Num> items = new ArrayList<>(sorted);
        Collections.rotate(items.subList(0, Math.min(moved, items.size())), 1);
        Compound given = Compound.NIL;
        for (int index = items.size() - 1; index >= 0; index--) {
            AllocationMark mark = (marks >> index & 1) == 0 ? null : AllocationMark.at(SPAN);
            given = new Compound(mark, Tag.CONS, new Value[] {items.get(index), given});
        }

        assertThat(Lists.sort(given, null)).isEqualTo(list(sorted));
    }

    @Provide
    Arbitrary<List<Num>> numbers() {
        Arbitrary<Long> edges = Arbitraries.of(-129L, -128L, 1023L, 1024L, -(1L << 31), 1L << 31, 1L << 32, 1L << 62);
        return Arbitraries.oneOf(
                        Arbitraries.longs().between(-9, 9).map(Num::of),
                        edges.map(Num::of),
                        Arbitraries.longs().between(-9, 9).map(halves -> new Num(Rational.of(halves, 2))))
                .list()
                .ofMaxSize(40);
    }

    private static Compound list(List<Num> items) {
        return (Compound) Compound.list(items, Compound.NIL);
    }
}
