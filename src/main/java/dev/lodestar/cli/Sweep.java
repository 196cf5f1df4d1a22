package dev.lodestar.cli;

import dev.lodestar.lode.syntax.Lexer;
import dev.lodestar.lode.syntax.Token;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceError;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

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
                throw new UsageError("a comma separates the values of the sweep `" + flag
                        + "`; write a large number as in 1_000");
            }
            expanded.addAll(item.contains("..") ? range(item, flag) : List.of(item));
            limited(expanded.size());
        }
        return expanded;
    }

    /** Splits at the commas outside brackets and comments, where no expression has one. */
    private static List<String> items(String text) {
        if (!text.contains(",")) {
            return List.of(text);
        }
        List<Token> tokens;
        Source source = Source.of("<param>", text);
        try {
            tokens = Lexer.tokens(source);
        } catch (SourceError e) {
            return List.of(text); // The parser reports it, with the name of the param.
        }
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (Token token : tokens) {
            switch (token.kind() == Token.Kind.FIXED ? token.text() : "") {
                case "(", "[", "{" -> depth++;
                case ")", "]", "}" -> depth--;
                case "," -> {
                    if (depth == 0) {
                        items.add(source.text().substring(start, token.span().start()));
                        start = token.span().end();
                    }
                }
                default -> {}
            }
        }
        items.add(source.text().substring(start));
        return items;
    }

    private static List<String> range(String text, String flag) {
        Matcher parts = RANGE.matcher(text);
        if (!parts.matches()
                || (parts.group(3) == null
                        && !(number(parts.group(1)).isInteger() && number(parts.group(2)).isInteger()))) {
            throw new UsageError("a sweep goes from one integer to another, as in threads=2..6, or has a step, as in"
                    + " p=0..1:1/4, but got `" + flag + "`");
        }
        Rational from = number(parts.group(1));
        Rational to = number(parts.group(2));
        Rational step = parts.group(3) == null ? Rational.ONE : number(parts.group(3));
        if (step.signum() <= 0) {
            throw new UsageError("the step of the sweep `" + flag + "` must be positive");
        }
        if (to.compareTo(from) < 0) {
            throw new UsageError("the sweep `" + flag + "` is empty; put the smaller number first");
        }
        Rational count = to.subtract(from).divide(step).floor().add(Rational.ONE);
        return LongStream.range(0, limited(count.isLong() ? count.longValue() : Long.MAX_VALUE))
                .mapToObj(index -> from.add(step.multiply(Rational.of(index))).toString())
                .toList();
    }

    private static Rational number(String text) {
        int slash = text.indexOf('/');
        return slash < 0
                ? Rational.of(new BigDecimal(text))
                : number(text.substring(0, slash)).divide(number(text.substring(slash + 1)));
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
