package dev.lodestar.lode.compile;

import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.machine.code.Instruction.Op;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Num;
import dev.lodestar.source.Span;
import java.util.List;

/** The instructions for {@code while} and {@code for}. */
record LoopCompiler(Compiler compiler, LodeAssembler out, Scope scope) {

    int whileLoop(Expr.While loop) {
        int end = out.label();
        int again = out.loop(loop.span());
        out.jump(Op.UNLESS, end, loop.condition().span(), compiler.value(loop.condition()));
        compiler.value(loop.body());
        out.jump(Op.JUMP, again, loop.span());
        out.place(end);
        return out.constant(Compound.UNIT);
    }

    int forLoop(Expr.For loop) {
        Span span = loop.span();
        int[] ends = compiler.values(List.of(loop.from(), loop.to()));
        out.emit(Op.EXPECT_INTEGER, loop.from().span(), ends[0]);
        out.emit(Op.EXPECT_INTEGER, loop.to().span(), ends[1]);
        int index = out.copy(ends[0], span);
        int end = out.label();
        int again = out.loop(span);
        out.jump(
                Op.UNLESS,
                end,
                span,
                out.primitive(loop.countsDown() ? Builtin.AT_LEAST : Builtin.AT_MOST, span, index, ends[1]));
        scope.bind(loop.index(), index);
        out.name(index, "round");
        compiler.value(loop.body());
        out.move(
                index, out.primitive(Builtin.ADD, span, index, out.constant(Num.of(loop.countsDown() ? -1 : 1))), span);
        out.jump(Op.JUMP, again, span);
        out.place(end);
        return out.constant(Compound.UNIT);
    }
}
