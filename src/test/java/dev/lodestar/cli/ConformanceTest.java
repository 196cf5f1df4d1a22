package dev.lodestar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.lodestar.jvm.Libraries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the programs in {@code cases}, whose right answers are in {@code expected.json}, with and without reductions. */
class ConformanceTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    @TestFactory
    Stream<DynamicTest> everyCaseHasItsAnswer() throws IOException {
        return Node.parse(Files.readString(CASES.resolve("expected.json"))).items().stream()
                // The large cases are out of reach of the plain semantics.
                .flatMap(each -> Stream.of(true, false)
                        .limit(each.get("group").text().equals("large") ? 1 : 2)
                        .map(reduces -> {
                            List<String> arguments = arguments(each, reduces);
                            return dynamicTest(
                                    String.join(" ", arguments),
                                    () -> verify(each, Cli.of(arguments.toArray(String[]::new))));
                        }));
    }

    private static List<String> arguments(Node expected, boolean reduces) {
        List<String> arguments = new ArrayList<>();
        arguments.add(expected.fields().containsKey("claims") ? "check" : "bounds");
        arguments.add(CASES.resolve(expected.get("file").text()).toString());
        expected.get("params")
                .fields()
                .forEach((name, value) -> arguments.addAll(List.of("-p", name + "=" + value.text())));
        for (String kind : List.of("bounds", "encloses")) {
            expected.get(kind).fields().keySet().forEach(query -> arguments.addAll(List.of("-q", query)));
        }
        expected.get("flags").items().forEach(flag -> arguments.add(flag.text()));
        if (expected.fields().containsKey("jars")) {
            arguments.addAll(List.of(
                    "--class-path",
                    Libraries.classPath(expected.get("jars").items().stream()
                            .map(Node::text)
                            .toList())));
        }
        arguments.addAll(reduces ? List.of("--json") : List.of("--json", "--no-reduce"));
        return arguments;
    }

    private static void verify(Node expected, Cli run) {
        Node answer = run.json();
        if (run.exit() == 3 && expected.fields().containsKey("or_undecided")) {
            return;
        }
        List<String> assumed =
                answer.get("assumes").items().stream().map(Node::text).toList();
        expected.get("assumes")
                .fields()
                .forEach((name, isListed) -> assertThat(String.valueOf(assumed.contains(name)))
                        .as(name)
                        .isEqualTo(isListed.text()));
        if (expected.fields().containsKey("encloses")) {
            Node ends = expected.get("encloses").fields().values().iterator().next();
            double width = expected.fields().containsKey("width")
                    ? Double.parseDouble(expected.get("width").text())
                    : 1e-3;
            Node query = answer.get("queries").get(0);
            double least = number(ends.items().isEmpty() ? ends : ends.get(0));
            double greatest = number(ends.items().isEmpty() ? ends : ends.get(1));
            assertThat(number(query.get("min").get("lo"))).isBetween(least - width, least);
            assertThat(number(query.get("max").get("hi"))).isBetween(greatest, greatest + width);
            return;
        }
        boolean fails;
        if (expected.fields().containsKey("claims")) {
            Map<String, Node> verdicts = new HashMap<>();
            answer.get("claims")
                    .items()
                    .forEach(claim -> verdicts.put(claim.get("name").text(), claim.get("verdict")));
            assertThat(verdicts).isEqualTo(expected.get("claims").fields());
            fails = verdicts.values().stream()
                    .anyMatch(verdict -> verdict.text().equals("refuted"));
        } else {
            if ("true".equals(expected.get("fault").text())) {
                assertThat(answer.fields()).containsKey("fault");
            } else if (expected.get("bounds").fields().isEmpty()) {
                assertThat(answer.get("fault").get("probability").text())
                        .isEqualTo(expected.get("fault").text());
            }
            if (expected.fields().containsKey("termination")) {
                assertThat(answer.get("termination").text())
                        .isEqualTo(expected.get("termination").text());
            }
            assertThat(answer.get("queries").items().stream()
                            .map(query -> List.of(
                                    query.get("min").get("exact"),
                                    query.get("max").get("exact"))))
                    .containsExactlyElementsOf(expected.get("bounds").fields().values().stream()
                            .map(Node::items)
                            .toList());
            fails = answer.get("queries").items().isEmpty();
        }
        assertThat(run.exit()).isEqualTo(fails ? 1 : 0);
    }

    private static double number(Node node) {
        String[] parts = node.text().split("/", -1);
        return Double.parseDouble(parts[0]) / (parts.length > 1 ? Double.parseDouble(parts[1]) : 1);
    }
}
