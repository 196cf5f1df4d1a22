package dev.lodestar.machine.code;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Head;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A compiled function or thread body. Its first registers hold what it captures, and then its arguments. */
public final class Code implements Head {
    public final int arity;
    /** What the front end has to say of it, for monitors or as a {@link Narrator}. */
    public final @Nullable Object annotation;

    /** The function that has no captured value and no argument yet. */
    public final Compound bare;

    /** What the source calls some of the registers. */
    public final Map<Integer, String> names = new HashMap<>();

    /** The expressions whose values some of the other registers hold. */
    public final Map<Integer, Span> expressions = new HashMap<>();

    /** By the register that an effect sets, the pieces of its text. One comes before those inside it. */
    public final Map<Integer, List<SourceOperand>> sourceOperands = new HashMap<>();

    /** By the register that an effect sets, one that is live there for traces alone. It is no operand, so no analysis takes it for one. */
    final Map<Integer, Integer> keptForTraces = new HashMap<>();

    public final int serial;

    // Set once, by the assembler: a recursive function is a constant in its own code.
    public Instruction[] instructions = {};
    public Value[] constants = {};

    @Nullable
    SuspensionSite[] sites = {};

    @Nullable
    Liveness liveness;

    public int registers;

    /** How often an interpreter has come to it, until it is compiled. Workers may lose counts. */
    private int visits;

    private volatile @Nullable Segment @Nullable [] segments;

    public Code(int serial, int arity, @Nullable Object annotation) {
        this.annotation = annotation;
        this.serial = serial;
        this.arity = arity;
        this.bare = new Compound(this);
    }

    /** The site of an instruction at which a frame can be suspended. Two workers may each make it, and those are equal. */
    public SuspensionSite site(int pc) {
        SuspensionSite site = sites[pc];
        if (site == null) {
            site = requireNonNull(liveness).site(pc);
            sites[pc] = site;
        }
        return site;
    }

    /** The segment that can be entered at an instruction, if any. The code is compiled after so many calls of this. */
    public @Nullable Segment segment(int pc, int compilesAfter) {
        @Nullable Segment[] compiled = segments;
        if (compiled != null) {
            return compiled[pc];
        }
        return visits++ < compilesAfter ? null : compile()[pc];
    }

    private synchronized @Nullable Segment[] compile() {
        @Nullable Segment[] compiled = segments;
        if (compiled == null) {
            compiled = SegmentWriter.compile(this);
            segments = compiled;
        }
        return compiled;
    }

    @Override
    public boolean isFunction() {
        return true;
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return this == object;
    }

    @Override
    public int hashCode() {
        return 0x2545F491 * (serial + 1);
    }
}
