package dev.lodestar.jvm.numbers;

import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Head;
import dev.lodestar.machine.value.Value;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The head of a wide value: an expression over draws, of each of which only the class is known. */
sealed interface Term extends Head {
    /** It has no part, or a cell that tells it from other draws. */
    record Draw(DrawSite site, WordSet values) implements Term {
        @Override
        public String describe(Value[] parts) {
            return values.text(site.width());
        }
    }

    /**
     * It has two parts, of which the second is {@code ()} for an operation of one operand.
     *
     * @param size how many operations the expression has, written out
     */
    record Operation(int opcode, int size) implements Term {}

    /** In place of the draw with that number, where its class does not matter. */
    record Unknown(int number, int width) implements Term {}

    @Override
    default String describe(Value[] parts) {
        return "<random>";
    }

    static int size(Value value) {
        return value instanceof Compound term && term.head instanceof Operation operation ? operation.size : 0;
    }

    /** Its distinct draws, in order of first occurrence. */
    static List<Compound> draws(Value value) {
        Set<Compound> found = new LinkedHashSet<>();
        addDraws(value, found);
        return List.copyOf(found);
    }

    private static void addDraws(Value value, Set<Compound> found) {
        if (value instanceof Compound term && term.head instanceof Operation) {
            addDraws(term.parts[0], found);
            addDraws(term.parts[1], found);
        } else if (value instanceof Compound term && term.head instanceof Draw) {
            found.add(term);
        }
    }

    /** The expression with some parts replaced, and with each operation on numbers alone worked out. */
    static Value substitute(Value value, Function<Value, @Nullable Value> replacements) {
        Value replacement = replacements.apply(value);
        if (replacement != null || !(value instanceof Compound term && term.head instanceof Operation operation)) {
            return replacement != null ? replacement : value;
        }
        Value first = substitute(term.parts[0], replacements);
        Value second = substitute(term.parts[1], replacements);
        return isWide(first) || isWide(second)
                ? new Compound(operation, first, second)
                : Arithmetic.compute(operation.opcode, first, second);
    }

    static boolean isWide(Value value) {
        return value instanceof Compound term && term.head instanceof Term;
    }
}
