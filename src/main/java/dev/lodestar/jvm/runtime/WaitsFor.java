package dev.lodestar.jvm.runtime;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.machine.Memory;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the threads that a blocked one waits for: those that hold a lock that it asks for, or that it joins. */
final class WaitsFor {
    private static final String LOCKS = "java/util/concurrent/locks/";

    @SuppressWarnings("UnnecessaryLambda") // It is also combined with others.
    private static final Predicate<Task> NOBODY = other -> false;

    private final Task task;
    private final Memory memory;

    WaitsFor(Task task, Memory memory) {
        this.task = task;
        this.memory = memory;
    }

    /** A cycle of deferred joins alone is impossible, and any other has a thread that holds a mutex or names what it awaits. */
    static boolean mayCloseCycle(Task task) {
        return task.context().held().length > 0 || !Null.is(identity(task, RunningThread.AWAITED));
    }

    Predicate<Task> threads() {
        if (task.effect() == Effect.ACQUIRE) {
            return other -> other.context().holds(task.subject());
        } else if (task.effect() == Effect.JOIN_ALL) {
            return other -> other.context().home() == task.subject();
        }
        Value awaited = identity(task, RunningThread.AWAITED);
        if (Null.is(awaited)) {
            return NOBODY;
        }
        JvmClass type = Header.of(parts(awaited)).type;
        if (type.name.equals(Models.PACKAGE + "WaitSet")) {
            return field(awaited, "isNotified").equals(Word.ONE) ? holderOf(field(awaited, "object")) : NOBODY;
        }
        Value self = identity(task, RunningThread.SELF);
        if (type.isSubtypeOf(RunningThread.THREAD)) {
            return is(awaited);
        } else if (type.name.endsWith("Synchronizer$ConditionObject")
                && Header.of(parts(field(awaited, "this$0"))).type.isJdk) {
            // A signal takes a thread out of the condition's list, and leaves it parked until the lock is free.
            return list(field(awaited, "firstWaiter"), "nextWaiter").stream()
                            .anyMatch(node -> field(node, "waiter").equals(self))
                    ? NOBODY
                    : ownerOf(field(awaited, "this$0"));
        } else if (type.isSubtypeOf(LOCKS + "ReentrantLock$Sync")) {
            return ownerOf(awaited).or(holderOf(awaited));
        } else if (type.isSubtypeOf(LOCKS + "ReentrantReadWriteLock$Sync")) {
            return ownerOf(awaited)
                    .or(isAskingToWrite() ? other -> reads(other, awaited) : queuedBefore(self, awaited));
        }
        return NOBODY;
    }

    private Predicate<Task> holderOf(Value object) {
        return parts(object)[Header.LOCK_SLOT] instanceof Compound lock
                ? other -> other.context().holds(((Cell) lock.parts[0]).name)
                : NOBODY;
    }

    private Predicate<Task> ownerOf(Value synchronizer) {
        return is(field(synchronizer, "exclusiveOwnerThread"));
    }

    /** A reader can be kept out by a writer that only waits. */
    private Predicate<Task> queuedBefore(Value self, Value synchronizer) {
        return list(field(synchronizer, "tail"), "prev").stream()
                .map(node -> field(node, "waiter"))
                .dropWhile(waiter -> !waiter.equals(self))
                .skip(1)
                .map(WaitsFor::is)
                .reduce(NOBODY, Predicate::or);
    }

    private boolean isAskingToWrite() {
        return SuspensionSite.of(task.frame, JavaFrames.MAX_FRAMES).stream()
                .map(JavaFrames::methodOf)
                .anyMatch(method ->
                        method != null && method.owner.name.equals(LOCKS + "ReentrantReadWriteLock$WriteLock"));
    }

    /** The lock keeps the count of its first reader, and a thread-local value that of each other. */
    private boolean reads(Task other, Value synchronizer) {
        Value thread = identity(other, RunningThread.SELF);
        if (field(synchronizer, "firstReader").equals(thread)) {
            return true;
        }
        for (Value entry : locals(field(thread, RunningThread.THREAD, "threadLocals"))) {
            boolean isModel = Header.of(parts(entry)).type.name.startsWith(Models.PACKAGE);
            if (field(entry, isModel ? "key" : "referent").equals(field(synchronizer, "readHolds"))) {
                return !field(field(entry, "value"), "count").equals(Word.ZERO);
            }
        }
        return false;
    }

    /** The entries of the model's list, or of the JDK's table. */
    private List<Value> locals(Value first) {
        if (!Null.is(first) && !Header.of(parts(first)).type.name.startsWith(Models.PACKAGE)) {
            return Arrays.stream(parts(field(first, "table")))
                    .skip(JvmClass.FIRST_SLOT)
                    .filter(entry -> !Null.is(entry))
                    .toList();
        }
        return list(first, "next");
    }

    private List<Value> list(Value first, String link) {
        return Stream.iterate(first, entry -> !Null.is(entry), entry -> field(entry, link))
                .toList();
    }

    private static Predicate<Task> is(Value thread) {
        return Null.is(thread)
                ? NOBODY
                : other -> identity(other, RunningThread.SELF).equals(thread);
    }

    private static Value identity(Task task, int part) {
        return ((Compound) task.context().identity()).parts[part];
    }

    private Value field(Value object, String name) {
        Value[] parts = parts(object);
        return parts[Header.of(parts).type.slot(name)];
    }

    /** For a class whose subclasses may hide the field. */
    private Value field(Value object, String owner, String name) {
        Value[] parts = parts(object);
        return parts[Header.of(parts).type.linker.load(owner).slot(name)];
    }

    private Value[] parts(Value object) {
        if (object instanceof ImageObject constant) {
            List<Value> copies = ((Compound) memory.load(ObjectHeap.COPIES.name)).items();
            int at = copies.indexOf(constant);
            return at < 0 ? constant.parts : parts(copies.get(at + 1));
        }
        return ((Compound) memory.load(((Cell) object).name)).parts;
    }
}
