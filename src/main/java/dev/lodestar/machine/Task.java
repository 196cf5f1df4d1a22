package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Span;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A thread that has run up to its next effect. */
public final class Task {
    /** Below this many frames, a cell's usage is not looked up: a deep stack must not cost time at every step. */
    private static final int FRAMES_WITH_USAGE = 16;

    final Compound frame;
    final int depth;
    private final Effect effect;
    private final Span span;
    private final Role role;
    private final @Nullable Fault fault;

    private Task(Effect effect, Span span, Compound frame, int depth, Role role, @Nullable Fault fault) {
        this.effect = effect;
        this.span = span;
        this.frame = frame;
        this.depth = depth;
        this.role = role;
        this.fault = fault;
    }

    static Task suspended(Compound frame, int depth, Role role) {
        Instruction instruction = ((Site) frame.head).instruction();
        return new Task(instruction.effect(), instruction.span(), frame, depth, role, null);
    }

    static Task faulted(Fault fault, Role role) {
        return new Task(Effect.FAULT, fault.span(), Compound.UNIT, 0, role, fault);
    }

    static Task spinning(Span span, Role role) {
        return new Task(Effect.SPIN, span, Compound.UNIT, 0, role, null);
    }

    public Effect effect() {
        return effect;
    }

    public Span span() {
        return span;
    }

    public Role role() {
        return role;
    }

    /** The effect must be {@link Effect#FAULT}. */
    public Fault fault() {
        return requireNonNull(fault);
    }

    /** What it returns. The effect must be {@link Effect#EXIT}. */
    public Value result() {
        return operand(0);
    }

    /** Whether its next step ends the run. */
    public boolean endsRun() {
        return effect == Effect.FAULT || (effect == Effect.EXIT && role.home() == Role.OF_MAIN);
    }

    /** In an audit, whether its next step is a yield. Starting a thread, joining one and returning count as yields. */
    public boolean endsStretch() {
        return switch (effect) {
            case YIELD, FORK, PAR, PARFOR -> true;
            case EXIT -> !endsRun();
            case JOIN ->
                Phase.of(this) != Phase.FRESH || !Contract.atomicClauses(role).isEmpty();
            default -> false;
        };
    }

    /** Whether its load is an unstable read, which has a second operand to say so. */
    boolean isUnstable() {
        return site().instruction().operands().length > 1;
    }

    /** The cell, mutex or threads that its effect acts on, or -1. */
    public int subject() {
        return switch (effect) {
            case LOAD, STORE, CAS, FAA, FACT, ACQUIRE, RELEASE, JOIN, JOIN_ALL -> ((Cell) operand(0)).name;
            default -> -1;
        };
    }

    /** The {@link Usage} that its effect makes of its subject, or 0 if it is no access to a cell. */
    public int access() {
        return switch (effect) {
            case LOAD -> Usage.READ;
            case STORE, CAS -> Usage.WRITE;
            case FAA -> site().dropsResult() ? Usage.ADD : Usage.WRITE;
            default -> 0;
        };
    }

    /** The cells that it keeps reachable, in an order that no renaming changes. */
    public int[] cells() {
        Watch watch = role.watch();
        int[] own = (role.isAnnotated() ? new Compound(Tag.TUPLE, frame, role.ledger()) : frame).cells();
        int[] cells = watch == null ? own : Assembler.prepend(watch.flag(), own);
        return role.home() < 0 || Renaming.indexOf(cells, role.home()) >= 0
                ? cells
                : Assembler.prepend(role.home(), cells);
    }

    /** For each of {@link #cells}, its {@link Usage} by this thread and by those that it will start. */
    public int[] usage(int[] cells) {
        Map<Integer, Integer> found = new HashMap<>();
        Compound rest = frame;
        for (int level = 0; level < FRAMES_WITH_USAGE && rest.head instanceof Site site; level++) {
            for (int index = 0; index < site.usage().length; index++) {
                note(rest.parts[index], site.usage()[index], found);
            }
            rest = (Compound) rest.parts[site.usage().length];
        }
        note(rest, Usage.ANY, found);
        int[] usage = new int[cells.length];
        for (int index = 0; index < usage.length; index++) {
            usage[index] = found.getOrDefault(cells[index], Usage.HOLD);
        }
        return usage;
    }

    private static void note(Value value, int usage, Map<Integer, Integer> found) {
        for (int cell : value.cells()) {
            found.put(cell, found.getOrDefault(cell, 0) | usage);
        }
    }

    /** A mutex that is only held, and that gets a negative name, is forgotten. */
    public Task renamed(Renaming renaming) {
        return new Task(effect, span, (Compound) renaming.apply(frame), depth, role.renamed(renaming), fault);
    }

    /** See {@link Value#shape}. */
    public int shape() {
        return Compound.mix(Compound.mix(frame.shape(), role.shape()), span.start());
    }

    /** The same, but its steps check no invariant and no preorder. */
    public Task unguarded() {
        return with(role.with(Ledger.DUE, Compound.UNIT));
    }

    Task with(Role changed) {
        return new Task(effect, span, frame, depth, changed, fault);
    }

    Site site() {
        return (Site) frame.head;
    }

    Value operand(int index) {
        return site().operand(frame, index);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Task other
                && effect == other.effect
                && frame.equals(other.frame)
                && role.equals(other.role)
                && (frame.head instanceof Site || (span.equals(other.span) && Objects.equals(fault, other.fault)));
    }

    @Override
    public int hashCode() {
        return Compound.mix(frame.hashCode(), role.hashCode())
                + (fault == null ? 0 : fault.message().hashCode());
    }
}
