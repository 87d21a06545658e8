package dev.firebreak.internal.code.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.internal.spark.operations.SparkApi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each file has a little over 9,000 names. */
class ReachTest {
    private static final List<String> FILES =
            IntStream.range(0, 10).mapToObj(number -> "C" + number + ".java").toList();

    @TempDir
    Path root;

    private Project project;

    @BeforeEach
    void writeTheProject() throws IOException {
        for (String file : FILES) {
            Files.writeString(root.resolve(file), "class C { int a; void run() {" + "a++;".repeat(9000) + "} }");
        }
        project = projectOf(FILES);
    }

    private Project projectOf(List<String> files) {
        return new Project(
                root,
                new Snapshot(false),
                files,
                UTF_8,
                new Workers(1),
                new Problems(trace -> {}),
                SparkApi.FRAMEWORK.scripts());
    }

    private Reach fresh() {
        return new Reach(project, project.unit(FILES.get(0)).orElseThrow());
    }

    @Test
    void aSearchGetsAllItsFilesOrNoneAndARefusalCostsNothing() {
        Reach reach = fresh();
        assertThat(reach.searched(FILES.subList(1, 5))).isEmpty();
        assertThat(reach.searched(FILES.subList(0, 3)).orElseThrow()).hasSize(3);
        assertThat(reach.searched(FILES.subList(1, 5)).orElseThrow()).hasSize(4);
    }

    @Test
    void searchesLeaveRoomForDeclarations() {
        Reach reach = fresh();
        assertThat(FILES.stream().filter(file -> reach.searched(List.of(file)).isPresent()))
                .containsExactlyElementsOf(FILES.subList(0, 5));
        assertThat(FILES.stream().filter(file -> reach.unit(file).isPresent()))
                .containsExactlyElementsOf(FILES.subList(0, 9));
    }

    @Test
    void onlyASmallProjectAffordsTheAnalysesOfManyUsers() {
        assertThat(Reach.affordsAnalysesOf(FILES.subList(0, 2), project.index()))
                .isTrue();
        assertThat(Reach.affordsAnalysesOf(FILES.subList(0, 3), project.index()))
                .isFalse();
        assertThat(Reach.affordsAnalysesOf(
                        FILES.subList(0, 8), projectOf(FILES.subList(0, 8)).index()))
                .isTrue();
    }

    @Test
    void filesThatAnotherAnalysisHasParsedCountAllTheSame() {
        project.units(FILES);
        assertThat(fresh().searched(FILES.subList(1, 5))).isEmpty();
    }
}
