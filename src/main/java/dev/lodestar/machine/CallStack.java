package dev.lodestar.machine;

import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The callers of the running function. Most calls return before anything looks at the stack, so the innermost ones are
 * open: they keep their registers, and become frames only when {@link #frames} is called.
 */
final class CallStack {
    /** An open call holds its dead registers too, so there are never many. */
    static final int OPEN_CALLS = 32;

    /** A place for an open call. While it is not in use, its registers are spare. */
    static final class Call {
        Code code;
        int pc;
        private Value[] registers = {};

        private Call(Code code) {
            this.code = code;
        }
    }

    private final Call[] calls;
    private int open;

    /** The frames beneath the open calls. */
    private Compound closed = Compound.UNIT;

    /** With no open calls, each call makes its frame at once. */
    CallStack(int openCalls, Code placeholder) {
        calls = new Call[openCalls + 1];
        Arrays.setAll(calls, index -> new Call(placeholder));
    }

    void reset(Compound frames) {
        closed = frames;
        open = 0;
    }

    /** The whole stack as a value. */
    Compound frames() {
        for (int index = 0; index < open; index++) {
            Call call = calls[index];
            closed = call.code.site(call.pc).frame(call.registers, closed);
        }
        open = 0;
        return closed;
    }

    /** At least so many registers, which the next {@link #push} or {@link #exchange} gives. */
    Value[] spare(int count) {
        Call next = calls[open];
        if (next.registers.length < count) {
            next.registers = new Value[count];
        }
        return next.registers;
    }

    /** Gives the spare registers, and takes these in their place. */
    Value[] exchange(Value[] registers) {
        Call next = calls[open];
        Value[] spare = next.registers;
        next.registers = registers;
        return spare;
    }

    /** Takes a caller, and gives the spare registers. */
    Value[] push(Code code, int pc, Value[] registers) {
        Value[] spare = exchange(registers);
        Call call = calls[open++];
        call.code = code;
        call.pc = pc;
        if (open == calls.length) {
            frames();
        }
        return spare;
    }

    /** Removes the innermost caller if it is open, and makes its registers the spare ones. */
    @Nullable
    Call pop() {
        return open == 0 ? null : calls[--open];
    }
}
