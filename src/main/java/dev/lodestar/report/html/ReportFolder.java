package dev.lodestar.report.html;

import static java.util.Objects.requireNonNull;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import dev.lodestar.analysis.overview.Overview;
import dev.lodestar.export.EscapingWriter;
import dev.lodestar.export.OutputFiles;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A folder of reports: a page, a Markdown file and a CSV file for each program, and an index. */
public final class ReportFolder {
    private static final int LONGEST_NAME = 100;

    private ReportFolder() {}

    /** Gives the files that it has written. Throws {@link UncheckedIOException} if the folder cannot be written. */
    public static List<Path> write(List<Overview> contents, Path folder) {
        MustacheFactory templates =
                new DefaultMustacheFactory(name -> new InputStreamReader(
                        requireNonNull(ReportFolder.class.getResourceAsStream(name)), StandardCharsets.UTF_8)) {
                    /** Its own escaping would hide some control characters in character references. */
                    @Override
                    public void encode(String value, Writer out) {
                        super.encode(EscapingWriter.lines(value), out);
                    }
                };
        Map<Path, OutputFiles.Content> files = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>(Set.of("index"));
        Map<String, Overview> pages = new LinkedHashMap<>();
        for (Overview content : contents) {
            String name = name(Path.of(content.file()), taken);
            Map<String, Object> page = Page.of(content, name);
            files.put(
                    folder.resolve(name + ".html"),
                    out -> templates.compile("page.html").execute(out, page));
            files.put(folder.resolve(name + ".md"), out -> out.write(ReportTables.markdown(content)));
            files.put(folder.resolve(name + ".csv"), out -> out.write(ReportTables.csv(content)));
            pages.put(name, content);
        }
        Map<String, Object> index = Index.of(pages);
        files.put(
                folder.resolve("index.html"),
                out -> templates.compile("index.html").execute(out, index));
        OutputFiles.write(files);
        return List.copyOf(files.keySet());
    }

    /** The file's folder and stem, in characters that are safe in any path or link, and unlike those taken in any case. */
    private static String name(Path file, Set<String> taken) {
        String tail = file.subpath(Math.max(0, file.getNameCount() - 2), file.getNameCount())
                .toString();
        String safe = tail.replaceFirst("\\.(lode|java)$", "")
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
