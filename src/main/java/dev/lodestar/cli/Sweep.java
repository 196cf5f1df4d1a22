package dev.lodestar.cli;

import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The settings that the {@code -p} flags stand for: every combination, with the last flag changing fastest. */
final class Sweep extends AbstractList<Map<String, String>> {
    private static final long MAX_SETTINGS = 1_000_000;

    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private long size = 1;

    Sweep(String... flags) {
        for (String flag : flags) {
            int equals = flag.indexOf('=');
            if (equals <= 0) {
                throw new UsageError("-p takes NAME=EXPR, as in threads=3 or threads=2..6, but got `" + flag + "`");
            }
            values.put(flag.substring(0, equals).strip(), expand(flag.substring(equals + 1), flag));
        }
        for (List<String> each : values.values()) {
            size = limited(size * each.size());
        }
    }

    /** By param, the values that it takes. */
    Map<String, List<String>> values() {
        return values;
    }

    private static List<String> expand(String text, String flag) {
        int dots = text.indexOf("..");
        if (dots < 0) {
            return List.of(text);
        }
        int from;
        int to;
        try {
            from = Integer.parseInt(text.substring(0, dots).strip());
            to = Integer.parseInt(text.substring(dots + 2).strip());
        } catch (NumberFormatException e) {
            throw new UsageError(
                    "a sweep goes from one integer to another, as in threads=2..6, but got `" + flag + "`");
        }
        if (to < from) {
            throw new UsageError("the sweep `" + flag + "` is empty; put the smaller number first");
        }
        limited((long) to - from + 1);
        return IntStream.rangeClosed(from, to).mapToObj(Integer::toString).toList();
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
