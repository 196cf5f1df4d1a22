package dev.lodestar.jvm.natives;

import static dev.lodestar.jvm.natives.VmNatives.VM;

import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.numbers.DrawSite;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Children;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.jvm.runtime.Monitors;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.jvm.runtime.ThreadCode;
import dev.lodestar.machine.code.Assembler;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Instruction;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.SizeLimit;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.math.BigInteger;
import java.util.List;

/** The methods of {@code Vm} that are effects of the machine: coins, choices, costs, locks and forks. */
final class EffectNatives {
    private static final Span SPAN = Natives.HIDDEN;

    /** So many frames tell one place that draws from another. */
    private static final int DRAW_FRAMES = 12;

    private EffectNatives() {}

    static void define() {
        RandomNatives.define();
        VM.write("lock", monitor(Effect.ACQUIRE, thread -> new Monitors(thread).enter(thread.object(0))));
        VM.write("unlock", monitor(Effect.RELEASE, thread -> new Monitors(thread).exit(thread.object(0))));
        VM.write("spawn", (out, method) -> {
            out.perform(
                    Effect.FORK,
                    SPAN,
                    Natives.applying(thread -> new Children(thread).start(thread.operand(0), thread.operand(1)))
                            .write(out, method));
            return out.constant(Compound.UNIT);
        });
        VM.write("flip", effect(Effect.FLIP, EffectNatives::fraction));
        VM.write("tick", effect(Effect.TICK, EffectNatives::fraction));
        VM.write("charge", (out, method) -> {
            int amount = operand(out, method, EffectNatives::fraction);
            int name = Natives.applying(thread -> new Compound(Tag.constructor(thread.text(thread.object(2)))))
                    .write(out, method);
            return toWord(out, out.perform(Effect.TICK, SPAN, amount, name));
        });
        VM.write(
                "choose",
                effect(
                        Effect.CHOOSE,
                        thread -> Compound.list(
                                SizeLimit.OUTCOMES.range(Num.of(0), Num.of(thread.integer(0) - 1), SPAN),
                                Compound.NIL)));
        VM.write("uniform", (out, method) -> {
            int last = operand(
                    out,
                    method,
                    thread -> new Num(Rational.of(new BigInteger(Long.toUnsignedString(thread.integer(0) - 1)))));
            return toWord(out, out.perform(Effect.UNIFORM, SPAN, out.constant(Num.of(0)), last));
        });
        VM.write("wide", (out, method) -> {
            int index = out.perform(
                    Effect.WEIGHTED,
                    SPAN,
                    operand(
                            out,
                            method,
                            thread -> thread.world
                                    .speculation()
                                    .partition(site(thread))
                                    .weights()));
            JavaPrimitive value = thread -> {
                DrawSite site = site(thread);
                int number = (int) Expect.number(thread.operand(1)).longValue();
                return thread.world
                        .wide()
                        .simplified(
                                thread.world.speculation().partition(site).draw(site, number, thread.caller.heap()));
            };
            return out.primitive(value, SPAN, 0, index);
        });
    }

    private static DrawSite site(RunningThread thread) {
        List<SuspensionSite> calls = thread.caller.sites(DRAW_FRAMES);
        return new DrawSite(List.copyOf(calls.subList(1, calls.size())), thread.integer(0));
    }

    private static Value fraction(RunningThread thread) {
        return new Num(Rational.of(thread.integer(0)).divide(Rational.of(thread.integer(1))));
    }

    private static Natives.Body effect(Effect effect, JavaPrimitive operand) {
        return (out, method) -> toWord(out, out.perform(effect, SPAN, operand(out, method, operand)));
    }

    private static int operand(Assembler out, JvmMethod method, JavaPrimitive operand) {
        out.primitive(ThreadCode.BEFORE_EFFECT, SPAN);
        return Natives.applying(operand).write(out, method);
    }

    private static int toWord(Assembler out, int result) {
        return out.primitive(
                (value, unused, caller) -> value instanceof Num number
                        ? Word.of(
                                number.value().isLong()
                                        ? number.value().longValue()
                                        : number.value().numerator().longValue())
                        : Word.of(value.equals(Compound.TRUE)),
                SPAN,
                result);
    }

    /** The primitive gives a mutex if the effect is needed. */
    private static Natives.Body monitor(Effect effect, JavaPrimitive mutexOrUnit) {
        return (out, method) -> {
            int mutex = Natives.applying(mutexOrUnit).write(out, method);
            int needed = out.label();
            int unit = out.constant(Compound.UNIT);
            out.jump(Instruction.Op.UNLESS_LIKE, needed, SPAN, mutex, unit);
            out.emit(Instruction.Op.RETURN, SPAN, unit);
            out.place(needed);
            return out.perform(effect, SPAN, mutex);
        };
    }
}
