package dev.lodestar.report.text;

import dev.lodestar.Evidence;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/** A separating function, with the results of program and model side by side. */
public final class SeparationTable {
    private static final int MAX_ROWS = 20;

    private SeparationTable() {}

    static List<String> lines(Evidence.Separated separated) {
        for (BigFraction sign : List.of(BigFraction.ONE, BigFraction.MINUS_ONE)) {
            if (Stream.concat(separated.function().stream(), separated.modelFunction().stream())
                    .allMatch(worth ->
                            worth.result().equals(Numbers.fraction(worth.value().multiply(sign))))) {
                return List.of("a scheduler makes E(result) "
                        + Numbers.both(separated.program().multiply(sign)) + ", and the model at "
                        + (sign.equals(BigFraction.ONE) ? "most " : "least ")
                        + Numbers.both(separated.model().multiply(sign)));
            }
        }
        List<String> lines = new ArrayList<>(List.of(summary(separated) + ":"));
        lines.addAll(table(separated).lines());
        return lines;
    }

    public static String summary(Evidence.Separated separated) {
        return "a scheduler makes the result worth " + Numbers.both(separated.program())
                + " on average, and the model at most " + Numbers.both(separated.model());
    }

    public static Table table(Evidence.Separated separated) {
        List<List<String>> left = rows(separated.function());
        List<List<String>> right = rows(separated.modelFunction());
        Table table = new Table();
        table.row("program's result", "worth", "model's result", "worth");
        for (int row = 0; row < Math.max(left.size(), right.size()); row++) {
            List<String> cells = new ArrayList<>(row < left.size() ? left.get(row) : List.of("", ""));
            cells.addAll(row < right.size() ? right.get(row) : List.of());
            table.row(cells);
        }
        return table;
    }

    /** The results that have the commonest worth share the last row. */
    private static List<List<String>> rows(List<Evidence.Worth> function) {
        Map<BigFraction, Integer> counts = new LinkedHashMap<>();
        function.forEach(worth -> counts.merge(worth.value(), 1, Integer::sum));
        Map.Entry<BigFraction, Integer> usual = Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
        boolean groups = usual.getValue() > 2;
        List<List<String>> rows = new ArrayList<>();
        for (Evidence.Worth worth : function) {
            if (!groups || !worth.value().equals(usual.getKey())) {
                rows.add(List.of(Table.clip(worth.result(), 40), Numbers.brief(worth.value())));
            }
        }
        if (rows.size() > MAX_ROWS) {
            int more = rows.size() - MAX_ROWS;
            rows.subList(MAX_ROWS, rows.size()).clear();
            rows.add(List.of("(" + more + " more)", ""));
        }
        if (groups) {
            rows.add(List.of("any other", Numbers.brief(usual.getKey())));
        }
        return rows;
    }
}
