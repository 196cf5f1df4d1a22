package dev.lodestar.machine;

import dev.lodestar.lang.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a thread stands towards the others.
 *
 * @param home the cell that its return reports to, or {@link #OF_MAIN} or {@link #DETACHED}
 * @param slot where in that cell its result goes, or 0 if nobody wants it
 * @param awaited whether the main thread cannot return before it has
 * @param atomic how many {@code atomic} blocks it is in
 * @param held the mutexes that it holds; holding one does not keep it reachable
 * @param ledger the entries of its {@link Ledger}
 */
public record Role(
        int home,
        int slot,
        boolean awaited,
        int atomic,
        int[] held,
        @Nullable Watch watch,
        Compound ledger) {
    static final int OF_MAIN = -1;

    /** Nobody can join it. Without a cell of their own, equal threads of this kind are twins. */
    static final int DETACHED = -2;

    static final Role MAIN = new Role(OF_MAIN, 0, true, 0, Value.NO_CELLS, null, Compound.UNIT);

    Role watching(@Nullable Watch changed) {
        return new Role(home, slot, awaited, atomic, held, changed, ledger);
    }

    Role keeping(Compound changed) {
        return new Role(home, slot, awaited, atomic, held, watch, changed);
    }

    boolean isAnnotated() {
        return ledger.parts.length > 0;
    }

    /** Whether its program has an invariant or a monotonic cell, which any write may have to check. */
    public boolean isGuarded() {
        return has(Ledger.DUE);
    }

    boolean has(Ledger entry) {
        return isAnnotated() && !get(entry).equals(Compound.UNIT);
    }

    Value get(Ledger entry) {
        return ledger.parts[entry.ordinal()];
    }

    Role with(Ledger entry, Value value) {
        Value[] entries = ledger.parts.clone();
        entries[entry.ordinal()] = value;
        return keeping(new Compound(Tag.TUPLE, entries));
    }

    /** Those that it holds, as a value. */
    Compound mutexes() {
        List<Value> cells = new ArrayList<>();
        for (int mutex : held) {
            cells.add(new Cell(Cell.Kind.MUTEX, mutex));
        }
        return cells.isEmpty() ? Compound.UNIT : Compound.tuple(cells);
    }

    /** The mark for what the thread allocates here, if it gets one. */
    @Nullable
    Mark mark(Span site) {
        return watch != null && watch.isMarking() ? Mark.at(site) : null;
    }

    public boolean holds(int mutex) {
        return Renaming.indexOf(held, mutex) >= 0;
    }

    Role nested(int change) {
        return new Role(home, slot, awaited, atomic + change, held, watch, ledger);
    }

    Role acquiring(int mutex) {
        int[] more = Arrays.copyOf(held, held.length + 1);
        more[held.length] = mutex;
        return holding(more);
    }

    Role releasing(int mutex) {
        return holding(mapHeld(name -> name == mutex ? -1 : name));
    }

    Role holding(int[] mutexes) {
        return new Role(home, slot, awaited, atomic, mutexes, watch, ledger);
    }

    Role renamed(Renaming renaming) {
        return new Role(
                home < 0 ? home : renaming.apply(home),
                slot,
                awaited,
                atomic,
                mapHeld(renaming::apply),
                watch,
                (Compound) renaming.apply(ledger));
    }

    /** Drops the mutexes that get a negative name. */
    private int[] mapHeld(IntUnaryOperator names) {
        int[] mapped = new int[held.length];
        int count = 0;
        for (int mutex : held) {
            mapped[count] = names.applyAsInt(mutex);
            count += mapped[count] < 0 ? 0 : 1;
        }
        return Arrays.copyOf(mapped, count);
    }

    int shape() {
        return ((slot * 31 + atomic) * 31 + held.length) * 2
                + (awaited ? 1 : 0)
                + (watch == null ? 0 : watch.shape() << 24)
                + (isAnnotated() ? ledger.shape() : 0);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Role other
                && home == other.home
                && slot == other.slot
                && awaited == other.awaited
                && atomic == other.atomic
                && Arrays.equals(held, other.held)
                && Objects.equals(watch, other.watch)
                && ledger.equals(other.ledger);
    }

    @Override
    public int hashCode() {
        return Compound.mix(Compound.mix(shape(), home), Arrays.hashCode(held) + ledger.hashCode());
    }
}
