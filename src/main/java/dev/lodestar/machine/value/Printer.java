package dev.lodestar.machine.value;

import java.util.List;

/** Writes a value as a program would. */
final class Printer {
    static final int BRIEF = 80;
    static final int FULL = 1 << 20;
    private static final int MAX_DEPTH = 200;
    private static final String CUT = "...";

    private final StringBuilder text = new StringBuilder();
    private final int limit;

    private Printer(int limit) {
        this.limit = limit;
    }

    static String print(Value value, int limit) {
        Printer printer = new Printer(limit);
        printer.value(value, 0);
        return printer.text.length() > limit ? printer.text.substring(0, limit) + CUT : printer.text.toString();
    }

    private void value(Value value, int depth) {
        if (value instanceof Num number) {
            text.append(number.value());
        } else if (value instanceof Cell cell) {
            text.append('<').append(cell.kind.word).append('>');
        } else if (value instanceof Atom atom) {
            text.append(atom.text());
        } else if (depth > MAX_DEPTH) {
            text.append(CUT);
        } else if (((Compound) value).head instanceof Tag tag) {
            data(tag, ((Compound) value).items(), depth + 1);
        } else {
            text.append(((Compound) value).head.describe(((Compound) value).parts));
        }
    }

    private void data(Tag tag, List<Value> items, int depth) {
        switch (tag.kind()) {
            case FALSE -> text.append("false");
            case TRUE -> text.append("true");
            case UNIT, TUPLE, ANNOTATED -> sequence("(", ", ", ")", List.of(), items, depth);
            case NIL, CONS -> sequence("[", "; ", "]", List.of(), items, depth);
            case RECORD -> sequence("{ ", "; ", " }", tag.names(), items, depth);
            case ARRAY -> text.append("<array of ").append(items.size()).append('>');
            case CONSTRUCTOR -> {
                text.append(tag.names().get(0));
                for (Value argument : items) {
                    boolean bare = isAtom(argument);
                    sequence(bare ? " " : " (", "", bare ? "" : ")", List.of(), items, depth);
                }
            }
        }
    }

    private void sequence(String open, String gap, String close, List<String> labels, List<Value> items, int depth) {
        text.append(open);
        int shown = 0;
        for (int index = 0; index < items.size() && text.length() <= limit; index++) {
            // In brief, a node of a linked structure is known by its data, and not by its links.
            if (labels.isEmpty() || limit > BRIEF || !items.get(index).hasCells()) {
                text.append(shown++ == 0 ? "" : gap).append(labels.isEmpty() ? "" : labels.get(index) + " = ");
                value(items.get(index), depth);
            }
        }
        text.append(shown == items.size() ? "" : shown == 0 ? CUT : gap + CUT).append(close);
    }

    private static boolean isAtom(Value value) {
        return value instanceof Num number
                ? number.value().isInteger() && number.value().signum() >= 0
                : !(value instanceof Compound data && data.is(Tag.Kind.CONSTRUCTOR) && data.parts.length > 0);
    }
}
