package dev.lodestar.lode.compile;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.machine.WorkMeter;
import dev.lodestar.machine.code.Assembler;
import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Instruction;
import dev.lodestar.machine.code.Instruction.Op;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Head;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;

/** An assembler with the instructions that depend on the language, or on what the program is compiled for. */
final class LodeAssembler extends Assembler {
    final Purpose purpose;
    private final WorkMeter meter;

    LodeAssembler(Code code, Scope.Known known, Span span) {
        super(code, span);
        this.purpose = known.purpose;
        this.meter = known.meter;
    }

    @Override
    protected void count(int work) {
        meter.add(work);
    }

    int primitive(Builtin builtin, Span span, int... operands) {
        return primitive(new Primitives(builtin), span, operands);
    }

    int ghost(Ghost kind, Span span, int operand) {
        return perform(Effect.GHOST, span, operand, constant(Num.of(kind.ordinal())));
    }

    int ghostYield(Span span) {
        return ghost(Ghost.YIELD, span, constant(Compound.UNIT));
    }

    /** A compound value, which is a constant if its parts are. */
    int make(Head head, Span span, int... parts) {
        boolean isKnown = purpose.foldsConstants() || (head instanceof Tag && parts.length == 0);
        Value[] known = new Value[parts.length];
        for (int index = 0; isKnown && index < parts.length; index++) {
            isKnown = parts[index] < 0;
            known[index] = isKnown ? requireNonNull(constantOf(parts[index])) : Compound.UNIT;
        }
        return isKnown
                ? constant(new Compound(head, known))
                : compute(Op.MAKE, 0, span, prepend(constant(new Compound(head)), parts));
    }

    /** A function of the same recursive group, which was allocated together with the running one. */
    int sibling(Code function, Span span, int... captures) {
        return purpose.foldsConstants()
                ? make(function, span, captures)
                : compute(Op.MAKE, Instruction.SIBLING, span, prepend(constant(function.bare), captures));
    }
}
