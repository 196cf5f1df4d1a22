package dev.lodestar.jvm.runtime;

import dev.lodestar.machine.Interpreter;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.code.Assembler;
import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Instruction;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Source;
import dev.lodestar.source.Span;

/** The machine code at the bottom of a thread's stack. */
public final class ThreadCode {
    /** Comes before an effect, so that the joins before it are over. */
    public static final JavaPrimitive BEFORE_EFFECT = thread -> {
        new Children(thread).finishJoins();
        return Compound.UNIT;
    };

    private static final Span HIDDEN = Source.describing("<JVM>", 0, "return", true);
    private static final Code MAIN = body(false);
    private static final Code CHILD = body(true);

    private ThreadCode() {}

    /** A thread that takes one argument, applies the function to it, and returns the result. The function must not throw. */
    public static Compound thread(Code function) {
        return new Compound(MAIN, function.bare);
    }

    static Compound child(Code function, Value identity, Value home, Value argument) {
        return new Compound(CHILD, function.bare, argument, identity, home);
    }

    private static Code body(boolean isChild) {
        Code code = new Code(isChild ? -2 : -3, isChild ? 4 : 2, new JavaFrames(null));
        Assembler out = new Assembler(code, HIDDEN);
        if (isChild) {
            out.primitive(
                    (identity, home, caller) -> {
                        Interpreter thread = (Interpreter) caller;
                        thread.become(thread.context()
                                .identifiedBy(identity)
                                .reportingTo(home instanceof Cell cell ? cell.name : ThreadContext.DETACHED));
                        return Compound.UNIT;
                    },
                    HIDDEN,
                    2,
                    3);
        }
        int result = out.call(HIDDEN, 0, 1);
        out.primitive(BEFORE_EFFECT, HIDDEN);
        out.perform(Effect.EXIT, HIDDEN, isChild ? out.constant(Compound.UNIT) : result);
        out.finish();
        return code;
    }

    /** It takes the cell of the threads, and the calls that led to the last join. */
    static Code awaitChildren() {
        Code code = new Code(-4, 2, new JavaFrames(null));
        Assembler out = new Assembler(code, HIDDEN);
        out.perform(Effect.JOIN_ALL, HIDDEN, 0, 1);
        out.emit(Instruction.Op.RETURN, HIDDEN, out.constant(Compound.UNIT));
        out.finish();
        return code;
    }
}
