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

    private static final int SHORT_RUNS = 9;
    private static final int LONG_RUNS = 3;

    private final Path corpus;
    private final Path work = Files.createTempDirectory("firebreak-benchmark");

    Speed(Path corpus) throws IOException {
        this.corpus = corpus;
    }

    void print(List<String> rows) throws IOException, InterruptedException {
        System.out.println("| Work | Firebreak | Beside it | Ratio | Target |\n|---|---|---|---|---|");
        Predicate<Integer> isWanted = row -> rows.isEmpty() || rows.contains(row.toString());
        List<String> pmdOnOne = pmd(List.of(corpus.resolve(JAVA_FILE)));
        if (isWanted.test(1)) {
            compare("One Java file; PMD", firebreak(alone(JAVA_FILE)), pmdOnOne, SHORT_RUNS, 0.5);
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
        try (Stream<Path> files = Files.walk(work)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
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
        double own = seconds[0][runs / 2];
        double other = seconds[1][runs / 2];
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f s | %.2f s | %.2f | %s%s |%n",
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
        builder.environment().put("FIREBREAK_JAVA_OPTS", "-Xmx1g");
        long start = System.nanoTime();
        int status = builder.start().waitFor();
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        if (status > highestStatus) {
            throw new IOException(command.get(0) + " ended with " + status + "; see " + log);
        }
        return seconds;
    }
}
