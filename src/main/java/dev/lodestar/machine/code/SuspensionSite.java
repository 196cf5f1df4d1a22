package dev.lodestar.machine.code;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Head;
import dev.lodestar.machine.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The head of a frame that is suspended just before an instruction.
 *
 * @param registers those that are live there, in ascending order
 * @param usage for each of them, what the frame may yet do with the cells in it
 * @param dropsResult whether the instruction's result is dead
 */
public record SuspensionSite(Code code, int pc, int[] registers, int[] usage, boolean dropsResult) implements Head {
    public Instruction instruction() {
        return code.instructions[pc];
    }

    /** The frame with this head that holds the live ones of all the code's registers. */
    public Compound frame(Value[] all, Compound caller) {
        Value[] parts = new Value[registers.length + 1];
        for (int index = 0; index < registers.length; index++) {
            parts[index] = all[registers[index]];
        }
        parts[registers.length] = caller;
        return new Compound(this, parts);
    }

    /** An operand of the instruction, in a frame with this head. */
    public Value operand(Compound frame, int index) {
        return requireNonNull(valueOf(frame, instruction().operands()[index]));
    }

    /** Any operand of the code, in a frame with this head; null if it is dead. */
    public @Nullable Value valueOf(Compound frame, int operand) {
        if (operand < 0) {
            return code.constants[~operand];
        }
        int index = Arrays.binarySearch(registers, operand);
        return index >= 0 ? frame.parts[index] : null;
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof SuspensionSite other && code.equals(other.code) && pc == other.pc;
    }

    @Override
    public int hashCode() {
        return Compound.mix(code.hashCode(), pc);
    }

    /** Those of a stack of frames, from the innermost on. */
    public static List<SuspensionSite> of(Compound stack, int most) {
        List<SuspensionSite> sites = new ArrayList<>();
        for (Compound frame = stack;
                sites.size() < most && frame.head instanceof SuspensionSite site;
                frame = (Compound) frame.parts[frame.parts.length - 1]) {
            sites.add(site);
        }
        return sites;
    }
}
