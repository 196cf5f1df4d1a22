package dev.lodestar.jvm.translate;

import dev.lodestar.machine.code.Assembler;
import dev.lodestar.source.Span;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The JVM's operand stack while a method is translated: for each slot, the register or constant that holds its value. Only
 * between blocks does a slot have a register of its own, so most loads and copies need no instruction.
 */
final class OperandStack {
    /** The second slot of a {@code long} or a {@code double}. */
    private static final int PADDING = Integer.MIN_VALUE;

    private final Assembler out;
    private final IntArrayList slots = new IntArrayList();
    private final IntArrayList homes = new IntArrayList();

    OperandStack(Assembler out) {
        this.out = out;
    }

    /** The size is in slots, and 0 for {@code void}. */
    void push(int operand, int size) {
        for (int slot = 0; slot < size; slot++) {
            slots.add(slot == 0 ? operand : PADDING);
        }
    }

    /** One value, of either size. */
    int pop() {
        int top = slots.popInt();
        return top == PADDING ? slots.popInt() : top;
    }

    /** So many values, with the deepest first. */
    int[] pop(int count) {
        int[] operands = new int[count];
        for (int index = count - 1; index >= 0; index--) {
            operands[index] = pop();
        }
        return operands;
    }

    void drop(int count) {
        slots.size(slots.size() - count);
    }

    /** Copies the top slots to below so many more. */
    void duplicate(int count, int skipped) {
        slots.addElements(
                slots.size() - count - skipped,
                Arrays.copyOfRange(slots.toIntArray(), slots.size() - count, slots.size()));
    }

    /** Keeps the old value of a register that is about to change. */
    void release(int register, Span span) {
        if (slots.contains(register)) {
            int copy = out.copy(register, span);
            for (int slot = 0; slot < slots.size(); slot++) {
                slots.set(slot, slots.getInt(slot) == register ? copy : slots.getInt(slot));
            }
        }
    }

    /** Moves each value to the register of its slot, and gives the stack as it then is. */
    int[] settle(Span span) {
        while (homes.size() < slots.size()) {
            homes.add(out.register());
        }
        for (int slot = 0; slot < slots.size(); slot++) {
            int home = homes.getInt(slot);
            if (slots.getInt(slot) != PADDING && slots.getInt(slot) != home) {
                release(home, span);
                out.move(home, slots.set(slot, home), span);
            }
        }
        return slots.toIntArray();
    }

    void reset(int... settled) {
        slots.clear();
        slots.addElements(0, settled);
    }
}
