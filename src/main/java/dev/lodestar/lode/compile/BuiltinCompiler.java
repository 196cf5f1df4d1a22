package dev.lodestar.lode.compile;

import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Instruction.Op;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** The instructions for a built-in with all its arguments. Those that call a function become loops in place. */
final class BuiltinCompiler {
    private static final Value NOT_EMPTY = Compound.list(List.of(Compound.UNIT), Compound.NIL);

    private BuiltinCompiler() {}

    /** Emits what the function of a traversal does with its arguments, and gives the operand of its answer. */
    interface Body {
        int emit(int... arguments);
    }

    /** How many arguments a traversal gives to its function; 0 for any other built-in. */
    static int bodyArity(Builtin builtin) {
        return switch (builtin) {
            case MAP, FILTER, ITER -> 1;
            case FOLD -> 2;
            default -> 0;
        };
    }

    /** Gives the operand that holds the result. */
    static int emit(LodeAssembler out, Builtin builtin, Span span, int... arguments) {
        return switch (builtin) {
            case IGNORE -> out.constant(Compound.UNIT);
            case LOAD, STORE, CAS, FAA, SWAP, FLIP, UNIFORM, CHOOSE, TICK, ACQUIRE, RELEASE, JOIN ->
                out.perform(Effect.valueOf(builtin.name()), span, arguments);
            case LOAD_AT -> out.perform(Effect.LOAD, span, out.primitive(Builtin.CELL, span, arguments));
            case STORE_AT ->
                out.perform(
                        Effect.STORE,
                        span,
                        out.primitive(Builtin.CELL, span, arguments[0], arguments[1]),
                        arguments[2]);
            case WEIGHTED -> draw(out, span, out.primitive(TossPrimitives::weightedTable, span, arguments));
            case SHUFFLE -> shuffle(out, span, arguments[0]);
            case CHARGE -> out.perform(Effect.TICK, span, arguments[1], arguments[0]);
            case MAP, FILTER, FOLD, ITER ->
                traversal(
                        out,
                        builtin,
                        span,
                        given -> callWithEach(out, span, arguments[0], given),
                        Arrays.copyOfRange(arguments, 1, arguments.length));
            case INIT -> init(out, span, arguments[0], arguments[1]);
            case TO_LIST -> toList(out, span, arguments[0]);
            case YIELD -> out.purpose.isAudit() ? out.ghostYield(span) : out.constant(Compound.UNIT);
            case UNSTABLE -> out.perform(Effect.LOAD, span, arguments[0], out.constant(Compound.TRUE));
            case TRACING -> out.constant(Compound.of(out.purpose == Purpose.TRACE));
            case WITNESS -> {
                confirm(out, builtin, span, arguments[0], arguments[1]);
                yield out.make(Primitives.WITNESS, span, out.make(Tag.TUPLE, span, arguments));
            }
            case RECALL -> recall(out, span, arguments[0]);
            default -> out.primitive(builtin, span, arguments);
        };
    }

    private static int recall(LodeAssembler out, Span span, int witness) {
        int pair = out.primitive(Primitives::openWitness, span, witness);
        return confirm(
                out, Builtin.RECALL, span, out.compute(Op.PART, 0, span, pair), out.compute(Op.PART, 1, span, pair));
    }

    /** Gives the cell's content, of which the fact must be true. */
    private static int confirm(LodeAssembler out, Builtin builtin, Span span, int cell, int fact) {
        int content = out.perform(Effect.FACT, span, cell);
        out.primitive(builtin, span, out.call(span, fact, content), content);
        out.perform(Effect.FACT_END, span, content);
        return content;
    }

    private static int draw(LodeAssembler out, Span span, int table) {
        return out.perform(
                Effect.WEIGHTED, span, out.compute(Op.PART, 0, span, table), out.compute(Op.PART, 1, span, table));
    }

