package dev.lodestar.jvm.runtime;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.classes.Location;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.WorkMeter;
import dev.lodestar.machine.code.CellUsage;
import dev.lodestar.machine.code.Sharing;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.SizeLimit;
import dev.lodestar.machine.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Objects, as one thread sees them. A reference is null, an {@link ImageObject}, or a cell whose content has the object's
 * parts. An access is an effect only if another thread may reach the object, and its location is contended.
 */
public final class ObjectHeap {
    /** The static cell that lists the objects of the image that the run has written, each followed by its copy. */
    static final Cell COPIES = new Cell(Cell.Kind.REF, 0);

    private final RunningThread thread;
    private final MemoryOverlay heap;

    ObjectHeap(RunningThread thread) {
        this.thread = thread;
        this.heap = thread.caller.heap();
    }

    static Value[] blank(JvmClass type, List<JvmField> fields, int first, boolean isShared) {
        Value[] parts = new Value[first + fields.size()];
        parts[Header.SLOT] = new Header(type, null, isShared, 0);
        parts[Header.LOCK_SLOT] = Null.VALUE;
        parts[Header.SHADOW_SLOT] = Null.VALUE;
        for (JvmField field : fields) {
            parts[field.slot] = Null.defaultOf(field.descriptor.charAt(0));
        }
        return parts;
    }

    public Value allocate(JvmClass type) {
        return heap.allocate(Header.OBJECT, blank(type, type.layout, JvmClass.FIRST_SLOT, false));
    }

    public Value allocateArray(JvmClass type, long length, Location site) {
        if (length < 0) {
            throw thread.raise("java/lang/NegativeArraySizeException", Long.toString(length));
        }
        SizeLimit.LENGTH.check(length, thread.caller.span());
        WorkMeter.addAllocation(thread.caller, JvmClass.FIRST_SLOT + (int) length);
        Value[] parts = new Value[JvmClass.FIRST_SLOT + (int) length];
        Arrays.fill(parts, Null.defaultOf(type.name.charAt(1)));
        parts[Header.SLOT] = new Header(type, site, false, 0);
        parts[Header.LOCK_SLOT] = Null.VALUE;
        parts[Header.SHADOW_SLOT] = Null.VALUE;
        return heap.allocate(Header.OBJECT, parts);
    }

    /** A new object of the same class and length, which is blank. */
    public Value allocateLike(Value object) {
        Header header = header(object);
        return header.elements == null
                ? allocate(header.type)
                : allocateArray(header.type, length(object), header.elements);
    }

    public JvmClass typeOf(Value object) {
        return header(object).type;
    }

    /** How many elements or fields it has. */
    public int length(Value object) {
        return (object instanceof ImageObject constant ? constant.parts : parts(object)).length - JvmClass.FIRST_SLOT;
    }

    Header header(Value object) {
        return Header.of(object instanceof ImageObject constant ? constant.parts : parts(object));
    }

    /** The field in a slot of the object, or for an array where it was made. */
    public Location locationOf(Value object, int slot) {
        Header header = header(object);
        if (header.elements != null) {
            return header.elements;
        }
        return object instanceof ImageObject fields && fields.owner != null && header.type.superclass == null
                ? fields.owner.statics.get(slot - JvmClass.FIRST_STATIC_SLOT)
                : header.type.layout.get(slot - JvmClass.FIRST_SLOT);
    }

    private Sharing sharing(Location location) {
        return thread.world.speculation().sharing(location);
    }

    /** Waits for the scheduler, or checks that the access need not. */
    private void beforeAccess(Value object, int slot, Location location, int access) {
        if (isExposed(object, location)) {
            Sharing sharing = sharing(location);
            if (sharing == Sharing.CONTENDED) {
                thread.schedule(object, slot, 1, access, location);
            } else if (access == CellUsage.WRITE || sharing != Sharing.CONSTANT) {
                new SharingCheck(thread).check(object, slot, location, sharing);
            } else if (!location.isSeldomWritten) {
                heap.spare(sharing);
            }
        }
    }

    /** Comes first in a primitive that reads or writes more than once, so that its footprint covers all of that. */
    public void beforeAccesses(Value object, int slot, int slots, Location location, int access) {
        if (isExposed(object, location) && sharing(location) == Sharing.CONTENDED) {
            thread.schedule(object, slot, slots, access, location);
        }
    }

    /** Whether another thread may reach it now. */
    public boolean isExposed(Value object) {
        return thread.isConcurrent() && header(object).isShared;
    }

    private boolean isExposed(Value object, Location location) {
        return isExposed(object) && !isConfined(location);
    }

    private static boolean isConfined(Location location) {
        return location instanceof JvmField field && field.isConfined;
    }

    public Value read(Value object, int slot, Location location) {
        beforeAccess(object, slot, location, CellUsage.READ);
        if (object instanceof ImageObject constant) {
            if (isFixed(constant, location)) {
                return constant.parts[slot];
            }
            noteRead(constant, slot);
        }
        Value value = parts(object)[slot];
        show("read", object, slot, location, value);
        return value;
    }

