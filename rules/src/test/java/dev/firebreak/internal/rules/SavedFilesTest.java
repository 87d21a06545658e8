package dev.firebreak.internal.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.internal.check.engine.Check;
import dev.firebreak.internal.check.engine.Request;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However an editor saves a project, its findings stay the same and in the same places. */
class SavedFilesTest {
    private static final List<Path> PROJECTS = Stream.of(
                    "demo", "cases/builds-maven", "cases/settings-combined", "cases/scripts-sizing")
            .map(name -> Path.of("../test-fixtures", name))
            .toList();
    private static final String JOB =
            "import org.apache.spark.api.java.*;\nclass Job { Object run(JavaSparkContext sc) { return sc.textFile(\"%s\").collect(); } }\n";
    private static final String SCALA_JOB =
            "import org.apache.spark._\nobject Job { def run(sc: SparkContext) = sc.textFile(\"%s\").collect() }\n";

    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false, é 😀",
        "UTF-8, true, é 😀",
        "UTF-16LE, true, é 😀",
        "UTF-16BE, true, é",
        "UTF-16LE, false, é",
        "ISO-8859-1, false, déjà vu",
        "windows-1252, false, “5 €”",
        "GBK, false, 读取全部数据",
        "Shift_JIS, false, すべてのデータを表"
    })
    void inAnyEncoding(String charset, boolean isMarked, String comment) throws IOException {
        for (Path project : PROJECTS) {
            Path copy = copy(
                    project,
                    (path, text) -> ((isMarked && !spoilsKey(path, charset) ? "\uFEFF" : "")
                                    + text
                                    + commented(path, comment))
                            .getBytes(Charset.forName(charset)));
            assertThat(Checks.findings(copy))
                    .as(project.toString())
                    .isNotEmpty()
                    .isEqualTo(Checks.findings(project));
        }
    }

    private static boolean spoilsKey(String path, String charset) {
        return charset.equals("UTF-8") && (path.endsWith(".conf") || path.endsWith(".properties"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r"})
    void withAnyLineEnds(String end) throws IOException {
        for (Path project : PROJECTS) {
            Path copy = copy(
                    project, (path, text) -> (path.endsWith(".sh") ? text : text.replace("\n", end)).getBytes(UTF_8));
            assertThat(Checks.findings(copy)).as(project.toString()).isEqualTo(Checks.findings(project));
        }
    }

    @Test
    void aScriptWithWindowsLineEndsIsToldSoOnce() throws IOException {
        Path demo = PROJECTS.get(0);
        List<String> added = new ArrayList<>(Checks.findings(
                copy(demo, (path, text) -> text.replace("\n", "\r\n").getBytes(UTF_8))));
        assertThat(added).containsAll(Checks.findings(demo));
        added.removeAll(Checks.findings(demo));
        assertThat(added)
                .singleElement()
                .asString()
                .startsWith("bin/submit.sh:")
                .endsWith("malformed-submit error");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, '\t'", "UTF-8, é", "UTF-8, 😀😀", "windows-1252, café", "GBK, 读取数据", "Shift_JIS, データ表"})
    void columnsCountWhatComesBeforeInUtf16Units(String charset, String before) throws IOException {
        for (Map.Entry<String, String> job :
                Map.of("Job.java", JOB, "Job.scala", SCALA_JOB).entrySet()) {
            Path folder = Files.createTempDirectory(root, "job");
            String text = job.getValue().formatted(before);
            Files.write(folder.resolve(job.getKey()), text.getBytes(Charset.forName(charset)));
            assertThat(Checks.findings(folder))
                    .containsExactly(job.getKey() + ":2:" + (text.indexOf("collect") - text.indexOf('\n'))
                            + " unbounded-collect warning");
        }
    }

    @Test
    void aGivenEncodingSettlesDoubt() throws IOException {
        Charset cyrillic = Charset.forName("windows-1251");
        Files.write(root.resolve("Job.java"), JOB.formatted("данные").getBytes(cyrillic));
        assertThat(new Check(new Request(List.of(root)).encoding(cyrillic), Checks.RULES)
                        .run()
                        .alerts())
                .singleElement()
                .satisfies(alert -> assertThat(alert.place().sourceLine()).contains("данные"));
    }

    private static String commented(String path, String comment) {
        return path.endsWith(".xml")
                ? "<!-- " + comment + " -->\n"
                : (Stream.of(".sh", ".conf", ".toml", ".properties").anyMatch(path::endsWith) ? "# " : "// ") + comment
                        + "\n";
    }

    private Path copy(Path project, BiFunction<String, String, byte[]> saving) throws IOException {
        Path copy = Files.createTempDirectory(root, "copy");
        for (String path : Checks.filesUnder(project)) {
            Files.createDirectories(copy.resolve(path).getParent());
            Files.write(copy.resolve(path), saving.apply(path, Files.readString(project.resolve(path))));
        }
        return copy;
    }
}
