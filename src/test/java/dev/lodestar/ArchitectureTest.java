package dev.lodestar;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** The packages on one line may use each other. */
    private static final List<String> LAYERS = List.of(
            "source",
            "mdp mdp.graph mdp.interval mdp.exact",
            "mdp.oblivious",
            "mdp.cost",
            "coupling",
            "machine.value",
            "machine.code",
            "machine",
            "machine.forecast",
            "lode lode.syntax",
            "lode.types",
            "lode.compile",
            "jvm.numbers",
            "jvm.classes",
            "jvm.models jvm.models.random jvm.models.reflection jvm.models.concurrent jvm.models.host",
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
            "analysis.queries",
            "analysis",
            "analysis.census",
            "analysis.sampling",
            "export",
            "monad . call",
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

    private static final int MOST_FILES = 26;

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.lodestar");

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        ArchRuleDefinition.classes()
                .should()
                .resideInAnyPackage(packages(String.join(" ", LAYERS)))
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
    void commandsStayAboveTheEngine() {
        forbid("cli", "mdp.. coupling machine.. lode.. explore.. logic.. analysis..");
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
                .filter(each -> each.isTopLevelClass() && !each.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(each -> each.getPackageName(), Collectors.counting()));
        sizes.remove("dev.lodestar");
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
