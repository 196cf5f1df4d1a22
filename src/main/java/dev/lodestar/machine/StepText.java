package dev.lodestar.machine;

import dev.lodestar.machine.code.SourceOperand;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import java.util.List;

/** The source of a task's next step, with the values of its operands in their places. */
final class StepText {
    /** A longer value would hide what the step does. */
    private static final int LONGEST_VALUE = 32;

    private StepText() {}

    static String of(Task task) {
        Span whole = task.span();
        if (!(task.frame.head instanceof SuspensionSite site)) {
            return whole.text();
        }
        String source = whole.source().text();
        StringBuilder text = new StringBuilder();
        int done = whole.start();
        for (SourceOperand piece :
                site.code().sourceOperands.getOrDefault(site.instruction().target(), List.of())) {
            Value value = site.valueOf(task.frame, piece.operand());
            String shown = value == null || !isData(value) ? null : value.toString();
            if (shown != null
                    && shown.length() <= LONGEST_VALUE
                    && piece.span().start() >= done
                    && piece.span().end() <= whole.end()) {
                int start = piece.span().start();
                int end = piece.span().end();
                // Its own parentheses go with it, but not those of an index.
                boolean isEnclosed = start > done
                        && end < whole.end()
                        && source.startsWith("(", start - 1)
                        && source.startsWith(")", end);
                int around = isEnclosed
                                && !source.substring(whole.start(), start - 1)
                                        .stripTrailing()
                                        .endsWith(".")
                        ? 1
                        : 0;
                boolean isBare = !piece.isArgument() || shown.matches("\\w+|[(\\[{].*");
                text.append(source, done, start - around);
                text.append(around > 0 && !text.isEmpty() && text.charAt(text.length() - 1) != '(' ? " " : "");
                text.append(isBare ? shown : "(" + shown + ")");
                text.append(
                        end + around < whole.end() && Character.isLetterOrDigit(source.charAt(end + around))
                                ? " "
                                : "");
                done = end + around;
            }
        }
        return done == whole.start()
                ? whole.text()
                : text.append(source, done, whole.end()).toString().replaceAll("\\s+", " ");
    }

    static boolean isData(Value value) {
        return !value.hasCells() && !(value instanceof Compound compound && compound.head.isFunction());
    }
}
