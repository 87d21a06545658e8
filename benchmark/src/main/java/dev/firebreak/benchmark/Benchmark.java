package dev.firebreak.benchmark;

import dev.firebreak.api.FirebreakException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Arguments: the task, the corpus's folder, for {@code diff} the folder of the other commit's jar, and what to run. */
final class Benchmark {
    private Benchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Path.of(args[1]);
        Corpus corpus = new Corpus(folder);
        List<String> rest = Arrays.asList(args).subList(2, args.length);
        try {
            switch (args[0]) {
                case "accuracy" -> System.exit(Accuracy.print(corpus, Project.named(rest), Labels.read()) ? 0 : 1);
                case "fixes" -> FixCommit.print(corpus);
                case "diff" ->
                    Change.print(
                            corpus, Path.of(rest.get(0)), Project.named(rest.subList(1, rest.size())), Labels.read());
                case "speed" -> new Speed(folder).print(rest);
                case "files" -> FileTimes.print(corpus.checkout(rest.isEmpty() ? "spark" : rest.get(0)));
                case "memory" -> Typing.printHeap(Path.of("test-fixtures/demo/src/main/scala/parcels/Claims.scala"));
                default -> throw new FirebreakException("unknown task " + args[0]);
            }
        } catch (FirebreakException e) {
            System.err.println("benchmark: " + e.getMessage());
            System.exit(2);
        }
    }

    /** The rows of one of the benchmark's tables, each with at least that many columns. */
    static List<List<String>> table(String name, int columns) throws IOException {
        List<List<String>> rows = Files.readAllLines(Path.of("benchmark", name)).stream()
                .filter(line -> !line.startsWith("#") && !line.isBlank())
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
        for (List<String> row : rows) {
            if (row.size() < columns) {
                throw new FirebreakException(name + " has a row with fewer than " + columns + " columns: " + row);
            }
        }
        return rows;
    }
}
