package dev.firebreak.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Arguments: {@code accuracy} or {@code speed}, the corpus's folder, and for speed the numbers of the rows to run. */
final class Benchmark {
    private Benchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path corpus = Path.of(args[1]);
        switch (args[0]) {
            case "accuracy" -> System.exit(new Accuracy(corpus).print() ? 0 : 1);
            case "speed" -> new Speed(corpus).print(Arrays.asList(args).subList(2, args.length));
            default -> throw new IllegalArgumentException("unknown task " + args[0]);
        }
    }

    /** The rows of one of the benchmark's tables. */
    static List<List<String>> table(String name) throws IOException {
        return Files.readAllLines(Path.of("benchmark", name)).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
    }
}
