package dev.lodestar.machine;

import dev.lodestar.machine.value.AllocationMark;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All of a thread's state but its stack.
 *
 * @param home the cell that its return reports to, or {@link #OF_MAIN} or {@link #DETACHED}
 * @param slot where in that cell its result goes, or 0 if nobody wants it
 * @param awaited whether the main thread cannot return before it has
 * @param atomic how many {@code atomic} blocks it is in
 * @param held the mutexes that it holds; holding one does not keep it reachable
 * @param identity a cell that stands for it, or a front end's own record of it; {@code ()} if the program needs neither
 * @param monitors the first is the outermost
 */
public record ThreadContext(
        int home, int slot, boolean awaited, int atomic, int[] held, Value identity, List<Monitor> monitors) {
    static final int OF_MAIN = -1;

    /** Nobody can join it. Without a cell of their own, equal threads of this kind are twins. */
    public static final int DETACHED = -2;

    public static final ThreadContext MAIN =
            new ThreadContext(OF_MAIN, 0, true, 0, Value.NO_CELLS, Compound.UNIT, List.of());

    public boolean hasIdentity() {
        return identity instanceof Cell;
    }

    public ThreadContext identifiedBy(Value changed) {
        return new ThreadContext(home, slot, awaited, atomic, held, changed, monitors);
    }

    public ThreadContext reportingTo(int cell) {
        return new ThreadContext(cell, slot, awaited, atomic, held, identity, monitors);
    }

    public ThreadContext monitoredBy(List<Monitor> changed) {
        return new ThreadContext(home, slot, awaited, atomic, held, identity, changed);
    }

    /** It must have one of that class. */
    public <M extends Monitor> M monitor(Class<M> kind) {
        return kind.cast(monitors.stream().filter(kind::isInstance).findFirst().orElseThrow());
    }

    /** With this monitor in place of the one of its class. */
    ThreadContext with(Monitor changed) {
        return mapMonitors(monitor -> changed.getClass().isInstance(monitor) ? changed : monitor);
    }

    ThreadContext mapMonitors(UnaryOperator<Monitor> change) {
        return monitors.isEmpty()
                ? this
                : monitoredBy(monitors.stream().map(change).toList());
    }

    public boolean marksAllocations() {
        return !monitors.isEmpty() && monitors.stream().anyMatch(Monitor::marksAllocations);
    }

    /** Its identity and its monitors' states, in one value. */
    Compound extras() {
        return monitors.isEmpty() && identity instanceof Compound own
                ? own
                : Compound.tuple(
                        Stream.concat(Stream.of(identity), monitors.stream().map(Monitor::state))
                                .toList());
    }

    /** Those that it holds, as a value. */
    public Compound mutexes() {
        List<Value> cells = new ArrayList<>();
        for (int mutex : held) {
            cells.add(new Cell(Cell.Kind.MUTEX, mutex));
        }
        return cells.isEmpty() ? Compound.UNIT : Compound.tuple(cells);
    }

    /** The mark for what the thread allocates here, if it gets one. */
    @Nullable
    AllocationMark mark(Span site) {
        return marksAllocations() ? AllocationMark.at(site) : null;
    }

    public boolean holds(int mutex) {
        return Renaming.indexOf(held, mutex) >= 0;
    }

    public ThreadContext nested(int change) {
        return new ThreadContext(home, slot, awaited, atomic + change, held, identity, monitors);
    }

    public ThreadContext acquiring(int mutex) {
        int[] more = Arrays.copyOf(held, held.length + 1);
        more[held.length] = mutex;
        return holding(more);
    }

    ThreadContext releasing(int mutex) {
        return holding(mapHeld(name -> name == mutex ? -1 : name));
    }

    public ThreadContext holding(int[] mutexes) {
        return new ThreadContext(home, slot, awaited, atomic, mutexes, identity, monitors);
    }

    ThreadContext renamed(Renaming renaming) {
        return new ThreadContext(
                        home < 0 ? home : renaming.apply(home),
                        slot,
                        awaited,
                        atomic,
                        mapHeld(renaming::apply),
                        renaming.apply(identity),
                        monitors)
                .mapMonitors(monitor -> monitor.withState(renaming.apply(monitor.state())));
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
                + (extras().parts.length == 0 ? 0 : extras().shape());
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return this == object
                || (object instanceof ThreadContext other
                        && home == other.home
                        && slot == other.slot
                        && awaited == other.awaited
                        && atomic == other.atomic
                        && Arrays.equals(held, other.held)
                        && identity.equals(other.identity)
                        && monitors.equals(other.monitors));
    }

    @Override
    public int hashCode() {
        return Compound.mix(Compound.mix(shape(), home), Arrays.hashCode(held) + extras().hashCode());
    }
}
