package dev.firebreak.internal.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.internal.check.engine.Check;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.report.Report;
import dev.firebreak.internal.code.project.FileKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damaged files may be refused, but never make a parser or a rule throw. */
class MutatedInputTest {
    private static final Path CASES = Path.of("../test-fixtures/cases");
    private static final int SEEDS = Integer.getInteger("mutation.seeds", 3);
    private static final List<String> SPLINTERS = List.of(
            "\"",
            "'",
            "`",
            "\\",
            "\\\n",
            "\n",
            "\r",
            "$",
            "${",
            "$(",
            "(",
            ")",
            "{",
            "}",
            "[",
            "]",
            "<",
            ">",
            "<<",
            "<!--",
            "/*",
            "#",
            "=",
            ":",
            ";",
            "|",
            "&",
            ",",
            " ",
            "\0",
            "😀",
            "\\u",
            "--",
            "-1",
            "0",
            "99999999999999999999");
    private static final String QUERY =
            "WITH t AS (SELECT a, count(*) n FROM x GROUP BY 1) SELECT DISTINCT max(n) OVER (PARTITION BY a) FROM t JOIN (VALUES (1)) v WHERE a = 'b' UNION SELECT 1 LIMIT 5";

    @TempDir
    Path root;

    static IntStream seeds() {
        return IntStream.range(0, SEEDS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void scriptsSettingsAndBuilds(int seed) throws IOException {
        Random random = new Random(seed);
        for (String path : Checks.filesUnder(CASES)) {
            for (int copy = 0; copy < 15 && FileKind.of(path) != null && FileKind.of(path) != FileKind.CODE; copy++) {
                Checks.write(
                        root, copy + "/" + path, mutated(Files.readString(CASES.resolve(path)), random, SPLINTERS));
            }
        }
        assertNothingThrows();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void queries(int seed) throws IOException {
        Random random = new Random(seed);
        String calls = IntStream.range(0, 500)
                .mapToObj(i -> "spark.sql(\"\"\" "
                        + mutated(
                                QUERY,
                                random,
                                List.of(
                                        "(",
                                        ")",
                                        "'",
                                        "`",
                                        ",",
                                        "--",
                                        "/*",
                                        " limit ",
                                        " from ",
                                        " select ",
                                        "99999999999999999999"))
                        + " \"\"\").collect()\n")
                .collect(Collectors.joining());
        Checks.write(
                root, "Queries.scala", "class Queries(spark: org.apache.spark.sql.SparkSession) {\n" + calls + "}");
        assertNothingThrows();
    }

    /** Code that lost a line often still parses, though it would not compile. */
    @ParameterizedTest
    @MethodSource("seeds")
    void codeWithLinesMissingOrSwapped(int seed) throws IOException {
        Random random = new Random(seed);
        for (String path : Checks.filesUnder(CASES)) {
            if (FileKind.of(path) == FileKind.CODE) {
                List<String> lines = new ArrayList<>(Files.readAllLines(CASES.resolve(path)));
                int[] simple = IntStream.range(0, lines.size())
                        .filter(i -> lines.get(i).chars().noneMatch(c -> c == '{' || c == '}')
                                && lines.get(i).startsWith("    "))
                        .toArray();
                for (int i = 0; i < simple.length / 6 + 1 && simple.length > 0; i++) {
                    lines.set(
                            simple[random.nextInt(simple.length)],
                            random.nextBoolean() ? "" : lines.get(simple[random.nextInt(simple.length)]));
                }
                Checks.write(root, path, String.join("\n", lines));
            }
        }
        assertNothingThrows();
    }

    private static String mutated(String original, Random random, List<String> splinters) {
        StringBuilder text = new StringBuilder(original);
        for (int left = 1 + random.nextInt(6); left > 0; left--) {
            int at = random.nextInt(text.length() + 1);
            switch (random.nextInt(8)) {
                case 0 -> text.setLength(at);
                case 1, 2 -> text.delete(at, at + random.nextInt(12));
                default -> text.insert(at, splinters.get(random.nextInt(splinters.size())));
            }
        }
        // A cut can halve an emoji, which no file can hold.
        return new String(text.toString().getBytes(UTF_8), UTF_8);
    }

    private void assertNothingThrows() {
        Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
        Report report = new Check(new Request(List.of(root)).root(root).traces(failures::add), Checks.RULES).run();
        assertThat(failures).isEmpty();
        assertThat(report.alerts()).isNotEmpty();
    }
}