    /** One toss for each place, so that equal items make few outcomes, and a long list can still be sampled. */
    private static int shuffle(LodeAssembler out, Span span, int list) {
        out.emit(Op.EXPECT_LIST, span, list);
        int rest = out.copy(list, span);
        int gathered = out.copy(out.constant(Compound.NIL), span);
        int end = out.label();
        int again = out.loop(span);
        out.jump(Op.UNLESS_LIKE, end, span, rest, out.constant(NOT_EMPTY));
        int item = draw(out, span, out.primitive(TossPrimitives::itemTable, span, rest));
        out.move(rest, out.primitive(TossPrimitives::without, span, rest, item), span);
        out.move(gathered, out.make(Tag.CONS, span, item, gathered), span);
        out.jump(Op.JUMP, again, span);
        out.place(end);
        return out.primitive(Builtin.REV, span, gathered);
    }

    /** The cells are allocated last, with their contents, so filling them takes no step. */
    private static int init(LodeAssembler out, Span span, int length, int function) {
        int count = out.primitive(
                (value, unused, caller) -> Num.of(Primitives.arrayLength(value, caller.span())), span, length);
        return out.primitive(Builtin.INIT, span, gather(out, span, count, index -> out.call(span, function, index)));
    }

    private static int toList(LodeAssembler out, Span span, int array) {
        int count = out.primitive((value, unused, caller) -> Num.of(Expect.array(value).parts.length), span, array);
        int reversed = gather(out, span, count, index -> emit(out, Builtin.LOAD_AT, span, array, index));
        return out.primitive(Builtin.REV, span, reversed);
    }

    /** A list of the item for each index below the count, with the last one first. */
    private static int gather(LodeAssembler out, Span span, int count, IntUnaryOperator item) {
        int index = out.copy(out.constant(Num.of(0)), span);
        int gathered = out.copy(out.constant(Compound.NIL), span);
        int end = out.label();
        int again = out.loop(span);
        out.jump(Op.UNLESS, end, span, out.primitive(Builtin.LESS, span, index, count));
        out.move(gathered, out.make(Tag.CONS, span, item.applyAsInt(index), gathered), span);
        out.move(index, out.primitive(Builtin.ADD, span, index, out.constant(Num.of(1))), span);
        out.jump(Op.JUMP, again, span);
        out.place(end);
        return gathered;
    }

    private static int callWithEach(LodeAssembler out, Span span, int function, int[] arguments) {
        int result = function;
        for (int argument : arguments) {
            result = out.call(span, result, argument);
        }
        return result;
    }

    /** The arguments are those after the function. */
    static int traversal(LodeAssembler out, Builtin builtin, Span span, Body body, int[] arguments) {
        int list = arguments[arguments.length - 1];
        out.emit(Op.EXPECT_LIST, span, list);
        int rest = out.copy(list, span);
        int gathered = out.copy(builtin == Builtin.FOLD ? arguments[0] : out.constant(Compound.NIL), span);
        int end = out.label();
        int again = out.loop(span);
        out.jump(Op.UNLESS_LIKE, end, span, rest, out.constant(NOT_EMPTY));
        int item = out.compute(Op.PART, 0, span, rest);
        out.move(rest, out.compute(Op.PART, 1, span, rest), span);
        int answer = builtin == Builtin.FOLD ? body.emit(gathered, item) : body.emit(item);
        switch (builtin) {
            case FOLD -> out.move(gathered, answer, span);
            case MAP -> out.move(gathered, out.make(Tag.CONS, span, answer, gathered), span);
            case FILTER -> {
                out.jump(Op.UNLESS, again, span, answer);
                out.move(gathered, out.make(Tag.CONS, span, item, gathered), span);
            }
            default -> {}
        }
        out.jump(Op.JUMP, again, span);
        out.place(end);
        return switch (builtin) {
            case FOLD -> out.copy(gathered, span); // An inlined function has given that register its own name.
            case ITER -> out.constant(Compound.UNIT);
            default -> out.primitive(Builtin.REV, span, gathered);
        };
    }
}
