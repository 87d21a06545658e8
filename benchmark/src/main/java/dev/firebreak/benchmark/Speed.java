package dev.firebreak.benchmark;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Times whole processes, Firebreak's and the peer's in turn, and prints their medians. */
final class Speed {
    private static final String JAVA_FILE = "dab/src/main/java/org/dataalgorithms/chap03/spark/Top10NonUnique.java";
    private static final String SCALA_FILE =
            "hps/core/src/main/scala/com/high-performance-spark-examples/goldilocks/GoldilocksSecondarySort.scala";
    private static final String CHANGED_FILE =
            "iceberg/spark/v4.0/spark/src/main/java/org/apache/iceberg/spark/actions/ExpireSnapshotsSparkAction.java";
    /** Of iceberg's main sources, the one that leads to the most others. */
    private static final String COSTLIEST_FILE =
            "iceberg/spark/v4.0/spark/src/main/java/org/apache/iceberg/spark/actions/BaseSparkAction.java";

    /** As {@code benchmark/run files} finds it. */
    private static final String COSTLIEST_SPARK_FILE =
            "spark/sql/core/src/main/scala/org/apache/spark/sql/execution/joins/BroadcastNestedLoopJoinExec.scala";

    private static final String SIMPLE_SPARK_FILE =
            "spark/examples/src/main/scala/org/apache/spark/examples/SparkPi.scala";
    private static final String JAVA_PROJECT = "pipelines";
    private static final List<String> EDITED_FILES = List.of(JAVA_FILE, SCALA_FILE, CHANGED_FILE, SIMPLE_SPARK_FILE);
    private static final String USUAL_HEAP = "-Xmx1g";
    private static final int RECHECKS = 200;
    private static final int FEW_RUNS = 5;
    private static final int SHORT_RUNS = 9;
    private static final int LONG_RUNS = 3;

    private final Path corpus;
    private String heap = USUAL_HEAP;
    private final Path work = Files.createTempDirectory("firebreak-benchmark");

    Speed(Path corpus) throws IOException {
        this.corpus = corpus;
    }

