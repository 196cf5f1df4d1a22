package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.code.Assembler;
import dev.lodestar.machine.code.CellUsage;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Footprint;
import dev.lodestar.machine.code.Instruction;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A thread that has run up to its next effect. */
public final class Task {
    /** Below this many frames, a cell's usage is not looked up: a deep stack must not cost time at every step. */
    private static final int FRAMES_WITH_USAGE = 16;

    public final Compound frame;
    public final int depth;
    private final Effect effect;
    private final Span span;
    private final ThreadContext context;
    private final @Nullable Fault fault;

    /** Null unless its effect is {@link Effect#ACCESS}. */
    public final @Nullable Footprint footprint;

    /** 0 until it is asked for. Threads that race to set it write the same. */
    private int hash;

    private Task(
            Effect effect,
            Span span,
            Compound frame,
            int depth,
            ThreadContext context,
            @Nullable Fault fault,
            @Nullable Footprint footprint) {
        this.effect = effect;
        this.span = span;
        this.frame = frame;
        this.depth = depth;
        this.context = context;
        this.fault = fault;
        this.footprint = footprint;
    }

    public static Task suspended(Compound frame, int depth, ThreadContext context) {
        return suspended(frame, depth, context, null);
    }

    public static Task suspended(Compound frame, int depth, ThreadContext context, @Nullable Footprint footprint) {
        Instruction instruction = ((SuspensionSite) frame.head).instruction();
        return new Task(instruction.effect(), instruction.span(), frame, depth, context, null, footprint);
    }

    public static Task faulted(Fault fault, ThreadContext context) {
        return new Task(Effect.FAULT, fault.span(), Compound.UNIT, 0, context, fault, null);
    }

    public static Task spinning(Span span, ThreadContext context) {
        return new Task(Effect.SPIN, span, Compound.UNIT, 0, context, null, null);
    }

    public Effect effect() {
        return effect;
    }

    public Span span() {
        return span;
    }

    public ThreadContext context() {
        return context;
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
        return effect == Effect.FAULT || (effect == Effect.EXIT && context.home() == ThreadContext.OF_MAIN);
    }

    public int operandCount() {
        return site().instruction().operands().length;
    }

    /** What its {@link Effect#WEIGHTED} gives if that index is drawn. */
    Value drawn(int index) {
        return operandCount() > 1 ? ((Compound) operand(1)).parts[index] : Num.of(index);
    }

    /** The cell, mutex or threads that its effect acts on, or -1. */
    public int subject() {
        return switch (effect) {
            case LOAD, STORE, CAS, FAA, SWAP, FACT, ACQUIRE, RELEASE, JOIN, JOIN_ALL -> ((Cell) operand(0)).name;
            case ACCESS -> requireNonNull(footprint).cell().name;
            default -> -1;
        };
    }

    /** The {@link CellUsage} that its effect makes of its subject, or 0 if it is no access to a cell. */
    public int access() {
        return footprint != null
                ? footprint.access()
                : CellUsage.of(effect, effect == Effect.FAA && site().dropsResult());
    }

    /** The cells that it keeps reachable, in an order that no renaming changes. */
    public int[] cells() {
        Compound extras = context.extras();
        int[] cells = (extras.hasCells() ? new Compound(Tag.TUPLE, frame, extras) : frame).cells();
        return context.home() < 0 || Renaming.indexOf(cells, context.home()) >= 0
                ? cells
                : Assembler.prepend(context.home(), cells);
    }

    /** For each of {@link #cells}, its {@link CellUsage} by this thread and by those that it will start. */
    public int[] usage(int[] cells) {
        if (cells.length == 0) {
            return cells;
        }
        if (context.identity() instanceof Compound own && own.parts.length > 0) {
            // Liveness does not know what a front end's primitives do with a cell, or with their record of the thread.
            int[] usage = new int[cells.length];
            Arrays.fill(usage, CellUsage.ANY);
            return usage;
        }
        Map<Integer, Integer> found = new HashMap<>();
        Compound rest = frame;
        for (int level = 0; level < FRAMES_WITH_USAGE && rest.head instanceof SuspensionSite site; level++) {
            for (int index = 0; index < site.usage().length; index++) {
                note(rest.parts[index], site.usage()[index], found);
            }
            rest = (Compound) rest.parts[site.usage().length];
        }
        note(rest, CellUsage.ANY, found);
        int[] usage = new int[cells.length];
        for (int index = 0; index < usage.length; index++) {
            usage[index] = found.getOrDefault(cells[index], CellUsage.HOLD);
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
        return new Task(
                effect,
                span,
                (Compound) renaming.apply(frame),
                depth,
                context.renamed(renaming),
                fault,
                footprint == null ? null : footprint.renamed(renaming));
    }

    /** See {@link Value#shape}. */
    public int shape() {
        return Compound.mix(frame.shape(), context.shape());
    }

    public Task with(Monitor changed) {
        return with(context.with(changed));
    }

    public Task with(ThreadContext changed) {
        return new Task(effect, span, frame, depth, changed, fault, footprint);
    }

    SuspensionSite site() {
        return (SuspensionSite) frame.head;
    }

    public Value operand(int index) {
        return site().operand(frame, index);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Task other
                && effect == other.effect
                && frame.equals(other.frame)
                && context.equals(other.context)
                && Objects.equals(footprint, other.footprint)
                && (frame.head instanceof SuspensionSite
                        || (span.equals(other.span) && Objects.equals(fault, other.fault)));
    }

    @Override
    public int hashCode() {
        int known = hash;
        if (known == 0) {
            known = Compound.mix(frame.hashCode(), context.hashCode())
                    + (fault == null ? 0 : fault.message().hashCode());
            hash = known;
        }
        return known;
    }
}
