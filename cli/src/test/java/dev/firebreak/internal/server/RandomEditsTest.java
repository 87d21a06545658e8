package dev.firebreak.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.engine.Gate;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.report.Alert;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.eclipse.lsp4j.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits a project in the editor alone, and the same project on disk, and compares their findings after each edit. */
class RandomEditsTest {
    private static final int EDITS = Integer.getInteger("server.edits", 100);
    private static final long SEED = Long.getLong("server.seed", 1);

    /** Files that lean on each other, each with lines that may stand in it in any number and order. */
    private record Source(String path, String start, List<String> lines, String end) {}

    private static final List<Source> SOURCES = List.of(
            new Source(
                    "Job.scala",
                    "import org.apache.spark.sql.SparkSession\nobject Job {\n  val spark: SparkSession = Start.session\n",
                    List.of(
                            "  Tables.trips(spark).collect().foreach(println)",
                            "  /* 📦 */ Tables.trips(spark).select(\"fare\").show()",
                            "  Report.print(Tables.trips(spark))",
                            "  Report.print(spark.range(3).toDF())",
                            "  spark.sparkContext.textFile(Names.PATH).foreach(line => Tally.add(line))",
                            "  spark.sql(Names.QUERY).show()",
                            "  // firebreak:ignore unbounded-collect"),
                    "}\n"),
            new Source(
                    "Tables.scala",
                    "import org.apache.spark.sql.{DataFrame, SparkSession}\nobject Tables {\n  def trips(spark: SparkSession): DataFrame = {\n    var rows = spark.table(\"trips\")\n",
                    List.of(
                            "    rows = rows.limit(10)",
                            "    rows = rows.select(\"city\")",
                            "    rows = rows.withColumn(\"fare\", rows(\"city\"))",
                            "    rows = spark.read.parquet(Names.PATH)"),
                    "    rows\n  }\n}\n"),
            new Source(
                    "Report.java",
                    "import org.apache.spark.sql.*;\nclass Report {\n  static void print(Dataset<Row> rows) {\n",
                    List.of(
                            "    System.out.println(rows.collectAsList());",
                            "    rows.coalesce(1).write().csv(\"out\");",
                            "    rows.select(\"city\", \"fare\").show();",
                            "    rows.foreach(row -> { Tally.add(\"\"); });"),
                    "  }\n}\n"),
            new Source(
                    "Tally.java",
                    "class Tally {\n  static int lines;\n  static void add(String line) {\n",
                    List.of("    lines++;", "    System.out.println(lines);", "    line.trim();"),
                    "  }\n}\n"),
            new Source(
                    "Names.scala",
                    "object Names {\n  val PATH = \"trips\"\n  val QUERY = \"SELECT * FROM a, b WHERE true\" +\n",
                    List.of("    \" AND a.id = b.id\" +", "    \" AND a.city = NULL\" +", "    \" AND true\" +"),
                    "    \"\"\n}\n"),
            new Source(
                    "Start.scala",
                    "import org.apache.spark.sql.SparkSession\nobject Start {\n  val session = SparkSession.builder()\n",
                    List.of(
                            "    .master(\"local\")",
                            "    .config(\"spark.executor.memroy\", \"2g\")",
                            "    .config(\"spark.executor.cores\", \"1\")"),
                    "    .getOrCreate()\n}\n"),
            new Source(
                    "run.sh",
                    "spark-submit \\\n",
                    List.of("  --class Job \\", "  --master yarn \\", "  --conf spark.task.cpus=4 \\"),
                    "  job.jar\n"));

    @TempDir
    Path temporary;

    private final Random random = new Random(SEED);

    @Test
    void afterEachEditTheFindingsAreThoseOfAFreshCheck() throws IOException {
        Path edited = Files.createDirectories(temporary.toRealPath().resolve("edited"));
        Path saved = Files.createDirectories(temporary.toRealPath().resolve("saved"));
        for (Source source : SOURCES) {
            for (Path root : List.of(edited, saved)) {
                Files.writeString(root.resolve(source.path()), source.start() + source.end());
            }
        }
        Set<String> rulesSeen = new HashSet<>();
        try (Editor editor = new Editor(Level.NOTE, edited)) {
            for (Source source : SOURCES) {
                editor.open(edited.resolve(source.path()));
            }
            for (int i = 0; i < EDITS; i++) {
                Source source = SOURCES.get(random.nextInt(SOURCES.size()));
                edit(source, edited.resolve(source.path()), editor);
                Files.writeString(saved.resolve(source.path()), editor.text(edited.resolve(source.path())));
                editor.settle();
                List<Alert> fresh = new Gate(new Request(List.of(saved)).root(saved), Editor.RULES)
                        .run()
                        .report()
                        .alerts();
                for (Source each : SOURCES) {
                    assertThat(editor.diagnostics(edited.resolve(each.path())).stream()
                                    .map(RandomEditsTest::describe))
                            .as("%s after edit %d of seed %d, in %s", each.path(), i, SEED, source.path())
                            .containsExactlyElementsOf(fresh.stream()
                                    .filter(alert -> alert.place().path().equals(each.path()))
                                    .map(RandomEditsTest::describe)
                                    .toList());
                }
                fresh.forEach(alert -> rulesSeen.add(alert.ruleId()));
            }
            assertThat(editor.failures).isEmpty();
        }
        assertThat(rulesSeen).hasSizeGreaterThan(6);
    }

    /** Adds or removes a line. Some lines are typed in two halves, with a check in between. */
    private void edit(Source source, Path file, Editor editor) {
        String text = editor.text(file);
        List<Integer> starts = new ArrayList<>();
        for (int at = source.start().length();
                at <= text.length() - source.end().length();
                at = text.indexOf('\n', at) + 1) {
            starts.add(at);
        }
        int line = random.nextInt(starts.size());
        int start = starts.get(line);
        if (line + 1 < starts.size() && random.nextInt(6) < starts.size()) {
            editor.replace(file, start, starts.get(line + 1), "");
            return;
        }
        String added = source.lines().get(random.nextInt(source.lines().size())) + "\n";
        int half = random.nextBoolean() ? 0 : added.offsetByCodePoints(0, random.nextInt(added.length() - 2));
        editor.replace(file, start, start, added.substring(0, half));
        if (random.nextBoolean()) {
            editor.settle();
        }
        editor.replace(file, start + half, start + half, added.substring(half));
    }

    private static String describe(Diagnostic shown) {
        return shown.getRange().getStart().getLine() + 1 + ":"
                + (shown.getRange().getStart().getCharacter() + 1) + " "
                + shown.getCode().getLeft() + " " + shown.getMessage().getLeft() + " "
                + shown.getRelatedInformation().size();
    }

    private static String describe(Alert alert) {
        return alert.place().line() + ":" + alert.place().column() + " " + alert.ruleId() + " " + alert.text() + " "
                + alert.evidence().size();
    }
}
