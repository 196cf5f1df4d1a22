package dev.lodestar.jvm.natives;

import static dev.lodestar.jvm.natives.VmNatives.VM;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.Real;
import dev.lodestar.jvm.runtime.Assumption;
import dev.lodestar.jvm.runtime.Backtrace;
import dev.lodestar.jvm.runtime.Children;
import dev.lodestar.jvm.runtime.JavaFrames;
import dev.lodestar.jvm.runtime.Null;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import java.math.BigInteger;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The methods of {@code Vm} that end a run: with a value that queries can read, or with an exception. */
final class ResultNatives {
    private static final int MAX_CAUSES = 4;

    private ResultNatives() {}

    static void define() {
        VM.constant("unit", Compound.UNIT);
        VM.constant("nil", Compound.NIL);
        VM.define("truth", thread -> Compound.of(thread.integer(0) != 0));
        VM.define("integer", thread -> Num.of(thread.integer(0)));
        VM.define("bigInteger", thread -> new Num(Rational.of(new BigInteger(thread.text(thread.operand(0))))));
        VM.define("fraction", thread -> new Num(Rational.exactly(((Real) thread.concrete(thread.operand(0))).value)));
        VM.define("constructor", thread -> new Compound(Tag.constructor(thread.text(thread.operand(0)))));
        VM.define("cons", thread -> new Compound(Tag.CONS, thread.operand(0), thread.operand(1)));
        VM.define("record", thread -> record(thread.type(0), ((Compound) thread.operand(1)).items()));
        Natives.of(Models.PACKAGE + "Results").define("ofType", thread -> {
            Compound result = (Compound) thread.operand(1);
            JvmClass first = thread.world.image().resultTypes.putIfAbsent((Tag) result.head, thread.type(0));
            if (first != null && !first.equals(thread.type(0))) {
                if (first.isPrimitive() || thread.type(0).isPrimitive()) {
                    throw thread.unsupported("the scenario returns both null and the constant Null of "
                            + (first.isPrimitive() ? thread.type(0) : first)
                            + ", which a query could not tell apart; rename it, or return its ordinal");
                }
                thread.assume(Assumption.RESULTS_BY_NAME);
            }
            return result;
        });
        VM.define("refuseResult", thread -> {
            throw new SourceError(
                    null,
                    "the scenario returns " + thread.text(thread.operand(0))
                            + ", which queries cannot read; return an integer, a boolean, a finite double, an enum, null, or an array, a List or a record of those");
        });
        VM.define("fail", thread -> {
            new Children(thread).finishJoins();
            throw uncaught(thread, thread.operand(0));
        });
    }

    private static Value record(JvmClass type, List<Value> components) {
        SortedMap<String, Value> fields = new TreeMap<>();
        for (JvmField field : type.layout) {
            fields.put(field.name, components.get(field.slot - JvmClass.FIRST_SLOT));
        }
        return new Compound(
                new Tag(Tag.Kind.RECORD, List.copyOf(fields.keySet())),
                fields.values().toArray(new Value[0]));
    }

    private static Trap uncaught(RunningThread thread, Value exception) {
        JvmClass throwable = thread.linker().load("java/lang/Throwable");
        StringBuilder text = new StringBuilder();
        Span place = null;
        Value next = exception;
        for (int count = 0; count < MAX_CAUSES && !Null.is(next); count++) {
            Value[] parts = thread.objects.parts(next);
            Value message = parts[throwable.slot("detailMessage")];
            text.append(count == 0 ? "" : "\n  caused by ")
                    .append(thread.objects.typeOf(next))
                    .append(Null.is(message) ? "" : ": " + thread.text(message).replaceAll("\\p{Cc}", " "));
            if (parts[throwable.slot("backtrace")] instanceof Backtrace trace) {
                text.append(JavaFrames.stackTrace(trace.sites));
                place = place == null ? JavaFrames.place(trace.sites) : place;
            }
            next = parts[throwable.slot("cause")].equals(next) ? Null.VALUE : parts[throwable.slot("cause")];
        }
        JvmClass type = thread.objects.typeOf(exception);
        Span where = place == null ? Natives.HIDDEN : place;
        return new Trap(
                type.isSubtypeOf("java/lang/AssertionError") ? Fault.Kind.ASSERTION : Fault.Kind.EXCEPTION,
                text.toString(),
                Source.describing(where.source().name(), where.line(), "uncaught " + type.shortName(), false));
    }
}
