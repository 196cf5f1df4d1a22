package dev.lodestar.jvm.runtime;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Limit;
import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.machine.Heap;
import dev.lodestar.machine.Interpreter;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.source.SourceError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One attempt to run a class's initialiser for the {@link Image}. It changes the image only if it succeeds. */
final class ImageInitialisation {
    private static final int MAX_STEPS = 100_000;

    /** The initialiser is not pure. */
    static final class Impure extends RuntimeException {
        Impure() {
            super(null, null, false, false);
        }
    }

    /** It needs a class whose own attempt is waiting for it. */
    private static final class Cyclic extends RuntimeException {
        Cyclic() {
            super(null, null, false, false);
        }
    }

    final JvmClass type;
    private final @Nullable ImageInitialisation outer;
    private final World world;
    private final Image image;

    /** Its own class, and those of the JDK that are in a cycle with it. */
    private final Set<JvmClass> group = new LinkedHashSet<>();

    private int hashes;

    private ImageInitialisation(JvmClass type, World caller) {
        this.type = type;
        this.outer = caller.initialisation();
        this.image = caller.image();
        this.world = caller.within(this);
        group.add(type);
    }

    /** Whether the image has the class initialised, after an attempt if there has been none. If not, the caller has to do it. */
    static boolean ensure(JvmClass type, World world) {
        Image image = world.image();
        ImageInitialisation current = world.initialisation();
        if (current != null && current.group.contains(type)) {
            return false;
        }
        if (!image.places.containsKey(type)) {
            for (ImageInitialisation waiting = current; waiting != null; waiting = waiting.outer) {
                if (waiting.group.contains(type)) {
                    throw new Cyclic();
                }
            }
            try {
                synchronized (image) {
                    if (!image.places.containsKey(type)) {
                        new ImageInitialisation(type, world).attempt();
                    }
                }
            } catch (Cyclic e) {
                requireNonNull(current).group.add(type);
                return false;
            }
        }
        if (current == null && image.hasChanged) {
            image.hasChanged = false;
            throw world.revise(same -> same);
        }
        if (current != null && image.places.get(type) == Image.Place.RUN) {
            throw new Impure();
        }
        return image.places.get(type) == Image.Place.IMAGE;
    }

    boolean owns(ImageObject object) {
        return !object.hasFinalValues && group.contains(object.owner);
    }

    int nextHash() {
        return (int) (Image.id(type.name, --hashes - 8) >>> 33) | 1;
    }

    private void attempt() {
        try {
            commit(run());
        } catch (Impure | Cyclic | LimitReached | SourceError e) {
            if (type.isJdk && e instanceof LimitReached limit && limit.kind() == Limit.Kind.UNSUPPORTED) {
                // It has looked at the host. That matters only to code that goes on to use the static fields.
                image.statics(type).refusal = limit.getMessage().replaceFirst("^\\S+:\\d+:\\d+: ", "");
                image.places.put(type, Image.Place.IMAGE);
                return;
            }
            if (type.isJdk && !(e instanceof Impure)) {
                throw e;
            }
            if (e instanceof LimitReached limit
                    && limit.kind() != Limit.Kind.UNSUPPORTED
                    && limit.kind() != Limit.Kind.SIZE) {
                throw e;
            }
            // The result of a cycle depends on where a run enters it. A mistake is met again in the run, with the calls
            // that lead to it.
            image.places.put(type, Image.Place.RUN);
        }
    }

    private Heap run() {
        Heap heap = new Heap();
        ThreadContext context = RunningThread.main(world, heap);
        MemoryOverlay overlay = new MemoryOverlay(heap);
        Task task = new Interpreter(world.budget())
                .start(
                        ThreadCode.thread(world.guest("ClassInitialiser", "initialiseForImage")),
                        context,
                        overlay,
                        image.mirror(type));
        heap.commit(overlay);
        Stepper stepper = new Stepper(world.budget());
        for (int steps = 0; task.effect() != Effect.EXIT; steps++) {
            if (task.effect() == Effect.FAULT && type.isJdk) {
                throw new LimitReached(
                        Limit.Kind.UNSUPPORTED,
                        "the JDK's class " + type + " cannot be initialised here: "
                                + task.fault().message());
            }
            List<Move> moves =
                    task.effect() == Effect.GUARDED && steps < MAX_STEPS ? stepper.step(task, heap) : List.of();
            if (moves.isEmpty()) {
                throw new Impure();
            }
            heap.commit(moves.get(0).heap());
            task = requireNonNull(moves.get(0).next());
        }
        if (task.context().held().length > 0) {
            throw new Impure();
        }
        return heap;
    }

    /** Turns the cells that the static fields lead to into objects of the image. */
    private void commit(Heap heap) {
        Value[] copies = ((Compound) heap.load(ObjectHeap.COPIES.name)).parts;
        Map<ImageObject, Value[]> changed = new LinkedHashMap<>();
        for (int at = 0; at < copies.length; at += 2) {
            ImageObject object = (ImageObject) copies[at];
            Value[] parts = ((Compound) heap.load(((Cell) copies[at + 1]).name)).parts;
            if (!object.equals(world.mainThread())
                    && !Arrays.equals(
                            parts,
                            JvmClass.FIRST_SLOT,
                            parts.length,
                            object.parts,
                            JvmClass.FIRST_SLOT,
                            parts.length)) {
                changed.put(object, parts.clone());
            }
        }
        Map<Value, ImageObject> frozen = new HashMap<>();
        List<Value[]> pending = new ArrayList<>(changed.values());
        for (int next = 0; next < pending.size(); next++) {
            Value[] parts = pending.get(next);
            parts[Header.SLOT] = Header.of(parts).shared();
            parts[Header.LOCK_SLOT] = Null.VALUE;
            for (int slot = JvmClass.FIRST_SLOT; slot < parts.length; slot++) {
                if (parts[slot] instanceof Cell cell) {
                    parts[slot] = frozen.computeIfAbsent(cell, key -> {
                        Value[] own = ((Compound) heap.load(cell.name)).parts.clone();
                        pending.add(own);
                        return new ImageObject(Header.of(own).type, null, Image.id(type.name, pending.size()), own);
                    });
                }
            }
        }
        changed.forEach((object, parts) -> {
            object.parts = parts;
            if (object.isUsed) {
                image.hasChanged = true;
            }
        });
        for (JvmClass member : group) {
            image.statics(member).hasFinalValues = true;
            image.places.put(member, Image.Place.IMAGE);
        }
    }
}
