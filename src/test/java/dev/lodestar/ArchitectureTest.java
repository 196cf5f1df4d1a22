package dev.lodestar;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> ORDER = Stream.of(
                    ".lang",
                    ".mdp",
                    ".types",
                    ".coupling",
                    ".machine",
                    ".explore",
                    ".checks",
                    ".monad",
                    "",
                    ".testing",
                    ".report",
                    ".cli")
            .map(name -> "dev.lodestar" + name)
            .toList();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.lodestar");

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        ArchRuleDefinition.classes()
                .should()
                .resideInAnyPackage(ORDER.toArray(String[]::new))
                .check(CLASSES);
        for (int index = 0; index < ORDER.size() - 1; index++) {
            // Programs give computations, and computations refuse some of their results: those two packages are one
            // layer.
            int later = index + (ORDER.get(index).endsWith(".monad") ? 2 : 1);
            forbid(ORDER.subList(index, index + 1), ORDER.subList(later, ORDER.size()));
        }
    }

    @Test
    void solversKnowNoPrograms() {
        forbid(List.of("dev.lodestar.mdp", "dev.lodestar.coupling"), List.of("dev.lodestar.lang"));
    }

    @Test
    void commandsUseOnlyThePublicApi() {
        forbid(List.of("dev.lodestar.cli"), ORDER.subList(0, ORDER.indexOf("dev.lodestar.monad")));
    }

    private static void forbid(List<String> users, List<String> used) {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage(users.toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used.toArray(String[]::new))
                .allowEmptyShould(true)
                .check(CLASSES);
    }
}