    void print(List<String> rows) throws IOException, InterruptedException {
        System.out.println("| Work | Firebreak | Beside it | Ratio | Target |\n|---|---|---|---|---|");
        Predicate<Integer> isWanted = row -> rows.isEmpty() || rows.contains(row.toString());
        List<String> pmdOnOne = pmd(List.of(corpus.resolve(JAVA_FILE)));
        if (isWanted.test(1)) {
            compare("One Java file; PMD", firebreak(alone(JAVA_FILE)), pmdOnOne, SHORT_RUNS, 0.25);
        }
        if (isWanted.test(2)) {
            compare("One Scala file; PMD on the Java file", firebreak(alone(SCALA_FILE)), pmdOnOne, SHORT_RUNS, 0.65);
        }
        if (isWanted.test(3)) {
            compare(
                    "One file within iceberg; PMD on it alone",
                    firebreak(corpus.resolve(CHANGED_FILE)),
                    pmd(List.of(corpus.resolve(CHANGED_FILE))),
                    SHORT_RUNS,
                    1.5);
            compare(
                    "The costliest file within iceberg; PMD on it alone",
                    firebreak(corpus.resolve(COSTLIEST_FILE)),
                    pmd(List.of(corpus.resolve(COSTLIEST_FILE))),
                    SHORT_RUNS,
                    1.5);
        }
        if (isWanted.test(4)) {
            Path java = copy("java", path -> !path.endsWith(".scala"));
            compare(
                    "All the Java; PMD",
                    firebreak(java, "--include-tests"),
                    pmd(sources(java, text -> true)),
                    LONG_RUNS,
                    0.2);
        }
        if (isWanted.test(5)) {
            Path all = copy("all", path -> true);
            compare(
                    "Both languages; parsing the files that name Spark",
                    firebreak(all, "--include-tests"),
                    parseOnly(sources(all, text -> text.contains("org.apache.spark"))),
                    LONG_RUNS,
                    2);
        }
        for (Growth growth : isWanted.test(6) ? Growth.values() : new Growth[0]) {
            compare(
                    "Ten times the input, "
                            + growth.name().toLowerCase(Locale.ROOT).replace('_', ' ') + "; once",
                    firebreak(growth.write(work.resolve(growth + "-10"), 10)),
                    firebreak(growth.write(work.resolve(growth + "-1"), 1)),
                    LONG_RUNS,
                    12);
        }
        printBoundedWork(isWanted);
        if (isWanted.test(11)) {
            printLongLog();
        }
        try (Stream<Path> files = Files.walk(work)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private void printBoundedWork(Predicate<Integer> isWanted) throws IOException, InterruptedException {
        List<String> simpleJob = firebreak(corpus.resolve(SIMPLE_SPARK_FILE));
        if (isWanted.test(7)) {
            compare(
                    "The costliest file of Spark's sources; `SparkPi.scala` there",
                    firebreak(corpus.resolve(COSTLIEST_SPARK_FILE)),
                    simpleJob,
                    FEW_RUNS,
                    3);
        }
        if (isWanted.test(8)) {
            heap = "-Xmx2g";
            compare(
                    "All of Spark's sources, in a 2 GiB heap; `SparkPi.scala` there",
                    firebreak(corpus.resolve("spark")),
                    simpleJob,
                    LONG_RUNS,
                    30);
            heap = USUAL_HEAP;
        }
        if (isWanted.test(9)) {
            Path project = corpus.resolve(JAVA_PROJECT);
            List<Path> main = sources(project, text -> true).stream()
                    .filter(file -> file.toString().endsWith(".java")
                            && !file.toString().contains("/src/test/"))
                    .toList();
            compare("A Java project of 94,000 lines; PMD", firebreak(project), pmd(main), LONG_RUNS, 0.15);
        }
        for (String file : isWanted.test(10) ? EDITED_FILES : List.<String>of()) {
            printRechecks(corpus.resolve(file));
        }
    }

    private void printLongLog() throws IOException, InterruptedException {
        Path folder = work.resolve("log");
        String log = LongLog.writeIn(folder).toString();
        heap = "-Xmx256m";
        compare(
                "An event log of 5 GB, in a 256 MiB heap; only unpacking and tokenizing it",
                firebreak(folder, "--event-log", log),
                List.of("java", heap, "-cp", System.getProperty("java.class.path"), LongLog.class.getName(), log),
                LONG_RUNS,
                2);
        heap = USUAL_HEAP;
    }

    private void printRechecks(Path file) throws IOException, InterruptedException {
        double[] fresh = new double[FEW_RUNS];
        for (int run = 0; run < FEW_RUNS; run++) {
            fresh[run] = time(firebreak(file), 1);
        }
        Arrays.sort(fresh);
        double[] rechecks = Typing.secondsOfRechecks(file, RECHECKS);
        String name = "A re-check of `" + file.getFileName() + "` in the editor, ";
        printRow(name + "median; a fresh check", rechecks[RECHECKS / 2], fresh[FEW_RUNS / 2], 0.05);
        printRow(name + "95th percentile; the same", rechecks[RECHECKS * 95 / 100], fresh[FEW_RUNS / 2], 0.25);
    }

    private Path alone(String file) throws IOException {
        return Files.copy(
                corpus.resolve(file),
                Files.createTempDirectory(work, "alone").resolve(Path.of(file).getFileName()));
    }

    /** The sources of the projects that the speed figures are for, as one project. */
    private Path copy(String name, Predicate<String> isWanted) throws IOException {
        Path target = work.resolve(name);
        for (Project project :
                Project.named(List.of()).stream().filter(Project::isTimed).toList()) {
            for (Path file : sources(corpus.resolve(project.name()), text -> true).stream()
                    .filter(path -> isWanted.test(path.toString()))
                    .toList()) {
                Path copy = target.resolve(corpus.relativize(file));
                Files.createDirectories(requireNonNull(copy.getParent()));
                Files.copy(file, copy);
            }
        }
        return target;
    }

    private static List<Path> sources(Path folder, Predicate<String> byText) throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(path -> Language.of(path.toString()) != null && Files.isRegularFile(path))
                    .sorted()
                    .toList()) {
                if (byText.test(Texts.decode(Files.readAllBytes(file)))) {
                    found.add(file);
                }
            }
        }
        return found;
    }

    private static List<String> firebreak(Path path, String... options) {
        return Stream.concat(
                        Stream.of("bin/firebreak", "check", "--threads", "2", path.toString()), Arrays.stream(options))
                .toList();
    }

    private List<String> pmd(List<Path> files) throws IOException {
        return List.of(
                "java",
                "-cp",
                "benchmark/target/quick-classes:"
                        + Files.readString(Path.of("benchmark/target/classpath"))
                                .strip(),
                "dev.firebreak.benchmark.Pmd",
                listed(files));
    }

    private List<String> parseOnly(List<Path> files) throws IOException {
        return List.of(
                "java",
                "-XX:TieredStopAtLevel=1",
                "-XX:-DontCompileHugeMethods",
                "-XX:+UseParallelGC",
                "-XX:InitialRAMPercentage=5",
                "-Xmx1g",
                "-cp",
                System.getProperty("java.class.path"),
                ParseOnly.class.getName(),
                listed(files));
    }

    private String listed(List<Path> files) throws IOException {
        return Files.write(
                        Files.createTempFile(work, "files", ".txt"),
                        files.stream().map(Path::toString).toList())
                .toString();
    }

    private void compare(String label, List<String> ours, List<String> theirs, int runs, double target)
            throws IOException, InterruptedException {
        double[][] seconds = new double[2][runs];
        for (int run = 0; run < runs; run++) {
            seconds[0][run] = time(ours, 1);
            seconds[1][run] = time(theirs, theirs.get(0).equals("java") ? 0 : 1);
        }
        Arrays.stream(seconds).forEach(Arrays::sort);
        printRow(label, seconds[0][runs / 2], seconds[1][runs / 2], target);
    }

    private static void printRow(String label, double own, double other, double target) {
        System.out.printf(
                Locale.ROOT,
                own < 0.2 ? "| %s | %.3f s | %.2f s | %.3f | %s%s |%n" : "| %s | %.2f s | %.2f s | %.2f | %s%s |%n",
                label,
                own,
                other,
                own / other,
                BigDecimal.valueOf(target).stripTrailingZeros().toPlainString(),
                own / other > target ? ", missed" : "");
    }

    private double time(List<String> command, int highestStatus) throws IOException, InterruptedException {
        Path log = work.resolve("output.txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("FIREBREAK_JAVA_OPTS", heap);
        long start = System.nanoTime();
        int status = builder.start().waitFor();
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        if (status > highestStatus) {
            throw new IOException(command.get(0) + " ended with " + status + "; see " + log);
        }
        return seconds;
    }
}
