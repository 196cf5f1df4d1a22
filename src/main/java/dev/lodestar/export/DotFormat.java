package dev.lodestar.export;

import dev.lodestar.Limit;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Mdp;
import java.util.ArrayList;
import java.util.List;

/** The whole model for Graphviz. Each choice is labelled with the step that begins it. */
public final class DotFormat {
    private static final int MAX_STATES = 20_000;

    /** Graphviz cannot read a very long string, or lay out a very wide label. */
    private static final int LONGEST_TEXT = 120;

    private DotFormat() {}

    public static OutputFiles.Content of(Analysis analysis) {
        Model model = analysis.model();
        Mdp mdp = model.mdp();
        if (mdp.size() > MAX_STATES) {
            throw new LimitReached(Limit.Kind.SIZE, "a drawing may have at most " + MAX_STATES + " states");
        }
        return out -> {
            out.write("digraph lodestar {\n  node [shape=circle];\n  0 [penwidth=3];\n");
            List<TracePosition> positions =
                    new ArrayList<>(List.of(analysis.process().explorer().start()));
            for (int state = 0; state < mdp.size(); state++) {
                TracePosition here = positions.get(state);
                if (mdp.isTerminal(state)) {
                    out.write("  " + state + " [shape=box, label="
                            + quoted("result " + model.results().get(state)) + "];\n");
                }
                for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
                    Distribution distribution = mdp.distribution(choice);
                    for (int branch = 0; branch < distribution.size(); branch++) {
                        int target = mdp.target(choice, branch);
                        TracePosition there = here.follow(choice + 1 + branch - mdp.first(state));
                        if (target == positions.size()) {
                            positions.add(there);
                        }
                        if (branch == 0) {
                            String label = quoted(brief(there.since(here).get(0).text())
                                    + (distribution.cost().isZero() ? "" : ", cost " + brief(distribution.cost())));
                            out.write(distribution.size() == 1 ? "" : "  c" + choice + " [shape=point];\n");
                            out.write("  " + state + " -> " + (distribution.size() == 1 ? "" + target : "c" + choice)
                                    + " [label=" + label + "];\n");
                        }
                        if (distribution.size() > 1) {
                            out.write("  c" + choice + " -> " + target + " [style=dashed, label=\""
                                    + brief(distribution.probability(branch)) + "\"];\n");
                        }
                    }
                }
            }
            out.write("}\n");
        };
    }

    /** Says how much is left out, lest a part of a number pass for the whole. */
    private static String brief(Object value) {
        String text = value.toString();
        int length = text.codePointCount(0, text.length());
        return length <= LONGEST_TEXT
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT / 2)) + "...(" + length + " characters)";
    }

    /** Graphviz reads backslash escapes and HTML entities in a label. */
    private static String quoted(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;")
                        .replaceAll("\\p{Cc}", " ")
                + '"';
    }
}
