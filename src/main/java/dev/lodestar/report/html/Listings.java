package dev.lodestar.report.html;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Place;
import dev.lodestar.frontend.ProgramText;
import dev.lodestar.lode.Highlighter;
import dev.lodestar.report.Trace;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The source files on a page, and the links to their lines. An imported file is listed once a step links to it. */
final class Listings {
    private final String file;
    private final ProgramText text;
    private final List<String> linked = new ArrayList<>();

    Listings(String file, ProgramText text) {
        this.file = file;
        this.text = text;
        if (text.files().containsKey(file)) {
            linked.add(file);
        }
    }

    /** Its target is empty if the text is not at hand. */
    Map<String, Object> link(Place place) {
        boolean isListed = place.line() > 0 && text.files().containsKey(place.file());
        if (isListed && !linked.contains(place.file())) {
            linked.add(place.file());
        }
        return Map.of("where", Trace.line(place, file), "target", isListed ? anchor(place.file(), place.line()) : "");
    }

    private String anchor(String name, int line) {
        return (name.equals(file) ? "" : "F" + linked.indexOf(name)) + "L" + line;
    }

    /** Comes after all links have been made. */
    List<Map<String, Object>> linked() {
        return linked.stream()
                .map(name -> listing(requireNonNull(text.files().get(name)), text.isJava(), line -> anchor(name, line)))
                .toList();
    }

    /** The program and a model, without anchors. */
    List<Map<String, Object>> beside(String model) {
        List<Map<String, Object>> sides = new ArrayList<>();
        Source own = text.files().get(file);
        if (own != null) {
            sides.add(listing(own, text.isJava(), line -> ""));
        }
        sides.add(listing(Source.read(SourceFiles.DISK, Path.of(model)), false, line -> ""));
        return sides;
    }

    private static Map<String, Object> listing(Source source, boolean isJava, IntFunction<String> anchor) {
        List<List<Highlighter.Piece>> lines = isJava
                ? source.text()
                        .lines()
                        .map(line -> List.of(new Highlighter.Piece("plain", line)))
                        .toList()
                : Highlighter.lines(source);
        return Map.of(
                "file",
                source.name(),
                "code",
                IntStream.range(0, lines.size())
                        .mapToObj(index -> Map.of(
                                "anchor",
                                anchor.apply(index + 1),
                                "pieces",
                                lines.get(index).stream()
                                        .map(piece -> Map.of("kind", piece.kind(), "text", piece.text()))
                                        .toList()))
                        .toList());
    }
}
