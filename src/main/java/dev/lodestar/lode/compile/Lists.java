package dev.lodestar.lode.compile;

import dev.lodestar.machine.WorkMeter;
import dev.lodestar.machine.code.Primitive.Caller;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Equality;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.SizeLimit;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The built-ins that go through a whole list. They count that as work of their caller, if they have one. */
final class Lists {
    /** Up to this many items, sorting by insertion is quickest. */
    private static final int FEW = 32;

    private Lists() {}

    static int length(Compound list, @Nullable Caller caller) {
        int length = 0;
        for (Compound rest = list; rest.parts.length > 0; rest = tail(rest)) {
            length++;
        }
        WorkMeter.add(caller, length);
        return length;
    }

    static boolean contains(Compound list, Value wanted, @Nullable Caller caller) {
        for (Compound rest = list; rest.parts.length > 0; rest = tail(rest)) {
            WorkMeter.add(caller, 1);
            if (Equality.test(wanted, rest.parts[0])) {
                return true;
            }
        }
        return false;
    }

    static Rational sum(Compound list, @Nullable Caller caller) {
        Rational sum = Rational.ZERO;
        for (Compound rest = list; rest.parts.length > 0; rest = tail(rest)) {
            sum = sum.add(Expect.number(rest.parts[0]));
            WorkMeter.add(caller, sum.isLong() ? 1 + Primitives.bits(rest.parts[0]) : sum.bitLength());
        }
        return sum;
    }

    static Value reverse(Value list, @Nullable Caller caller) {
        Value reversed = Compound.NIL;
        for (Compound rest = Expect.list(list); rest.parts.length > 0; rest = tail(rest)) {
            WorkMeter.add(caller, 1);
            reversed = new Compound(Tag.CONS, rest.parts[0], reversed);
        }
        return reversed;
    }

    static Value append(Compound front, Compound back, Span span, @Nullable Caller caller) {
        Value[] items = items(front, caller);
        SizeLimit.LENGTH.check(items.length, span);
        return Compound.list(Arrays.asList(items), back);
    }

    static Value sort(Compound list, @Nullable Caller caller) {
        Value[] items = items(list, caller);
        for (Value item : items) {
            Expect.number(item);
        }
        if (items.length > FEW) {
            Arrays.sort(items, (first, second) -> compare((Num) first, (Num) second, caller));
        } else {
            sortByInsertion(items, caller);
        }
        return withItems(list, items);
    }

    private static void sortByInsertion(Value[] numbers, @Nullable Caller caller) {
        for (int from = 1; from < numbers.length; from++) {
            Num number = (Num) numbers[from];
            int to = from;
            for (; to > 0 && compare((Num) numbers[to - 1], number, caller) > 0; to--) {
                numbers[to] = numbers[to - 1];
            }
            numbers[to] = number;
        }
    }

    /** A list of the items, which ends in as much as it can of an old one of the same length. */
    private static Value withItems(Compound old, Value[] items) {
        Compound kept = old;
        int changed = 0;
        Compound rest = old;
        for (int index = 0; index < items.length; index++) {
            boolean isSame = rest.mark() == null && rest.parts[0].equals(items[index]);
            rest = tail(rest);
            if (!isSame) {
                kept = rest;
                changed = index + 1;
            }
        }
        return Compound.list(Arrays.asList(items).subList(0, changed), kept);
    }

    private static int compare(Num first, Num second, @Nullable Caller caller) {
        if (first.isSmall() && second.isSmall()) {
            return Integer.compare(first.small(), second.small());
        }
        WorkMeter.add(caller, Primitives.bits(first) + Primitives.bits(second));
        return first.value().compareTo(second.value());
    }

    private static Value[] items(Compound list, @Nullable Caller caller) {
        Value[] items = new Value[length(list, caller)];
        Compound rest = list;
        for (int index = 0; index < items.length; index++) {
            items[index] = rest.parts[0];
            rest = tail(rest);
        }
        return items;
    }

    private static Compound tail(Compound list) {
        return (Compound) list.parts[1];
    }
}
