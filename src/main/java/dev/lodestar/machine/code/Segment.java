package dev.lodestar.machine.code;

import dev.lodestar.machine.value.AllocationMark;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import org.jspecify.annotations.Nullable;

/** A run of instructions as JVM bytecode. It does to the registers what the interpreter would, and has no state. */
public abstract class Segment {
    /** The interpreter that runs it. */
    public interface Host extends Primitive.Caller {
        /** Called before each instruction that may trap, or ask where it is. */
        void at(int pc);

        /** Counts a {@link Instruction.Op#POLL}, unless a look is due there. */
        boolean passesPoll();

        /** What a {@link Instruction.Op#RECEIVE} gives. */
        Value received();

        /** That of what the current {@link Instruction.Op#MAKE} makes. */
        @Nullable
        AllocationMark mark();
    }

    /**
     * Starts at one of its entries.
     *
     * @return the place of an instruction that is left to the interpreter, or the complement of another segment's entry
     */
    public abstract int run(Host host, Value[] registers, int entry);

    /** The test of an {@link Instruction.Op#UNLESS_LIKE}. */
    public static boolean isLike(Value value, Value model) {
        return model instanceof Compound blank ? hasForm(value, blank) : model.equals(value);
    }

    private static boolean hasForm(Value value, Compound blank) {
        return value instanceof Compound data
                && data.parts.length == blank.parts.length
                && (blank.head instanceof Tag tag ? tag.equals(data.head) : data.head.equals(blank.head));
    }
}
