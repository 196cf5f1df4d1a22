package dev.lodestar.report.html;

import dev.lodestar.Decision;
import dev.lodestar.Range;
import dev.lodestar.analysis.overview.Overview;
import dev.lodestar.report.SweptClaims;
import dev.lodestar.source.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What the template of the index shows: the programs by folder, and within it by what was found. */
final class Index {
    private Index() {}

    /** Given the content of each page, by its name. */
    static Map<String, Object> of(Map<String, Overview> pages) {
        Map<String, Map<Headline.Group, List<Map<String, Object>>>> folders = new LinkedHashMap<>();
        pages.forEach((name, content) -> {
            Headline headline = Headline.of(content);
            folders.computeIfAbsent(
                            Objects.toString(Path.of(content.file()).getParent(), "."),
                            key -> new EnumMap<>(Headline.Group.class))
                    .computeIfAbsent(headline.group(), key -> new ArrayList<>())
                    .add(entry(content, name, headline));
        });
        return Map.of(
                "title",
                "Lodestar reports",
                "folders",
                folders.entrySet().stream()
                        .map(folder -> Map.of(
                                "folder",
                                folder.getKey(),
                                "groups",
                                folder.getValue().entrySet().stream()
                                        .map(group -> Map.of(
                                                "heading",
                                                group.getKey().heading,
                                                "count",
                                                group.getValue().size(),
                                                "entries",
                                                group.getValue()))
                                        .toList()))
                        .toList());
    }

    private static Map<String, Object> entry(Overview content, String name, Headline headline) {
        List<Decision> claims = content.checks().claims();
        List<Map<String, String>> badges = new ArrayList<>();
        claims.stream()
                .filter(claim -> Status.of(claim, content) != Status.HOLDS)
                .sorted(Comparator.comparing(claim -> Status.of(claim, content)))
                .forEach(claim -> badges.add(Map.of(
                        "status",
                        Spelling.of(Status.of(claim, content)),
                        "text",
                        Status.of(claim, content).label + ": " + claim.name())));
        List<SweptClaims.Failure> failures = SweptClaims.failures(content);
        failures.forEach(failure -> badges.add(
                Map.of("status", Spelling.of(failure.verdict()), "text", failure.describe() + ": " + failure.claim())));
        long holding = claims.stream()
                .filter(claim -> Status.of(claim, content) == Status.HOLDS
                        && failures.stream()
                                .noneMatch(failure -> failure.claim().equals(claim.name())))
                .count();
        Optional<Range> leading = Headline.leading(content);
        boolean isPlain = leading.isPresent()
                && headline.group() != Headline.Group.FAILED
                && headline.group() != Headline.Group.UNDECIDED;
        return Map.of(
                "name",
                name,
                "file",
                Objects.toString(Path.of(content.file()).getFileName(), content.file()),
                "description",
                Views.prose(Views.description(content)),
                "headline",
                isPlain ? List.of() : Views.prose(headline.text()),
                "isFailed",
                headline.group() == Headline.Group.FAILED,
                "badges",
                badges,
                "holding",
                holding == 0
                        ? ""
                        : holding
                                + (badges.isEmpty() ? "" : " other")
                                + (holding == 1 ? " claim holds" : " claims hold"),
                "intervals",
                leading.stream()
                        .map(range -> IntervalChart.of(
                                List.of(new IntervalChart.Row(ReportTables.query(range), range)), null))
                        .toList());
    }
}