    public void write(Value object, int slot, Location location, Value value) {
        beforeAccess(object, slot, location, CellUsage.WRITE);
        ImageInitialisation initialisation = thread.world.initialisation();
        if (object instanceof ImageObject constant
                && initialisation != null
                && !initialisation.type.isJdk
                && !initialisation.owns(constant)) {
            throw new ImageInitialisation.Impure();
        }
        if (object instanceof ImageObject constant && initialisation == null) {
            if (isFixed(constant, location)) {
                throw thread.unsupported("a write to the final field " + location + " of a constant is not modelled");
            }
            noteWrite(constant, slot);
        }
        if (value instanceof ImageObject stored && stored.type.name.equals("java/util/concurrent/ThreadLocalRandom")) {
            thread.require(ThreadUse.STORED_RANDOM);
        }
        if (header(object).isShared && !isConfined(location)) {
            publish(value);
        }
        edit(object)[slot] = value;
        show("write", object, slot, location, value);
    }

    /** An initialiser is not pure if it reads a slot that a run writes, whichever of the two is met first. */
    void noteRead(ImageObject object, int slot) {
        ImageInitialisation initialisation = thread.world.initialisation();
        if (initialisation != null
                && !initialisation.type.isJdk
                && !initialisation.owns(object)
                && !thread.world.image().mayRead(initialisation.type, object, slot)) {
            throw new ImageInitialisation.Impure();
        }
    }

    void noteWrite(ImageObject object, int slot) {
        Set<JvmClass> impure =
                thread.world.initialisation() == null ? thread.world.image().write(object, slot) : Set.of();
        if (!impure.isEmpty()) {
            throw thread.world.revise(speculation -> speculation.withImpure(impure));
        }
    }

    private static boolean isFixed(ImageObject object, Location location) {
        return object.hasFinalValues && location instanceof JvmField field && field.isFinal();
    }

    /** Tells a trace of the access, if that is the effect of this step. */
    public void show(String verb, Value object, int slot, Location location, Value value) {
        if (thread.caller.isScheduled()) {
            thread.caller.show(new AccessEvent(
                    verb,
                    location instanceof JvmField field ? field : null,
                    typeOf(object),
                    slot,
                    value instanceof Cell ? header(value) : value));
        }
    }

    /** Copies elements between arrays of fitting types, if no other thread can tell, and says whether it has. */
    public boolean copyAtOnce(Value source, int from, Value target, int to, int length) {
        ImageInitialisation initialisation = thread.world.initialisation();
        if (header(target).isShared
                || (isExposed(source) && sharing(locationOf(source, 0)) != Sharing.CONSTANT)
                || (source instanceof ImageObject && initialisation != null && !initialisation.type.isJdk)) {
            return false;
        }
        WorkMeter.add(thread.caller, length);
        Value[] changed = edit(target);
        System.arraycopy(parts(source), JvmClass.FIRST_SLOT + from, changed, JvmClass.FIRST_SLOT + to, length);
        return true;
    }

    /** Notes that other threads may now reach the value, and all that it leads to. */
    public void publish(Value root) {
        Deque<Value> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            if (pending.pop() instanceof Cell cell && cell.kind == Cell.Kind.REF && !header(cell).isShared) {
                Value[] parts = edit(cell);
                Header header = Header.of(parts);
                parts[Header.SLOT] = header.shared();
                for (int slot = JvmClass.FIRST_SLOT; slot < parts.length; slot++) {
                    if (parts[slot] instanceof Cell
                            && (header.elements != null
                                    || !header.type.layout.get(slot - JvmClass.FIRST_SLOT).isConfined)) {
                        pending.push(parts[slot]);
                    }
                }
            }
        }
    }

    /** Its identity hash, or 0 if it has none yet. One that it has never changes. */
    public int hash(Value object) {
        int own = header(object).hash;
        ImageInitialisation initialisation = thread.world.initialisation();
        if (own == 0 && object instanceof ImageObject constant) {
            return (int) (constant.id >>> 33) | 1;
        }
        return own == 0 && initialisation != null ? offerHash(object, initialisation.nextHash()) : own;
    }

    /** Gives the hash that it has afterwards. */
    public int offerHash(Value object, int hash) {
        if (isExposed(object)) {
            thread.schedule(object, Header.SLOT, 1, CellUsage.WRITE, null);
        }
        Header header = header(object);
        if (header.hash == 0) {
            edit(object)[Header.SLOT] = new Header(header.type, header.elements, header.isShared, hash);
        }
        return header(object).hash;
    }

    /** With no scheduling point, and no check of the speculation. */
    public Value[] parts(Value object) {
        if (!(object instanceof ImageObject constant)) {
            return heap.parts(((Cell) object).name);
        }
        Cell copy = copyOf(constant);
        return copy == null ? constant.parts : heap.parts(copy.name);
    }

    /** The same, to be changed in place. */
    public Value[] edit(Value object) {
        if (!(object instanceof ImageObject constant)) {
            return heap.edit(((Cell) object).name);
        }
        Cell copy = copyOf(constant);
        if (copy == null) {
            copy = heap.allocate(Header.OBJECT, constant.parts.clone());
            List<Value> copies = new ArrayList<>(List.of(heap.parts(COPIES.name)));
            int at = 0;
            while (at < copies.size() && ((ImageObject) copies.get(at)).id < constant.id) {
                at += 2;
            }
            copies.addAll(at, List.of(constant, copy));
            heap.store(COPIES.name, Compound.tuple(copies));
        }
        return heap.edit(copy.name);
    }

    private @Nullable Cell copyOf(ImageObject object) {
        if (!object.isUsed && thread.world.initialisation() == null) {
            object.isUsed = true;
        }
        Value[] copies = heap.parts(COPIES.name);
        for (int at = 0; at < copies.length; at += 2) {
            if (copies[at].equals(object)) {
                return (Cell) copies[at + 1];
            }
        }
        return null;
    }
}
