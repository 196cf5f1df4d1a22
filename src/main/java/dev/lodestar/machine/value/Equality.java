package dev.lodestar.machine.value;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Structural comparison, on an explicit stack because lists and call stacks are deep. */
public final class Equality {
    /** After this many pairs, those already seen are skipped, so that shared parts cannot take exponential time. */
    private static final int UNTRACKED_PAIRS = 10_000;

    /** How many pairs {@link #sameWithin} may look at, which also bounds how deep it recurses. */
    private static final int QUICK_PAIRS = 128;

    private static final int DIFFERENT = -1;
    private static final int UNDECIDED = -2;

    private Equality() {}

    /** Functions are the same if their code and parts are. */
    static boolean same(Compound left, Compound right) {
        int pairsLeft = sameWithin(left, right, QUICK_PAIRS);
        return pairsLeft == UNDECIDED ? compare(left, right, false) : pairsLeft != DIFFERENT;
    }

    /** Allocates nothing. If the two are the same, it gives how many of the allowed pairs are left. */
    private static int sameWithin(Compound left, Compound right, int allowed) {
        if (allowed == 0) {
            return UNDECIDED;
        }
        if (left.parts.length != right.parts.length
                || !(identical(left.head, right.head) || left.head.equals(right.head))
                || !Objects.equals(left.mark(), right.mark())) {
            return DIFFERENT;
        }
        int pairsLeft = allowed - 1;
        for (int index = 0; index < left.parts.length && pairsLeft >= 0; index++) {
            Value first = left.parts[index];
            Value second = right.parts[index];
            if (identical(first, second)) {
                continue;
            }
            if (first instanceof Compound one && second instanceof Compound two) {
                pairsLeft = sameWithin(one, two, pairsLeft);
            } else if (!first.equals(second)) {
                return DIFFERENT;
            }
        }
        return pairsLeft;
    }

    /** The language's {@code =}, which faults when it comes to two functions. */
    public static boolean test(Value left, Value right) {
        return ((left.hasFunctions() && right.hasFunctions()) || left.hasMarks() || right.hasMarks())
                ? compare(left, right, true)
                : left.equals(right);
    }

    private static boolean compare(Value left, Value right, boolean isLanguage) {
        Deque<Value> pending = new ArrayDeque<>();
        IdentityHashMap<Value, Value> seen = null;
        pending.push(right);
        pending.push(left);
        for (int pairs = 0; !pending.isEmpty(); pairs++) {
            Value first = pending.pop();
            Value second = pending.pop();
            if (!(first instanceof Compound one && second instanceof Compound two)) {
                if (!first.equals(second)) {
                    return false;
                }
                continue;
            }
            if (isLanguage && one.head.isFunction() && two.head.isFunction()) {
                throw new Trap(Fault.Kind.TYPE, "functions cannot be compared");
            }
            if (!one.head.equals(two.head) || one.parts.length != two.parts.length) {
                return false;
            }
            if (!isLanguage && !Objects.equals(one.mark(), two.mark())) {
                return false;
            }
            if (pairs > UNTRACKED_PAIRS && seen == null) {
                seen = new IdentityHashMap<>();
            }
            if (seen != null && identical(seen.put(one, two), two)) {
                continue;
            }
            for (int index = one.parts.length - 1; index >= 0; index--) {
                Value part = one.parts[index];
                if (!identical(part, two.parts[index]) || (isLanguage && part.hasFunctions())) {
                    pending.push(two.parts[index]);
                    pending.push(part);
                }
            }
        }
        return true;
    }

    private static boolean identical(@Nullable Object one, Object two) {
        return one == two;
    }
}
