package dev.firebreak.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firebreak.api.Level;
import dev.firebreak.internal.check.engine.Gate;
import dev.firebreak.internal.check.engine.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.WorkspaceFoldersChangeEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerTest {
    private static final String JOB = """
            import org.apache.spark.SparkContext
            object Job {
              def run(sc: SparkContext): Unit = {
                val factor = sc.defaultParallelism
                /* 📦 */ Source.lines(sc).collect().foreach(println)
                val pairs = sc.textFile("b").map(line => (line, factor))
                pairs.groupByKey().mapValues(_.sum).saveAsTextFile("c")
              }
            }
            """;
    private static final String SOURCE = """
            import org.apache.spark.SparkContext
            object Source {
              def lines(sc: SparkContext) = sc.textFile("a")
            }
            """;
    private static final String COLLECT = "unbounded-collect";
    private static final String GROUP = "group-by-key-aggregation";

    @TempDir
    Path temporary;

    private Path root;
    private Path job;
    private Path source;
    private Editor editor;

    @BeforeEach
    void openTheJob() throws IOException {
        root = Files.createDirectories(temporary.toRealPath().resolve("my jobs"));
        job = Files.writeString(root.resolve("Job.scala"), JOB);
        source = Files.writeString(Files.createDirectories(root.resolve("lib")).resolve("Source.scala"), SOURCE);
        editor = new Editor(Level.WARNING, root);
        editor.open(job);
        assertThat(editor.rules(job)).containsExactly(COLLECT, GROUP);
    }

    @AfterEach
    void endWithTheEditor() throws IOException {
        editor.close();
    }

    @Test
    void aDiagnosticHasItsPlaceAndItsEvidence() {
        Diagnostic collect = editor.diagnostics(job).get(0);
        assertThat(collect.getRange()).isEqualTo(editor.find(job, "collect"));
        assertThat(collect.getSeverity()).isEqualTo(DiagnosticSeverity.Warning);
        assertThat(collect.getRelatedInformation())
                .anyMatch(evidence -> evidence.getLocation().getUri().equals(Editor.uri(source)));
    }

    @Test
    void unsavedTextCountsForOtherFilesUntilItIsClosed() throws IOException {
        editor.open(source);
        editor.replace(source, "sc.textFile(\"a\")", "sc.parallelize(Seq(\"a\"))");
        assertThat(editor.rules(job)).containsExactly(GROUP);
        editor.close(source);
        assertThat(editor.rules(job)).containsExactly(COLLECT, GROUP);
    }

    @Test
    void anEditLeavesUnrelatedFilesUnchecked() throws IOException {
        Path other = Files.writeString(root.resolve("Other.scala"), "object Other { val size = 1 }\n");
        editor.open(other);
        int before = editor.publications(job);
        editor.replace(other, "size = 1", "height = 2");
        assertThat(editor.publications(other)).isEqualTo(2);
        assertThat(editor.publications(job)).isEqualTo(before);
    }

    @Test
    void aFileNeedNotBeOnDisk() {
        Path draft = root.resolve("new/Draft.scala");
        editor.open(draft, JOB.replace("Job", "Draft"));
        assertThat(editor.rules(draft)).containsExactly(COLLECT, GROUP);
    }

    @Test
    void halfTypedCodeKeepsTheLastFindings() throws IOException {
        editor.open(source);
        editor.settle();
        editor.replace(source, "= sc.textFile(\"a\")", "= sc.textFile(");
        assertThat(editor.rules(job)).containsExactly(COLLECT, GROUP);
        editor.replace(job, "val factor =", "val val");
        assertThat(editor.rules(job)).containsExactly(COLLECT, GROUP);
        assertThat(editor.actions(job, "groupByKey")).isEmpty();
        editor.replace(job, "val val", "val factor =");
        editor.replace(source, "sc.textFile(", "sc.range(1, 3)");
        assertThat(editor.rules(job)).containsExactly(GROUP);
        assertThat(editor.failures).isEmpty();
    }

    @Test
    void aFixAndASuppressionEachEndTheirFinding() {
        editor.apply(job, "groupByKey", "reduceByKey");
        assertThat(editor.text(job)).contains("pairs.reduceByKey(_ + _).saveAsTextFile");
        editor.apply(job, "collect", "Suppress");
        assertThat(editor.text(job)).contains("\n    // firebreak:ignore unbounded-collect\n    /* 📦 */ Source");
        assertThat(editor.rules(job)).isEmpty();
    }

    @Test
    void allSafeFixesAreOneEditOfTheUnsavedText() throws IOException {
        editor.replace(job, ".foreach(println)", ".length");
        editor.apply(job, "groupByKey", "all safe");
        assertThat(editor.text(job)).contains("📦 */ Source.lines(sc).count()", "reduceByKey");
        assertThat(editor.rules(job)).isEmpty();
        assertThat(Files.readString(job)).isEqualTo(JOB);
    }

    @Test
    void aSuppressionStaysOutOfAString() {
        Path query = root.resolve("Query.scala");
        editor.open(query, """
                object Query {
                  def run(spark: org.apache.spark.sql.SparkSession, table: String) = {
                    spark.sql(s\"""SELECT * FROM $table
                      WHERE depot = NULL\""")
                  }
                }
                """);
        editor.apply(query, "NULL", "Suppress");
        assertThat(editor.text(query)).contains("    // firebreak:ignore null-comparison\n    spark.sql(");
        assertThat(editor.rules(query)).isEmpty();
    }

    @Test
    void aHoverTellsWhatTheModelKnows() {
        assertThat(hover("map("))
                .contains("on the executors", "Captures: factor", "does not shuffle", "Partitioner: none");
        assertThat(hover("groupByKey")).contains("shuffles", "Partitioner: set by Job.scala:7");
        assertThat(hover("collect")).contains("starts a job", "as many as the source gives (Source.scala:3)");
        assertThat(editor.hover(job, "factor").join()).isNull();
    }

    private String hover(String part) {
        return editor.hover(job, part).join().getContents().getRight().getValue();
    }

    @Test
    void noWorkIsDoneOrHandedOutForAStaleRequest() {
        Document first = Document.opened(Editor.uri(job), 0, JOB).orElseThrow();
        Map<String, Document> open = new ConcurrentHashMap<>(Map.of(first.uri(), first));
        Worker worker = new Worker(
                new Checks(
                        open,
                        List.of(root),
                        new ServerOptions(Editor.RULES, Level.WARNING, false, failure -> {}),
                        editor),
                failure -> {});
        CompletableFuture<Void> turn = new CompletableFuture<>();
        List<String> done = new ArrayList<>();
        worker.answer(first, checks -> turn.join());
        worker.answer(first, checks -> done.add("cancelled")).cancel(false);
        CompletableFuture<Boolean> overtaken = worker.answer(first, checks -> {
            open.put(first.uri(), first.edited(1, List.of()));
            return done.add("overtaken");
        });
        CompletableFuture<Boolean> late = worker.answer(first, checks -> done.add("late"));
        turn.complete(null);
        assertThatThrownBy(overtaken::join).hasMessageContaining("the text has changed");
        assertThatThrownBy(late::join).hasMessageContaining("the text has changed");
        assertThat(done).containsExactly("overtaken");
        worker.stop();
    }

    @Test
    void theDiskTheSettingsAndTheBaselineAreFollowed() throws Exception {
        Files.writeString(source, SOURCE.replace("sc.textFile(\"a\")", "sc.range(1, 3)"));
        editor.awaitRules(job, GROUP);
        Files.writeString(source, SOURCE);
        Files.writeString(root.resolve("firebreak.toml"), "[rules]\n" + GROUP + " = \"off\"\n");
        editor.awaitRules(job, COLLECT);
        new Gate(new Request(List.of(root)), Editor.RULES).writeBaseline(root.resolve("known.sarif"));
        Files.writeString(root.resolve("firebreak.toml"), "baseline = \"known.sarif\"\n");
        editor.awaitRules(job, GROUP);
        new Gate(new Request(List.of(root)), Editor.RULES).writeBaseline(root.resolve("known.sarif"));
        editor.awaitRules(job);
    }

    @Test
    void wrongSettingsAreToldOnce() throws IOException {
        Files.writeString(root.resolve("firebreak.toml"), "[rules]\nunbounded-colect = \"off\"\n");
        editor.replace(job, "\"b\"", "\"bb\"");
        editor.settle();
        editor.replace(job, "\"bb\"", "\"b\"");
        assertThat(editor.rules(job)).containsExactly(COLLECT, GROUP);
        assertThat(editor.messages).singleElement().asString().contains("unbounded-colect");
    }

    @Test
    void eachWorkspaceFolderIsAProject() throws IOException {
        Path second = Files.createDirectories(temporary.toRealPath().resolve("second"));
        Files.writeString(second.resolve("Source.scala"), SOURCE);
        Path nested =
                Files.writeString(Files.createDirectories(second.resolve("app")).resolve("Job.scala"), JOB);
        editor.open(nested);
        assertThat(editor.rules(nested)).containsExactly(GROUP);
        editor.server
                .getWorkspaceService()
                .didChangeWorkspaceFolders(new DidChangeWorkspaceFoldersParams(
                        new WorkspaceFoldersChangeEvent(List.of(Editor.folder(second)), List.of())));
        assertThat(editor.rules(nested)).containsExactly(COLLECT, GROUP);
    }

    @Test
    void itEndsWellAfterAShutdown() {
        editor.server.shutdown().join();
        editor.server.exit();
        assertThat(editor.end.join()).isTrue();
    }
}
