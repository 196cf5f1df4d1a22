package dev.lodestar.machine;

import dev.lodestar.lang.Annotations;
import java.util.Arrays;

/**
 * The entries that a thread of an annotated program keeps beside its stack. Together they are one tuple, so that they
 * are compared and renamed like any value. An entry that the program has no use for is {@code ()}.
 */
enum Ledger {
    /** Its {@code tid}. */
    SELF,
    /** The invariants that it has to restore before it leaves {@code atomic}. */
    DUE,
    /** A static cell that counts the live threads. */
    CENSUS,
    /** The ordinal of its {@link Phase}. */
    PHASE,
    /** The {@link Journal} of its stretch. */
    JOURNAL,
    /** The mutexes that it held when the stretch began. */
    HELD,
    /** The {@link Contract}s of the calls that it is in, innermost first. */
    CONTRACTS;

    /** The main thread's, or {@code ()} if the program needs none. */
    static Compound open(Annotations annotations, Purpose purpose, Heap heap) {
        if (!annotations.asksForThread() && !annotations.hasGuards() && !purpose.isAudit()) {
            return Compound.UNIT;
        }
        Value[] entries = new Value[values().length];
        Arrays.fill(entries, Compound.UNIT);
        if (annotations.asksForThread()) {
            entries[SELF.ordinal()] = heap.allocate(Cell.Kind.IDENTITY, Compound.UNIT);
        }
        if (annotations.hasGuards()) {
            entries[DUE.ordinal()] = Compound.NIL;
        }
        if (purpose.isAudit()) {
            entries[CENSUS.ordinal()] = heap.allocate(Cell.Kind.REF, Num.of(1));
            entries[PHASE.ordinal()] = Phase.FRESH.toValue();
        }

        return new Compound(Tag.TUPLE, entries);
    }

    /** That of a thread which the parent starts. */
    static Compound inherited(Role parent, Draft heap) {
        if (!parent.isAnnotated()) {
            return Compound.UNIT;
        }
        Role child = parent.with(HELD, Compound.UNIT).with(CONTRACTS, Compound.UNIT);
        return (parent.has(SELF) ? child.with(SELF, heap.allocate(Cell.Kind.IDENTITY, Compound.UNIT)) : child).ledger();
    }
}
