package dev.lodestar.jvm.runtime;

import dev.lodestar.jvm.classes.Models;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.code.Detour;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The monitors of objects. Each gets a mutex when it is first entered, and a thread holds that once for each entry. */
public final class Monitors {
    private final RunningThread thread;
    private final ObjectHeap objects;

    public Monitors(RunningThread thread) {
        this.thread = thread;
        this.objects = thread.objects;
    }

    public boolean holds(Value object) {
        if (thread.allows(ThreadUse.LOCKED_JOIN) && objects.isExposed(object) && isCommonWorker()) {
            thread.require(ThreadUse.WORKERS);
        }
        if (object instanceof ImageObject constant) {
            objects.noteRead(constant, Header.LOCK_SLOT);
        }

        return objects.parts(object)[Header.LOCK_SLOT] instanceof Compound lock
                && thread.caller.context().holds(((Cell) lock.parts[0]).name);
    }

    public boolean isHeldByAnother(Value object) {
        return objects.parts(object)[Header.LOCK_SLOT] instanceof Compound lock
                && Expect.truth(thread.caller.heap().load(((Cell) lock.parts[0]).name))
                && !holds(object);
    }

    /** Gives the mutex if the thread has yet to acquire it, and {@code ()} if nobody can tell that it has. */
    public Value enter(Value object) {
        if (objects.typeOf(object).isSubtypeOf(RunningThread.THREAD)) {
            thread.require(ThreadUse.MONITOR);
        }
        if (object instanceof ImageObject constant) {
            objects.noteWrite(constant, Header.LOCK_SLOT);
        }
        MemoryOverlay heap = thread.caller.heap();
        if (Null.is(objects.parts(object)[Header.LOCK_SLOT])) {
            Value lock = new Compound(Tag.TUPLE, heap.allocate(Cell.Kind.MUTEX, Compound.FALSE), Null.VALUE);
            objects.edit(object)[Header.LOCK_SLOT] = lock;
        }
        Cell mutex = (Cell) lock(object)[0];
        if (!holds(object)) {
            if (objects.isExposed(object) && !thread.isAtomic()) {
                new Children(thread).finishJoins();
                return mutex;
            }
            if (Expect.truth(heap.load(mutex.name))) {
                throw Detour.BLOCK;
            }
            heap.store(mutex.name, Compound.TRUE);
        }
        thread.caller.become(thread.caller.context().acquiring(mutex.name));
        return Compound.UNIT;
    }

    /** Gives the mutex if the thread has yet to release it, and else {@code ()}. */
    public Value exit(Value object) {
        if (!holds(object)) {
            throw thread.raise("java/lang/IllegalMonitorStateException", "current thread is not owner");
        }
        Cell mutex = (Cell) lock(object)[0];
        IntArrayList held = new IntArrayList(thread.caller.context().held());
        held.removeInt(held.lastIndexOf(mutex.name));
        if (!held.contains(mutex.name)) {
            if (objects.isExposed(object) && !thread.isAtomic()) {
                new Children(thread).finishJoins();
                return mutex;
            }
            thread.caller.heap().store(mutex.name, Compound.FALSE);
            if (!objects.isExposed(object) && Null.is(waiters(object))) {
                objects.edit(object)[Header.LOCK_SLOT] = Null.VALUE;
            }
        }
        thread.caller.become(thread.caller.context().holding(held.toIntArray()));
        return Compound.UNIT;
    }

    /** The head of the list of those that wait. */
    public Value waiters(Value object) {
        return objects.parts(object)[Header.LOCK_SLOT] instanceof Compound lock ? lock.parts[1] : Null.VALUE;
    }

    public void setWaiters(Value object, Value first) {
        objects.publish(first);
        Value lock = new Compound(Tag.TUPLE, lock(object)[0], first);
        objects.edit(object)[Header.LOCK_SLOT] = lock;
    }

    private boolean isCommonWorker() {
        return objects.typeOf(thread.identity(RunningThread.SELF))
                .name
                .equals(Models.PACKAGE + "concurrent/CommonPool$Worker");
    }

    private Value[] lock(Value object) {
        return ((Compound) objects.parts(object)[Header.LOCK_SLOT]).parts;
    }
}
