package dev.firebreak.benchmark;

import dev.firebreak.internal.check.engine.Check;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.check.engine.RuleSet;
import dev.firebreak.internal.code.frontend.FrontEnds;
import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.Memory;
import dev.firebreak.internal.code.project.Reads;
import dev.firebreak.internal.code.project.Recall;
import dev.firebreak.internal.code.project.Workers;
import dev.firebreak.internal.code.source.Language;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Times each file of a project as if it were checked alone, and prints the costliest. A process for each would take
 * hours, so one JVM parses every file once, and each check is charged for parsing all that it reads.
 */
final class FileTimes {
    private static final int SHOWN = 10;

    private record Time(Path file, long analysis, long parsing, int filesRead) {}

    private final Path root;
    private final Memory memory = new Memory();
    private final RuleSet rules = RuleSet.load(List.of());
    private final Map<Path, Long> parsing = new HashMap<>();

    private FileTimes(Path root) {
        this.root = root;
    }

    static void print(Path project) throws IOException {
        Path root = project.toRealPath();
        FileTimes times = new FileTimes(root);
        List<Path> files = Recall.NOTHING.listing(root, false).sources().stream()
                .filter(path -> FileKind.of(path) == FileKind.CODE)
                .sorted()
                .map(root::resolve)
                .toList();
        // This parses the files and warms the JVM, so that neither counts as analysis.
        times.check(root);
        System.out.println("| Of " + files.size() + " files | Analysis | Parsing | Files read |\n|---|---|---|---|");
        files.stream()
                .map(times::of)
                .sorted(Comparator.comparingLong(time -> -time.analysis() - time.parsing()))
                .limit(SHOWN)
                .forEach(time ->
                        System.out.println("| " + root.relativize(time.file()) + " | " + time.analysis() / 1_000_000
                                + " ms | " + time.parsing() / 1_000_000 + " ms | " + time.filesRead() + " |"));
    }

    private Reads check(Path path) {
        Reads reads = memory.reads(() -> false);
        new Check(new Request(List.of(path)).root(root).recall(reads), rules).run();
        return reads;
    }

    private Time of(Path file) {
        long start = System.nanoTime();
        Set<Path> read = check(file).files();
        long analysis = System.nanoTime() - start;
        long parsed = read.stream()
                .mapToLong(other -> parsing.computeIfAbsent(other, FileTimes::timeToParse))
                .sum();
        return new Time(file, analysis, parsed, read.size());
    }

    private static long timeToParse(Path file) {
        Language language = Language.of(file.toString());
        if (language == null) {
            return 0;
        }
        try {
            SourceFile source = new SourceFile(file.toString(), language, Texts.decode(Files.readAllBytes(file)));
            long start = System.nanoTime();
            new Workers(1).map(List.of(source), FrontEnds::accepts);
            return System.nanoTime() - start;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
