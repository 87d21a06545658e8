package dev.firebreak.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firebreak.internal.check.engine.Check;
import dev.firebreak.internal.check.engine.Fixer;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.engine.RuleSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixTest {
    private static final String JOB = """
        import org.apache.spark.api.java.*;
        class Job {
          // %s
          boolean run(JavaSparkContext sc) {
            return sc.textFile("in").collect().size() == 0;
          }
        }""";

    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,'',\u00e9t\u00e9",
        "UTF-8,\uFEFF,\u00e9t\u00e9",
        "UTF-16LE,\uFEFF,\u00e9t\u00e9",
        "windows-1252,'',\u00e9t\u00e9",
        "GBK,'',\u4e2d\u6587\u6ce8\u91ca",
        "Shift_JIS,'',\u30bd\u30fc\u30b9"
    })
    void aFixKeepsTheEncodingLineEndsAndPermissions(String encoding, String mark, String comment) throws IOException {
        String text = mark + JOB.formatted(comment).replace("\n", "\r\n");
        Path file = Files.write(root.resolve("Job.java"), text.getBytes(encoding));
        Files.setPosixFilePermissions(file, java.nio.file.attribute.PosixFilePermissions.fromString("rwxr-----"));
        assertThat(Run.of("check", root, "--fix").status()).isZero();
        assertThat(Run.of("check", root, "--fix").err()).contains("Fixed 0 findings");
        assertThat(file)
                .hasBinaryContent(
                        text.replace("collect().size() == 0", "isEmpty()").getBytes(encoding));
        assertThat(java.nio.file.attribute.PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rwxr-----");
    }

    @Test
    void aDiffChangesNothingAndSarifHoldsTheFirstEdit() throws IOException {
        Path file = Run.write(root, "Job.java", JOB.formatted("x"));
        Run diff = Run.of("check", root, "--diff");
        assertThat(diff.status()).isEqualTo(1);
        assertThat(diff.out())
                .startsWith("--- a/Job.java\n+++ b/Job.java\n@@ ")
                .contains("\n+    return sc.textFile(\"in\").isEmpty();\n")
                .endsWith(" }\n\\ No newline at end of file\n");
        assertThat(file).hasContent(JOB.formatted("x"));
        assertThat(Run.of("check", root, "--format", "sarif")
                        .sarif()
                        .at("/results/0/fixes/0/artifactChanges/0/replacements/0/insertedContent/text")
                        .asText())
                .isEqualTo("count()");
    }

    @Test
    void aFileThatChangesMeanwhileIsLeftAlone() throws IOException {
        Path file = Run.write(root, "Job.java", JOB.formatted("x"));
        Fixer fixer = new Fixer(
                new Check(new Request(List.of(root)), RuleSet.load(List.of())), report -> report, alert -> true);
        Files.writeString(file, JOB.formatted("edited"));
        assertThatThrownBy(fixer::write).hasMessageContaining("it changed during the check");
        assertThat(file).hasContent(JOB.formatted("edited"));
    }

    @Test
    void nothingIsFixedWhereAConditionIsInDoubt() throws IOException {
        Run.write(root, "Job.scala", """
            import org.apache.spark.SparkContext
            import org.apache.spark.rdd.RDD
            object Job {
              def run(sc: SparkContext, pairs: RDD[(String, Int)]): Unit = {
                pairs.groupByKey().mapValues(_.reduce(_ - _)).count()
                pairs.groupByKey().mapValues(all => /* in cents */ all.sum).count()
                pairs.groupByKey().map { case (key, all) => (key, all.map(_ + key.length).sum) }.count()
                pairs.reduceByKey(_ + _).map { case (key, n) => (key, n + key.length) }.join(pairs).count()
                val changing = new Array[Long](1 << 20)
                pairs.map(pair => changing(pair._2)).count()
                changing(0) = 1
                val seen = sc.longAccumulator
                println(pairs.map { pair => seen.add(1); pair }.count() > 0)
                var total = 0
                pairs.foreach(pair => total += pair._2)
                println(total)
                // firebreak:ignore count-for-emptiness kept
                println(pairs.count() == 0)
              }
            }
            """);
        assertThat(Run.of("check", root).out()).contains("1 error, 6 warnings");
        assertThat(Run.of("check", root, "--diff").out()).isEmpty();
        assertThat(Run.of("check", root, "--diff", "--unsafe-fixes").out())
                .contains("+    total += totalAccumulator.sum.toInt");
    }

    @Test
    void aKeyThatAnotherFileReadsKeepsItsName() throws IOException {
        Run.write(root, "spark-defaults.conf", "spark.yarn.executor.memoryOverhead 2g\n");
        assertThat(Run.of("check", root, "--diff").out()).contains("+spark.executor.memoryOverhead 2g");
        Run.write(
                root,
                "Keys.java",
                "class Keys { static final String OVERHEAD = \"spark.yarn.executor.memoryOverhead\"; }");
        assertThat(Run.of("check", root, "--diff", "--unsafe-fixes").out()).isEmpty();
    }

    @Test
    void aStoredReportGivesTheSamePage() throws IOException {
        Path sarif = root.resolve("demo.sarif");
        String page = Run.of("check", "--root", "../test-fixtures/demo", "--format", "html", "--sarif", sarif)
                .out();
        assertThat(page).contains("\"name\":\"groupByKey\"", "\"preview\":");
        assertThat(Run.of("report", sarif, "--format", "html").out()).isEqualTo(page);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "new java.io.File(s).delete()|0",
                "Store.save(s)|0",
                "{ System.out.println(s); return true; }|0",
                "s.isBlank()|1",
                "s.trim().length() > 3|1",
                "Integer.parseInt(s.trim()) > 0|0"
            })
    void stoppingEarlyIsSafeOnlyWithoutSideEffectsOrExceptions(String test, int fixes) throws IOException {
        Run.write(
                root, "Job.java", JOB.formatted("x").replace("collect().size()", "filter(s -> " + test + ").count()"));
        assertThat(Run.of("check", root, "--diff").err()).contains("Would fix " + fixes + " finding");
    }
}
