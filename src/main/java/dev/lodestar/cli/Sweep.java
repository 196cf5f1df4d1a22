package dev.lodestar.cli;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.apache.commons.math3.fraction.BigFraction;

/** The settings that the {@code -p} flags stand for: every combination, with the last flag changing fastest. */
final class Sweep extends AbstractList<Map<String, String>> {
    private static final long MAX_SETTINGS = 1_000_000;

    private static final String NUMBER = "\\s*([+-]?\\d+(?:\\.\\d+|/0*[1-9]\\d*)?)\\s*";
    private static final Pattern RANGE = Pattern.compile(NUMBER + "\\.\\." + NUMBER + "(?::" + NUMBER + ")?");

    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private long size = 1;

    Sweep(String... flags) {
        for (String flag : flags) {
            int equals = flag.indexOf('=');
            if (equals <= 0) {
                throw new UsageError("-p takes NAME=EXPR, as in threads=3 or threads=2..6, but got `" + flag + "`");
            }
            String name = flag.substring(0, equals).strip();
            if (values.put(name, expand(flag.substring(equals + 1), flag)) != null) {
                warnings.add("warning: `-p " + flag + "` replaces an earlier value of `" + name
                        + "`; to try several, separate them with commas");
            }
        }
        for (List<String> each : values.values()) {
            size = limited(size * each.size());
        }
    }

    /** By param, the values that it takes. */
    Map<String, List<String>> values() {
        return values;
    }

    List<String> warnings() {
        return warnings;
    }

    private static List<String> expand(String text, String flag) {
        List<String> items = items(text);
        List<String> expanded = new ArrayList<>();
        for (String item : items) {
            if (items.size() > 1 && item.isBlank()) {
                throw new UsageError("the sweep `" + flag + "` lacks a value beside a comma");
            }
            if (items.size() > 1 && item.matches("0\\d\\d")) {
                throw new UsageError(
                        "a comma separates the values of the sweep `" + flag + "`; write a large number as in 1_000");
            }
            expanded.addAll(item.contains("..") ? range(item, flag) : List.of(item));
            limited(expanded.size());
        }
        return expanded;
    }

    /** Splits at the commas outside brackets and comments, where no expression has one. */
    private static List<String> items(String text) {
        List<String> items = new ArrayList<>();
        int brackets = 0;
        int comments = 0;
        int start = 0;
        for (int at = 0; at < text.length(); at++) {
            if (text.startsWith("(*", at) || (comments > 0 && text.startsWith("*)", at))) {
                comments += text.charAt(at++) == '(' ? 1 : -1;
            } else if (comments == 0) {
                char next = text.charAt(at);
                brackets += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
                if (next == ',' && brackets == 0) {
                    items.add(text.substring(start, at));
                    start = at + 1;
                }
            }
        }
        items.add(text.substring(start));
        return items;
    }

    private static List<String> range(String text, String flag) {
        Matcher parts = RANGE.matcher(text);
        if (!parts.matches() || (parts.group(3) == null && !(parts.group(1) + parts.group(2)).matches("[-+\\d]+"))) {
            throw new UsageError("a sweep goes from one integer to another, as in threads=2..6, or has a step, as in"
                    + " p=0..1:1/4, but got `" + flag + "`");
        }
        BigFraction from = number(parts.group(1));
        BigFraction to = number(parts.group(2));
        BigFraction step = parts.group(3) == null ? BigFraction.ONE : number(parts.group(3));
        if (step.compareTo(BigFraction.ZERO) <= 0) {
            throw new UsageError("the step of the sweep `" + flag + "` must be positive");
        }
        if (to.compareTo(from) < 0) {
            throw new UsageError("the sweep `" + flag + "` is empty; put the smaller number first");
        }
        BigFraction steps = to.subtract(from).divide(step);
        BigInteger last = steps.getNumerator().divide(steps.getDenominator());
        return LongStream.range(
                        0, limited(last.min(BigInteger.valueOf(MAX_SETTINGS)).longValue() + 1))
                .mapToObj(index -> from.add(step.multiply(index)).toString().replace(" ", ""))
                .toList();
    }

    private static BigFraction number(String text) {
        int slash = text.indexOf('/');
        if (slash >= 0) {
            return number(text.substring(0, slash)).divide(number(text.substring(slash + 1)));
        }
        BigDecimal decimal = new BigDecimal(text);
        return new BigFraction(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
    }

    private static long limited(long settings) {
        if (settings > MAX_SETTINGS) {
            throw new UsageError("a sweep may have at most " + MAX_SETTINGS + " settings");
        }
        return settings;
    }

    @Override
    public int size() {
        return (int) size;
    }

    @Override
    public Map<String, String> get(int index) {
        Map<String, String> setting = new LinkedHashMap<>();
        long stride = size;
        for (Map.Entry<String, List<String>> param : values.entrySet()) {
            stride /= param.getValue().size();
            setting.put(param.getKey(), param.getValue().get((int)
                    (index / stride % param.getValue().size())));
        }
        return setting;
    }
}
