package dev.lodestar.jvm;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.translate.Glue;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.SourceError;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** Writes the bytecode that passes a param's value, which is written as in a {@code .lode} file, to the entry. */
record Arguments(Glue out, JvmMethod entry, String name) {

    /** From {@code -parameters} or {@code -g}, and without either {@code arg0} and so on. */
    static List<String> names(JvmMethod entry) {
        MethodNode body = entry.body();
        List<String> names = new ArrayList<>();
        int slot = 0;
        for (Type type : Type.getArgumentTypes(entry.descriptor)) {
            int own = slot;
            String declared = body.parameters == null || body.parameters.size() <= names.size()
                    ? null
                    : body.parameters.get(names.size()).name;
            names.add(
                    declared != null
                            ? declared
                            : Stream.ofNullable(body.localVariables)
                                    .flatMap(List::stream)
                                    .filter(variable -> variable.index == own)
                                    .map(variable -> variable.name)
                                    .findFirst()
                                    .orElse("arg" + names.size()));
            slot += type.getSize();
        }
        return names;
    }

    void push(Value value, Type type) {
        if (value.equals(Compound.UNIT)) {
            throw new SourceError(
                    null,
                    entry + " needs its param `" + name + "`, of type " + type.getClassName() + "; give it with -p "
                            + name + "=...");
        }
        if (type.getSort() == Type.BOOLEAN && Expect.isTruth(value)) {
            out.push(Expect.truth(value));
        } else if (Glue.isPrimitive(type) && type.getSort() != Type.BOOLEAN && value instanceof Num number) {
            number(number, type);
        } else if (type.getSort() == Type.ARRAY
                && value instanceof Compound list
                && (list.is(Tag.Kind.CONS) || list.is(Tag.Kind.NIL))) {
            array(list.items(), Type.getType(type.getDescriptor().substring(1)));
        } else if (type.getSort() == Type.OBJECT
                && value instanceof Compound data
                && data.is(Tag.Kind.CONSTRUCTOR)
                && data.parts.length == 0) {
            constant(value, requireNonNull(data.tag()).names().get(0), type);
        } else {
            throw mismatch(value, type);
        }
    }

    private void number(Num number, Type type) {
        Rational value = number.value();
        switch (type.getSort()) {
            case Type.DOUBLE -> out.push(value.doubleValue());
            case Type.FLOAT ->
                out.push(new BigDecimal(value.numerator())
                        .divide(new BigDecimal(value.denominator()), MathContext.DECIMAL128)
                        .floatValue());
            default -> {
                long whole = value.numerator().longValue();
                long kept =
                        switch (type.getSort()) {
                            case Type.BYTE -> (byte) whole;
                            case Type.SHORT -> (short) whole;
                            case Type.CHAR -> (char) whole;
                            case Type.INT -> (int) whole;
                            default -> whole;
                        };
                if (!value.equals(Rational.of(kept))) {
                    throw mismatch(number, type);
                }
                out.push(kept);
                out.cast(Type.LONG_TYPE, type);
            }
        }
    }

    private void array(List<Value> items, Type component) {
        out.push(items.size());
        out.newArray(component);
        for (int index = 0; index < items.size(); index++) {
            out.dup();
            out.push(index);
            push(items.get(index), component);
            out.arrayStore(component);
        }
    }

    private void constant(Value value, String constant, Type type) {
        JvmClass owner = entry.owner.linker.find(type.getInternalName());
        JvmField field = owner == null ? null : owner.field(constant, type.getDescriptor());
        if (field == null || (field.access & ACC_ENUM) == 0) {
            throw mismatch(value, type);
        }
        out.getStatic(type, constant, type);
    }

    private SourceError mismatch(Value value, Type type) {
        return new SourceError(
                null,
                "the param `" + name + "` of " + entry + " needs a value of type " + type.getClassName() + ", but got "
                        + value
                        + "; a param can be a number, true or false, an enum's constant, or for an array a list such as [1; 2]");
    }
}
