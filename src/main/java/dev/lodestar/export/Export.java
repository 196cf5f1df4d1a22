package dev.lodestar.export;

import dev.lodestar.Exploration;
import dev.lodestar.Format;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Request;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.query.Feature;
import java.nio.file.Path;
import java.util.Map;

/** Writes a model for another tool. */
public final class Export {
    private Export() {}

    /** With the payoffs of the first query. It writes nothing if there are no bounds. */
    public static Exploration write(Request request, Format format, Path path, String... queries) {
        Named<Query> asked = request.input.script().askedQueries(queries).get(0);
        Analysis analysis = request.under(asked.under());
        analysis.require(Feature.EXPORT, null, "export");
        analysis.ask(() -> switch (format) {
                    case PRISM -> ExplicitFormats.prism(analysis, asked.item(), path);
                    case DRN -> Map.of(path, ExplicitFormats.drn(analysis, asked.item()));
                    case DOT -> Map.of(path, DotFormat.of(analysis));
                })
                .ifPresent(OutputFiles::write);
        return analysis.exploration();
    }
}
