package dev.lodestar.export;

import dev.lodestar.Limit;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Rational;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** PRISM's explicit model files, and Storm's direct encoding. */
public final class ExplicitFormats {
    private ExplicitFormats() {}

    /** Its numbers are decimals, as that format asks. */
    public static Map<Path, OutputFiles.Content> prism(Analysis analysis, Query query, Path folder) {
        ExportedModel model = new ExportedModel(analysis, query);
        if (isTooLarge(model.origin) || model.sum(row -> isTooLarge(row.reward()) ? 1 : 0) > 0) {
            throw new LimitReached(
                    Limit.Kind.SIZE,
                    "a payoff or a cost is too large for PRISM's floating point; --format drn has fractions");
        }
        Map<Path, OutputFiles.Content> files = new LinkedHashMap<>();
        files.put(
                folder.resolve("model.tra"), out -> matrix(model, row -> true, (row, probability) -> probability, out));
        files.put(
                folder.resolve("model.trew"),
                out -> matrix(model, row -> !row.reward().isZero(), (row, probability) -> row.reward(), out));
        files.put(
                folder.resolve("model.lab"),
                out -> out.write("0=\"init\" 1=\"deadlock\" 2=\"high\" 3=\"low\" 4=\"done\"\n0: 0\n" + model.high
                        + ": 2 4\n" + model.low + ": 3 4\n"));
        files.put(
                folder.resolve("model.props"),
                out -> out.write("\"least\": " + bound(model, model.least()) + ";\n\"greatest\": "
                        + bound(model, model.greatest()) + ";\n"));
        return files;
    }

    private static boolean isTooLarge(Rational number) {
        return Double.isInfinite(number.doubleValue());
    }

    private static String bound(ExportedModel model, String property) {
        if (model.origin.isZero() && !model.isNegated) {
            return property;
        }
        // PRISM reads bare digits as an integer of 32 bits.
        String origin = decimal(model.origin).replaceFirst("^-?\\d+$", "$0.0");
        return origin + (model.isNegated ? " - (" : " + (") + property + ")";
    }

    private static String decimal(Rational number) {
        return new BigDecimal(number.numerator())
                .divide(new BigDecimal(number.denominator()), MathContext.DECIMAL128)
                .toString();
    }

    private static void matrix(
            ExportedModel model,
            Predicate<ExportedModel.Row> isListed,
            BiFunction<ExportedModel.Row, Rational, Rational> entry,
            Writer out)
            throws IOException {
        out.write(model.size + " " + model.sum(row -> 1) + " "
                + model.sum(row -> isListed.test(row) ? row.targets().size() : 0) + "\n");
        for (int state = 0; state < model.size; state++) {
            List<ExportedModel.Row> rows = model.rows(state);
            for (int choice = 0; choice < rows.size(); choice++) {
                ExportedModel.Row row = rows.get(choice);
                for (Map.Entry<Integer, Rational> target : row.targets().entrySet()) {
                    if (isListed.test(row)) {
                        String decimal = decimal(entry.apply(row, target.getValue()));
                        out.write(state + " " + choice + " " + target.getKey() + " " + decimal + "\n");
                    }
                }
            }
        }
    }

    /** Its numbers are fractions. Storm has no arithmetic over properties, so that has a line of its own. */
    public static OutputFiles.Content drn(Analysis analysis, Query query) {
        ExportedModel model = new ExportedModel(analysis, query);
        return out -> {
            out.write("// least: " + model.least() + "\n// greatest: " + model.greatest() + "\n// bound: "
                    + model.origin + (model.isNegated ? " - " : " + ") + "reward\n");
            out.write("@type: MDP\n@parameters\n\n@reward_models\ncost\n@nr_states\n" + model.size + "\n@nr_choices\n"
                    + model.sum(row -> 1) + "\n@model\n");
            for (int state = 0; state < model.size; state++) {
                String labels = state == model.high ? " high done" : state == model.low ? " low done" : "";
                out.write("state " + state + " [0]" + (state == 0 ? " init" : labels) + "\n");
                List<ExportedModel.Row> rows = model.rows(state);
                for (int choice = 0; choice < rows.size(); choice++) {
                    out.write("\taction " + choice + " [" + rows.get(choice).reward() + "]\n");
                    for (Map.Entry<Integer, Rational> target :
                            rows.get(choice).targets().entrySet()) {
                        out.write("\t\t" + target.getKey() + " : " + target.getValue() + "\n");
                    }
                }
            }
        };
    }
}
