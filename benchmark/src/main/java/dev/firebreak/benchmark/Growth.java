package dev.firebreak.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Made-up projects that grow in one way each. */
enum Growth {
    MORE_FILES(200),
    LONGER_FILE(200),
    LONGER_CHAIN(200),
    DEEPER_CALLS(200);

    private static final String IMPORTS =
            "import java.util.*; import org.apache.spark.api.java.*; import scala.Tuple2;\n";
    private static final String JOB = """
          static long job%d(JavaSparkContext sc) {
            List<String> late = new ArrayList<>();
            JavaRDD<String> lines = sc.textFile("in").map(line -> line.trim());
            lines.foreach(line -> late.add(line));
            lines.mapToPair(line -> new Tuple2<>(line, 1L)).groupByKey().mapValues(all -> {
              long total = 0;
              for (long one : all) total += one;
              return total;
            }).saveAsTextFile("out");
            return lines.collect().size() + late.size();
          }
        """;

    private final int units;

    Growth(int units) {
        this.units = units;
    }

    Path write(Path folder, int factor) throws IOException {
        Files.createDirectories(folder);
        int count = units * factor;
        for (int file = 0; file < (this == MORE_FILES ? count : 1); file++) {
            Files.writeString(
                    folder.resolve("Job" + file + ".java"),
                    IMPORTS + "class Job" + file + " {\n" + members(count) + "}\n");
        }
        return folder;
    }

    private String members(int count) {
        return switch (this) {
            case MORE_FILES -> JOB.formatted(0);
            case LONGER_FILE ->
                IntStream.range(0, count).mapToObj(JOB::formatted).collect(Collectors.joining());
            case LONGER_CHAIN ->
                "Object run(JavaSparkContext sc) { return sc.textFile(\"in\")\n"
                        + ".map(line -> line.trim())\n".repeat(count) + ".collect(); }\n";
            case DEEPER_CALLS ->
                "Object run(JavaSparkContext sc) { return step0(sc.textFile(\"in\")).collect(); }\n"
                        + IntStream.range(0, count)
                                .mapToObj(i ->
                                        "JavaRDD<String> step%d(JavaRDD<String> in) { return %s(in.map(line -> line.trim())); }\n"
                                                .formatted(i, i + 1 < count ? "step" + (i + 1) : ""))
                                .collect(Collectors.joining());
        };
    }
}
