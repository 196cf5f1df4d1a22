package dev.lodestar.report;

import dev.lodestar.Limit;
import dev.lodestar.Range;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** The phrases that the text, the tables and the pages share. */
public final class Words {
    private Words() {}

    public static String thread(int number) {
        return dev.lodestar.machine.value.Fault.nameOf(number);
    }

    /** A constant as the command line and JSON spell it. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String label(String name, String text) {
        return name.equals(text) ? text : name + ": " + text;
    }

    public static String assignments(Map<String, String> values) {
        StringJoiner text = new StringJoiner(", ");
        for (Map.Entry<String, String> value : values.entrySet()) {
            text.add(value.getKey() + " = " + Table.clip(value.getValue(), 60));
        }
        return text.toString();
    }

    public static String influence(Range range) {
        if (range.isConstant()) {
            return "The scheduler does not matter: " + range.name() + " is " + Numbers.brief(range.min())
                    + " under every one.";
        }
        boolean bothExact =
                range.min().exact().isPresent() && range.max().exact().isPresent();
        if (!bothExact
                && !range.max().isInfinite()
                && range.min().hi() >= range.max().lo()) {
            return "At this precision, the scheduler makes no visible difference to " + range.name() + ".";
        }
        return "The scheduler matters: it can move " + range.name()
                + (range.max().isInfinite()
                        ? " from " + Numbers.brief(range.min()) + " to as high as it likes."
                        : " anywhere from " + Numbers.brief(range.min()) + " to " + Numbers.brief(range.max()) + ".");
    }

    /** The later lines of a message are a stack trace. */
    public static String stopped(Limit limit) {
        return "Stopped: " + limit.message().replaceFirst("\\.?(?=\n  |\\z)", ".");
    }
}
