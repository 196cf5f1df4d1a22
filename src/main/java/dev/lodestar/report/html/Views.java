package dev.lodestar.report.html;

import dev.lodestar.analysis.overview.Overview;
import dev.lodestar.report.Table;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Small parts of what templates show. A view holds plain text only; the template engine does the escaping. */
final class Views {
    private Views() {}

    /** One item that has the others, or none if there are none, so that a heading can be left out. */
    static List<Map<String, Object>> section(List<Map<String, Object>> items) {
        return items.isEmpty() ? List.of() : List.of(Map.of("items", items));
    }

    /** None if it has only a heading. */
    static List<Map<String, Object>> table(Table table) {
        List<List<String>> rows = table.rows();
        return rows.size() < 2
                ? List.of()
                : List.of(Map.of(
                        "head",
                        rows.get(0),
                        "rows",
                        rows.stream().skip(1).map(row -> Map.of("cells", row)).toList()));
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.2f", 100 * share);
    }

    /** A text in which backticks mark code. */
    static List<Map<String, Object>> prose(String text) {
        String[] pieces = text.split("`", -1);
        return pieces.length % 2 == 0
                ? List.of(Map.of("text", text, "isCode", false))
                : IntStream.range(0, pieces.length)
                        .mapToObj(index -> Map.<String, Object>of("text", pieces[index], "isCode", index % 2 == 1))
                        .toList();
    }

    static String description(Overview content) {
        return Table.clip(content.program().text().description(), 240);
    }
}
