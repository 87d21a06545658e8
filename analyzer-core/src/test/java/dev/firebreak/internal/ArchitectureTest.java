package dev.firebreak.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.firebreak.internal.source.Texts;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> LAYERS = Texts.words(
            "source tree frontend project symbols flow spark lineage tasks merging jobs settings sizing catalogue shell builds launch fixes model report render engine");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.firebreak");

    @Test
    void eachPackageDependsOnlyOnThoseBeforeIt() {
        assertThat(CLASSES.stream()
                        .map(type -> type.getPackageName().replace("dev.firebreak.internal.", ""))
                        .filter(name -> !name.equals("dev.firebreak.api")))
                .isSubsetOf(LAYERS);
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage("..internal." + LAYERS.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.stream()
                            .skip(i + 1L)
                            .map(later -> "dev.firebreak.internal." + later)
                            .toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void onlyTheFrontEndsKnowAParser() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..frontend")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.github.javaparser.ast..", "scala..")
                .check(CLASSES);
    }

    @Test
    void theApiShowsNothingInternal() {
        noClasses()
                .that()
                .resideInAPackage("dev.firebreak.api")
                .and()
                .doNotHaveSimpleName("Firebreak")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.firebreak.internal..")
                .check(CLASSES);
    }

    @Test
    void nothingOpensAConnectionOrStartsAProcess() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.net\\.(.*Socket|.*Connection|InetAddress|http\\..*)|java\\.lang\\.Process.*")
                .check(CLASSES);
    }
}
