package dev.lodestar.report;

import dev.lodestar.Bound;
import dev.lodestar.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of text in aligned columns. */
public final class Table {
    private static final String GAP = "  ";
    private static final int NARROWEST_WRAPPED = 12;

    /** A fraction stays with its decimal, and a name with its value. */
    private static final Pattern BREAK = Pattern.compile("(?<![=~]) (?![=~])");

    private static final String CUT = "...";
    private static final Pattern LONG_NAME = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$.']{19,}+");

    private final List<List<String>> rows = new ArrayList<>();
    private final Map<Integer, Range> ranges = new HashMap<>();

    public void row(String... cells) {
        row(List.of(cells));
    }

    public void row(List<String> cells) {
        rows.add(cells);
    }

    /** One that starts with a label, and goes on with the two ends of a range. */
    public void row(String label, Range range, Function<Bound, String> number) {
        ranges.put(rows.size(), range);
        row(label, number.apply(range.min()), number.apply(range.max()));
    }

    /** Null unless that cell shows an end of a range. */
    public @Nullable Bound bound(int row, int column) {
        Range range = ranges.get(row);
        return range == null ? null : column == 1 ? range.min() : range.max();
    }

    /** The first is the heading. */
    public List<List<String>> rows() {
        return rows;
    }

    public List<String> lines() {
        return lines(Integer.MAX_VALUE);
    }

    /** The widest columns are wrapped, until the table fits. */
    public List<String> lines(int most) {
        List<Integer> widths = new ArrayList<>();
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                if (column == widths.size()) {
                    widths.add(0);
                }
                widths.set(column, Math.max(widths.get(column), width(row.get(column))));
            }
        }
        int total = widths.stream().mapToInt(width -> GAP.length() + width).sum();
        for (; total > most && Collections.max(widths) > NARROWEST_WRAPPED; total--) {
            widths.set(widths.indexOf(Collections.max(widths)), Collections.max(widths) - 1);
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            List<List<String>> cells = IntStream.range(0, row.size())
                    .mapToObj(column -> wrap(row.get(column), widths.get(column)))
                    .toList();
            int height = cells.stream().mapToInt(List::size).max().orElse(1);
            for (int index = 0; index < height; index++) {
                StringBuilder line = new StringBuilder();
                for (int column = 0; column < cells.size(); column++) {
                    List<String> cell = cells.get(column);
                    line.append(GAP).append(pad(index < cell.size() ? cell.get(index) : "", widths.get(column)));
                }
                lines.add(line.toString().stripTrailing());
            }
        }
        return lines;
    }

    /** Breaks after a comma where it can, and else at a space. A longer word stays whole, so that it can be copied. */
    public static List<String> wrap(String text, int most) {
        List<String> lines = new ArrayList<>();
        String rest = text;
        while (width(rest) > most) {
            int end = rest.offsetByCodePoints(0, most);
            int comma = rest.lastIndexOf(", ", end - 1) + 1;
            int space = comma > end / 2
                    ? comma
                    : BREAK.matcher(rest)
                            .region(0, Math.min(rest.length(), end + 1))
                            .useTransparentBounds(true)
                            .results()
                            .mapToInt(MatchResult::start)
                            .max()
                            .orElse(-1);
            space = space > 0 ? space : rest.indexOf(' ', end);
            if (space < 0) {
                break;
            }
            lines.add(rest.substring(0, space));
            rest = rest.substring(space + 1);
        }
        lines.add(rest);
        return lines;
    }

    public static String pad(String text, int least) {
        return text + " ".repeat(Math.max(0, least - width(text)));
    }

    /** The text, cut to so many characters. A long name is not cut, because two of them may differ anywhere. */
    public static String clip(String text, int most) {
        if (width(text) <= most) {
            return text;
        }
        int end = text.offsetByCodePoints(0, Math.max(0, most - CUT.length()));
        for (Matcher name = LONG_NAME.matcher(text); name.find() && name.start() < end; ) {
            end = Math.max(end, name.end());
        }
        return text.length() - end <= CUT.length() ? text : text.substring(0, end) + CUT;
    }

    public static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
