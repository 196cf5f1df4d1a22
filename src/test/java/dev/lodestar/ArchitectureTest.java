package dev.lodestar;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each uses only those before it, and the value types of the root package. */
    private static final List<String> LAYERS = List.of(
            "source",
            "mdp",
            "mdp.graph",
            "mdp.exact",
            "mdp.interval",
            "mdp.solver",
            "mdp.oblivious",
            "mdp.cost",
            "coupling",
            "monad",
            "machine.value",
            "machine.code",
            "machine",
            "machine.forecast",
            "lode.syntax",
            "lode",
            "lode.types",
            "lode.compile",
            "jvm.numbers",
            "jvm.classes",
            "jvm.models",
            "jvm.models.random",
            "jvm.models.reflection",
            "jvm.models.host",
            "jvm.models.concurrent",
            "jvm.runtime",
            "jvm.translate",
            "jvm.natives",
            "jvm",
            "explore.store",
            "explore.reduce",
            "explore",
            "logic",
            "logic.invariants",
            "logic.movers",
            "logic.races",
            "query",
            "schedule",
            "frontend",
            "analysis.census",
            "analysis",
            "analysis.bounds",
            "analysis.claims",
            "analysis.sampling",
            "analysis.overview",
            "export",
            "testing",
            "report",
            "report.text",
            "report.json",
            "report.html",
            "cli",
            "spark.codec",
            "spark.search",
            "spark.solve",
            "spark");

    /** The rest of the root package: the way in for a Java caller. */
    private static final String ENTRY =
            "dev\\.lodestar\\.(Program|ProgramException|Options|Result|Computations)(\\$.*)?";

    private static final int MOST_FILES = 25;

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.lodestar");

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        ArchRuleDefinition.classes()
                .should()
                .resideInAnyPackage(packages(". " + String.join(" ", LAYERS)))
                .check(CLASSES);
        for (int index = 1; index < LAYERS.size(); index++) {
            forbid(String.join(" ", LAYERS.subList(0, index)), LAYERS.get(index));
        }
    }

    @Test
    void solversKnowNoPrograms() {
        forbid("mdp.. coupling", "source");
    }

    @Test
    void theExplorerKnowsNoFrontEnd() {
        forbid("explore..", "lode.. jvm..");
        forbid("jvm..", "lode..");
    }

    @Test
    void theValueTypesDependOnNothing() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("dev.lodestar")
                .and()
                .haveNameNotMatching(ENTRY)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.lodestar.*..")
                .check(CLASSES);
    }

    @Test
    void onlyAssertionsUseTheWayIn() {
        ArchRuleDefinition.noClasses()
                .that()
                .haveNameNotMatching(ENTRY)
                .and()
                .resideOutsideOfPackage("dev.lodestar.testing")
                .and()
                .doNotHaveSimpleName("ComparableValues") // It refuses a result that holds a cell.
                .should()
                .dependOnClassesThat()
                .haveNameMatching(ENTRY)
                .check(CLASSES);
    }

    @Test
    void reportsRunNoAnalysis() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("dev.lodestar.report..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Input.class, Request.class, Analysis.class)
                .check(CLASSES);
    }

    @Test
    void commandsStayAboveTheEngine() {
        forbid("cli", "mdp.*.. coupling machine.. explore.*.. logic..");
    }

    @Test
    void sparkKeepsToItsOwnPackage() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/spark/java/dev/lodestar"))) {
            assertThat(files.map(file -> file.getFileName().toString())).containsExactly("spark");
        }
    }

    @Test
    void anInternalPackageIsSmall() {
        Map<String, Long> sizes = CLASSES.stream()
                .filter(each -> each.isTopLevelClass())
                .collect(Collectors.groupingBy(each -> each.getPackageName(), Collectors.counting()));
        sizes.keySet().removeAll(List.of("dev.lodestar", "dev.lodestar.monad"));
        assertThat(sizes)
                .isNotEmpty()
                .allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(MOST_FILES));
    }

    private static String[] packages(String names) {
        return Stream.of(names.split(" "))
                .map(name -> name.equals(".") ? "dev.lodestar" : "dev.lodestar." + name)
                .toArray(String[]::new);
    }

    private static void forbid(String users, String used) {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage(packages(users))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(used))
                .allowEmptyShould(true)
                .check(CLASSES);
    }
}
