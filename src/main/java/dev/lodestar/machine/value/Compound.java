package dev.lodestar.machine.value;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A head with parts. A function's parts are its captured values and the arguments it has so far; a frame's are its
 * live registers and then its caller. So one equality and one renaming serve data, closures and stacks.
 */
public final class Compound extends Value {
    private static final int FEW = 8;

    public static final Compound UNIT = new Compound(Tag.of(Tag.Kind.UNIT));
    public static final Compound FALSE = new Compound(Tag.of(Tag.Kind.FALSE));
    public static final Compound TRUE = new Compound(Tag.of(Tag.Kind.TRUE));
    public static final Compound NIL = new Compound(Tag.of(Tag.Kind.NIL));

    public final Head head;
    public final Value[] parts;
    private final int shape;
    private final int hash;
    private final int @Nullable [] cells;
    private final boolean hasFunctions;

    private final @Nullable AllocationMark mark;
    private final boolean hasMarks;

    public Compound(Head head, Value... parts) {
        this(null, head, parts);
    }

    public Compound(@Nullable AllocationMark mark, Head head, Value[] parts) {
        this.mark = mark;
        this.head = head;
        this.parts = parts;
        boolean marks = mark != null;
        // The usual classes are told apart here, since a virtual call for each fact costs more than the hashing.
        int unnamed = mix(
                head instanceof Tag tag ? tag.hashCode() : head.hashCode(),
                mark == null ? parts.length : parts.length + mark.hashCode());
        int named = unnamed;
        int[] few = NO_CELLS;
        boolean functions = !(head instanceof Tag) && head.isFunction();
        for (Value part : parts) {
            int partShape;
            int partHash;
            int[] partCells;
            if (part instanceof Compound inner) {
                partShape = inner.shape;
                partHash = inner.hash;
                partCells = inner.cells;
                functions |= inner.hasFunctions;
                marks |= inner.hasMarks;
            } else if (part instanceof Num number) {
                partShape = number.hashCode();
                partHash = partShape;
                partCells = NO_CELLS;
            } else {
                partShape = part.shape();
                partHash = part.hashCode();
                partCells = part.fewCells();
                functions |= part.hasFunctions();
                marks |= part.hasMarks();
            }
            unnamed = mix(unnamed, partShape);
            // One-to-one in the part, or the hashes along a list of equal items would soon run in a circle.
            named = HashCommon.murmurHash3(named * 0x9E3779B9 + partHash);
            if (partCells != NO_CELLS && few != null) {
                few = union(few, partCells);
            }
        }
        this.hasMarks = marks;
        this.shape = unnamed;
        this.hash = named;
        this.cells = few;
        this.hasFunctions = functions;
    }

    public static Compound of(boolean truth) {
        return truth ? TRUE : FALSE;
    }

    public static Compound tuple(List<? extends Value> items) {
        return new Compound(Tag.TUPLE, items.toArray(new Value[0]));
    }

    /** The items, followed by the list {@code rest}. */
    public static Value list(List<? extends Value> items, Value rest) {
        Value list = rest;
        for (int index = items.size() - 1; index >= 0; index--) {
            list = new Compound(Tag.CONS, items.get(index), list);
        }
        return list;
    }

    /** Null for a function. */
    public @Nullable Tag tag() {
        return head instanceof Tag tag ? tag : null;
    }

    /** The elements of a list, or the parts of anything else. */
    public List<Value> items() {
        if (!is(Tag.Kind.CONS)) {
            return List.of(parts);
        }
        List<Value> items = new ArrayList<>();
        for (Compound rest = this; rest.parts.length > 0; rest = (Compound) rest.parts[1]) {
            items.add(rest.parts[0]);
        }
        return items;
    }

    public boolean is(Tag.Kind kind) {
        return head instanceof Tag tag && tag.kind() == kind;
    }

    @Override
    public int shape() {
        return shape;
    }

    @Override
    int @Nullable [] fewCells() {
        return cells;
    }

    @Override
    public @Nullable AllocationMark mark() {
        return mark;
    }

    @Override
    public Compound marked(AllocationMark given) {
        return new Compound(given, head, parts);
    }

    @Override
    boolean hasMarks() {
        return hasMarks;
    }

    @Override
    public boolean hasFunctions() {
        return hasFunctions;
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return this == object || (object instanceof Compound other && hash == other.hash && Equality.same(this, other));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    public static int mix(int hash, int next) {
        long product = (((long) hash << 32) + next + 1) * 0x9E3779B97F4A7C15L;
        return Long.hashCode((product ^ product >>> 29) * 0xBF58476D1CE4E5B9L);
    }

    private static int @Nullable [] union(int[] first, int @Nullable [] second) {
        if (second == null || first.length == 0) {
            return second;
        }
        int[] union = first;
        for (int name : second) {
            if (Renaming.indexOf(first, name) < 0) {
                if (union.length == FEW) {
                    return null;
                }
                union = Arrays.copyOf(union, union.length + 1);
                union[union.length - 1] = name;
            }
        }
        return union;
    }
}
