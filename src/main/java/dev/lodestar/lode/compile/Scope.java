package dev.lodestar.lode.compile;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Pattern;
import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.machine.WorkMeter;
import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Instruction.Op;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Head;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where the variables of one function are, and the instructions that bind them. */
final class Scope {
    /** What all the functions of a program share. A variable is its own binding, so none hides another. */
    static final class Known {
        /** Variables whose values are known and hold no cell. Cells must stay visible in the frames that use them. */
        final Map<Variable, Value> constants = new HashMap<>();

        /** How many arguments a variable takes before its function starts to run. */
        final Map<Variable, Integer> arities = new HashMap<>();

        /** The functions whose calls may get blamed, and so are never tail calls. */
        final Set<Variable> blamers = new HashSet<>();

        final Purpose purpose;

        /** By their serial numbers, which are the same wherever the program is compiled. */
        final List<Code> codes = new ArrayList<>();

        final WorkMeter meter;

        Known(Purpose purpose, Budget budget) {
            this.meter = new WorkMeter(budget);
            this.purpose = purpose;
        }

        Code newCode(int arity) {
            return newCode(arity, null);
        }

        Code newCode(int arity, @Nullable Clause clause) {
            Code code = new Code(codes.size(), arity, clause);
            codes.add(code);
            return code;
        }

        /** The variables that the expressions use and that are among the given ones, in order of first use. */
        List<Variable> used(List<? extends Expr> roots, Set<Variable> among) {
            List<Expr> all = Expr.within(roots, purpose);
            meter.add(all.size()); // An inner function is walked again for each one around it.
            Set<Variable> found = Expr.variablesAmong(all);
            found.retainAll(among);
            return List.copyOf(found);
        }
    }

    private final Known known;
    private final LodeAssembler out;
    private final Map<Variable, Integer> registers = new HashMap<>();

    Scope(Known known, LodeAssembler out, List<Variable> captures) {
        this.known = known;
        this.out = out;
        for (Variable capture : captures) {
            out.name(registers.size(), capture.name());
            registers.put(capture, registers.size());
        }
    }

    /** What a function with these bodies must capture from this scope. */
    List<Variable> captures(List<? extends Expr> bodies) {
        return known.used(bodies, registers.keySet());
    }

    int operand(Variable variable) {
        Integer register = registers.get(variable);
        return register != null ? register : out.constant(requireNonNull(known.constants.get(variable)));
    }

    int[] operands(List<Variable> variables) {
        return variables.stream().mapToInt(this::operand).toArray();
    }

    /** Binds the pattern's variables, and faults if the value does not match. */
    void bind(Pattern pattern, int value) {
        int mismatch = out.label();
        match(pattern, value, mismatch);
        if (!isTrivial(pattern)) {
            int matched = out.label();
            out.jump(Op.JUMP, matched, pattern.span());
            out.place(mismatch);
            out.emit(Op.NO_MATCH, pattern.span(), value);
            out.place(matched);
        }
    }

    static boolean isTrivial(Pattern pattern) {
        return pattern instanceof Variable || pattern instanceof Pattern.Wildcard;
    }

    /** Binds the pattern's variables, or jumps to {@code mismatch}. */
    void match(Pattern pattern, int value, int mismatch) {
        Span span = pattern.span();
        if (pattern instanceof Variable variable) {
            Value constant = out.constantOf(value);
            if (constant == null) {
                out.name(value, variable.name());
                registers.put(variable, value);
            } else {
                known.constants.put(variable, constant);
            }
        } else if (pattern instanceof Pattern.Literal literal) {
            out.jump(Op.UNLESS_LIKE, mismatch, span, value, out.constant(literal(literal.value())));
        } else if (pattern instanceof Pattern.Nil) {
            destructure(Compound.NIL.head, pattern, value, mismatch);
        } else if (pattern instanceof Pattern.Cons) {
            destructure(Tag.CONS, pattern, value, mismatch);
        } else if (pattern instanceof Pattern.Tuple) {
            destructure(Tag.TUPLE, pattern, value, mismatch);
        } else if (pattern instanceof Pattern.Construct construct) {
            destructure(Tag.constructor(construct.name()), pattern, value, mismatch);
        } else if (pattern instanceof Pattern.Fields fields) {
            for (int index = 0; index < fields.names().size(); index++) {
                String name = fields.names().get(index);
                out.jump(Op.UNLESS, mismatch, span, out.primitive(RecordPrimitives.hasField(name), span, value));
                int field = out.compute(Op.FIELD, 0, span, value, out.make(Tag.constructor(name), span));
                match(fields.items().get(index), field, mismatch);
            }
        }
    }

    private void destructure(Head head, Pattern pattern, int value, int mismatch) {
        List<Pattern> parts = pattern.items();
        Span span = pattern.span();
        Value[] blanks = new Value[parts.size()];
        Arrays.fill(blanks, Compound.NIL);
        out.jump(Op.UNLESS_LIKE, mismatch, span, value, out.constant(new Compound(head, blanks)));
        for (int index = 0; index < parts.size(); index++) {
            match(parts.get(index), out.compute(Op.PART, index, span, value), mismatch);
        }
    }

    static Value literal(Expr.Literal literal) {
        if (literal instanceof Expr.Numeral numeral) {
            return new Num(Rational.of(numeral.value()));
        }
        return literal instanceof Expr.Bool bool ? Compound.of(bool.value()) : Compound.UNIT;
    }
}
