package dev.firebreak.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> LAYERS = Texts.words("""
            code.source code.tree code.frontend code.project code.symbols code.flow
            spark.runs spark.operations spark.query spark.sql spark.datasets spark.schemas spark.lineage spark.tasks spark.merging spark.jobs
            launch.cluster launch.sizing launch.catalogue launch.shell launch.builds launch.submit
            check.settings check.measures check.fixes check.model check.report check.render check.engine""");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.firebreak")
            .that(DescribedPredicate.not(JavaClass.Predicates.simpleName("package-info")));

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

    /** Not even by a name in a text: what reading code needs of it comes in as a {@code Framework}. */
    @Test
    void theWingThatReadsCodeKnowsNothingOfSpark() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/dev/firebreak/internal/code"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).content().doesNotContainIgnoringCase("spark"));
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
    void onlyOnePackageKnowsTheGrammarOfSql() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..spark.sql")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "org.antlr..")
                .check(CLASSES);
    }

    @Test
    void theApiShowsNothingInternal() {
        noClasses()
                .that()
                .resideInAPackage("dev.firebreak.api")
                .and()
                .doNotHaveSimpleName("Firebreak")
                .and()
                .doNotHaveSimpleName("RuleTester")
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
