package dev.lodestar.report;

import dev.lodestar.Decision;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.overview.Overview;
import dev.lodestar.source.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A file's claims over the sweep of one param, with the other params at rest.
 *
 * @param settings by the param's value, the decision of each claim in the order of the file
 */
public record SweptClaims(String param, Map<String, List<Decision>> settings) {
    private static final int LONGEST_LIST = 60;

    /** The values at which a claim has a verdict other than that it holds. */
    public record Failure(String claim, Verdict verdict, String where) {
        public String describe() {
            return Spelling.of(verdict) + " at " + where;
        }
    }

    public static List<SweptClaims> of(Overview overview) {
        return overview.swept().entrySet().stream()
                .map(each -> new SweptClaims(each.getKey(), each.getValue()))
                .toList();
    }

    public static List<Failure> failures(Overview overview) {
        return of(overview).stream().flatMap(each -> each.failures().stream()).toList();
    }

    /** Those that are refuted come first. */
    public List<Failure> failures() {
        List<Failure> failures = new ArrayList<>();
        for (Verdict verdict : List.of(Verdict.REFUTED, Verdict.UNKNOWN)) {
            Map<String, List<String>> values = new LinkedHashMap<>();
            settings.forEach((value, decisions) -> decisions.stream()
                    .filter(decision -> decision.verdict() == verdict)
                    .forEach(decision -> values.computeIfAbsent(decision.name(), name -> new ArrayList<>())
                            .add(value)));
            values.forEach((claim, each) -> failures.add(
                    new Failure(claim, verdict, param + " = " + Table.clip(String.join(", ", each), LONGEST_LIST))));
        }
        return failures;
    }
}
