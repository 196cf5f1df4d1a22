package dev.lodestar.jvm.runtime;

import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.classes.Location;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.code.Sharing;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import java.util.Arrays;
import java.util.List;

/**
 * Checks the {@link Sharing} that is assumed of a location. An access that is no scheduling point is noted in its object's
 * shadow, a cell with a part for each slot. Another that could race with it finds that note, whichever of the two comes first.
 *
 * <p>A shadow holds for one round, which ends when main has joined all its threads.
 */
final class SharingCheck {
    /** In a part that no field or element has: the cell that the round's threads report to. */
    private static final int ROUND = Header.SLOT;

    /** In another: the mutexes that were held at every locked access so far. */
    private static final int MUTEXES = Header.LOCK_SLOT;

    /** A step that is longer may never end, and the access that races with it would then never be made. */
    private static final int MOST_POLLS = 100_000;

    private final RunningThread thread;
    private final MemoryOverlay heap;

    SharingCheck(RunningThread thread) {
        this.thread = thread;
        this.heap = thread.caller.heap();
    }

    /** Comes before a write to a constant location of an exposed object, and before any access to one that is neither that nor contended. */
    void check(Value object, int slot, Location location, Sharing sharing) {
        Children children = new Children(thread);
        children.finishJoins();
        if (children.isAlone()) {
            return;
        }
        Value shadowed = sharing == Sharing.LOCKED_BY_CLASS ? thread.mirror(thread.objects.typeOf(object)) : object;
        if (sharing == Sharing.CONSTANT || isLong() || !note(shadowOf(shadowed, children.round()), slot, sharing)) {
            Sharing next = weaker(sharing, location);
            throw thread.world.revise(speculation -> speculation.with(location, next));
        }
        heap.spare(sharing);
    }

    private boolean isLong() {
        return thread.caller.polls() > MOST_POLLS;
    }

    private Sharing weaker(Sharing broken, Location location) {
        // What is volatile, or used in an atomic block, is meant to be contended.
        if (isLong()
                || thread.isAtomic()
                || location.isSeldomWritten
                || (location instanceof JvmField field && field.isVolatile())) {
            return Sharing.CONTENDED;
        }
        return switch (broken) {
            case CONSTANT -> thread.caller.context().held().length > 0 ? Sharing.LOCKED_BY_CLASS : Sharing.ONCE;
            case LOCKED_BY_CLASS -> Sharing.LOCKED_BY_OBJECT;
            case ONCE -> Sharing.OWNED;
            default -> Sharing.CONTENDED;
        };
    }

    private Cell shadowOf(Value object, Value round) {
        Value[] parts = thread.objects.parts(object);
        if (parts[Header.SHADOW_SLOT] instanceof Cell known && heap.parts(known.name)[ROUND].equals(round)) {
            return known;
        }
        Value[] blank = new Value[parts.length];
        Arrays.fill(blank, Null.VALUE);
        blank[ROUND] = round;
        Cell shadow = heap.allocate(Tag.TUPLE, blank);
        thread.objects.edit(object)[Header.SHADOW_SLOT] = shadow;
        return shadow;
    }

    /** Notes the access, and says whether it agrees with those so far. */
    private boolean note(Cell shadow, int slot, Sharing sharing) {
        if (thread.isAtomic()) {
            return false; // The block may turn out to be blocked, which would undo the note.
        }
        if (sharing == Sharing.LOCKED_BY_CLASS || sharing == Sharing.LOCKED_BY_OBJECT) {
            return narrowMutexes(shadow);
        }
        // A note that names no thread keeps threads that are alike interchangeable.
        Value owner = sharing == Sharing.OWNED ? token() : Word.ONE;
        Value earlier = heap.parts(shadow.name)[slot];
        if (Null.is(earlier)) {
            heap.edit(shadow.name)[slot] = owner;
            return true;
        }
        return sharing == Sharing.OWNED ? earlier.equals(owner) : isFromThisStep(shadow, slot);
    }

    /** An edit is stored by the time that its thread stops, and a cell that is new until then has no parts. */
    private boolean isFromThisStep(Cell shadow, int slot) {
        Value[] stored = ((Compound) heap.load(shadow.name)).parts;
        return stored.length == 0 || Null.is(stored[slot]);
    }

    private boolean narrowMutexes(Cell shadow) {
        List<Value> held = thread.caller.context().mutexes().items();
        Value earlier = heap.parts(shadow.name)[MUTEXES];
        List<Value> common = (earlier instanceof Compound known ? known.items() : held)
                .stream().distinct().filter(held::contains).toList();
        if (!earlier.equals(Compound.tuple(common))) {
            heap.edit(shadow.name)[MUTEXES] = Compound.tuple(common);
        }
        return !common.isEmpty();
    }

    /** A cell that stands for this thread. Unlike a number, it is renamed with the others. */
    private Value token() {
        if (Null.is(thread.identity(RunningThread.TOKEN))) {
            thread.setIdentity(RunningThread.TOKEN, heap.allocate(Cell.Kind.IDENTITY, Compound.UNIT));
        }
        return thread.identity(RunningThread.TOKEN);
    }
}
