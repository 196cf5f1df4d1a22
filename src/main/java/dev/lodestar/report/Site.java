package dev.lodestar.report;

import static java.util.Objects.requireNonNull;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import dev.lodestar.Range;
import dev.lodestar.checks.Output;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A folder of reports: a page, a Markdown file and a CSV file for each program, and an index. */
public final class Site {
    private static final int LONGEST_NAME = 100;

    private Site() {}

    /** Throws {@link UncheckedIOException} if the folder cannot be written. */
    public static void write(List<Dossier> dossiers, Path folder) {
        MustacheFactory templates = new DefaultMustacheFactory(name ->
                new InputStreamReader(requireNonNull(Site.class.getResourceAsStream(name)), StandardCharsets.UTF_8));
        Map<Path, Output.Content> files = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>(Set.of("index"));
        List<Map<String, Object>> entries = new ArrayList<>();
        for (Dossier dossier : dossiers) {
            String name = name(Path.of(dossier.file()), taken);
            Map<String, Object> page = Page.of(dossier, name);
            files.put(
                    folder.resolve(name + ".html"),
                    out -> templates.compile("page.html").execute(out, page));
            files.put(folder.resolve(name + ".md"), out -> out.write(Tables.markdown(dossier)));
            files.put(folder.resolve(name + ".csv"), out -> out.write(Tables.csv(dossier)));
            entries.add(entry(dossier, name));
        }
        Map<String, Object> index = Map.of("title", "Lodestar reports", "entries", entries);
        files.put(
                folder.resolve("index.html"),
                out -> templates.compile("index.html").execute(out, index));
        Output.write(files);
    }

    private static Map<String, Object> entry(Dossier dossier, String name) {
        List<Range> ranges = dossier.bounds().queries();
        return Map.of(
                "name",
                name,
                "file",
                dossier.file(),
                "headline",
                ranges.isEmpty() ? dossier.bounds().exploration().outcome().describe() : Words.influence(ranges.get(0)),
                "claims",
                dossier.checks().claims().stream()
                        .map(claim -> Map.of("claim", claim.name(), "verdict", Words.of(claim.verdict())))
                        .toList());
    }

    /** The file's folder and stem, in characters that are safe in any path or link, and unlike those taken in any case. */
    private static String name(Path file, Set<String> taken) {
        String tail = file.subpath(Math.max(0, file.getNameCount() - 2), file.getNameCount())
                .toString();
        String safe = tail.replaceFirst("\\.lode$", "")
                .replaceAll("[^A-Za-z0-9_]+", "-")
                .replaceAll("^-|-$", "");
        String stem = safe.isEmpty() ? "program" : safe.substring(Math.max(0, safe.length() - LONGEST_NAME));
        String name = stem;
        for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = stem + "-" + copy;
        }
        return name;
    }
}
