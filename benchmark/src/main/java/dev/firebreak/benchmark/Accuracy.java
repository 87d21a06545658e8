package dev.firebreak.benchmark;

import dev.firebreak.api.Level;
import dev.firebreak.internal.engine.Check;
import dev.firebreak.internal.engine.Request;
import dev.firebreak.internal.engine.RuleSet;
import dev.firebreak.internal.report.Alert;
import dev.firebreak.internal.source.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Scores today's errors and warnings against {@code labels.tsv}. */
final class Accuracy {
    private static final Set<String> CORE_SIX = Texts.wordSet(
            "closure-mutates-driver-state large-closure-capture group-by-key-aggregation prefer-tree-reduce unbounded-collect unbounded-lookup");

    /** What became of one labelled place, or of a finding with no label. */
    private record Result(String rule, @Nullable Level found, String verdict) {
        boolean isReal() {
            return verdict.equals("real");
        }
    }

    private final Path corpus;

    Accuracy(Path corpus) {
        this.corpus = corpus;
    }

    /** Tells whether every finding has a label. */
    boolean print() throws IOException {
        Map<List<String>, String> labels = new LinkedHashMap<>();
        Benchmark.table("labels.tsv").forEach(row -> labels.put(row.subList(0, 5), row.get(5)));
        List<Result> results = new ArrayList<>();
        Set<List<String>> seen = new HashSet<>();
        RuleSet rules = RuleSet.load(List.of());
        for (List<String> project : Benchmark.table("projects.tsv")) {
            Path root = corpus.resolve(project.get(0));
            for (Alert alert : new Check(new Request(List.of(root)).root(root), rules)
                    .run()
                    .showing(Level.WARNING)
                    .alerts()) {
                List<String> key = List.of(
                        project.get(0),
                        project.get(2),
                        alert.place().path(),
                        String.valueOf(alert.place().line()),
                        alert.ruleId());
                if (!labels.containsKey(key)) {
                    System.out.println("unlabelled\t" + String.join("\t", key));
                }
                if (seen.add(key)) {
                    results.add(new Result(alert.ruleId(), alert.level(), labels.getOrDefault(key, "")));
                }
            }
        }
        labels.forEach((key, verdict) -> {
            if (!seen.contains(key) && verdict.equals("real")) {
                results.add(new Result(key.get(4), null, verdict));
            }
        });
        System.out.println("| Rule | Errors, real | Warnings, real | Faults missed |\n|---|---|---|---|");
        results.stream()
                .collect(Collectors.groupingBy(Result::rule, TreeMap::new, Collectors.toList()))
                .forEach((rule, own) -> row("`" + rule + "`", own));
        row(
                "The core six",
                results.stream()
                        .filter(result -> CORE_SIX.contains(result.rule()))
                        .toList());
        row("All", results);
        return results.stream().noneMatch(result -> result.verdict().isEmpty());
    }

    private static void row(String name, List<Result> results) {
        long missed = results.stream().filter(result -> result.found() == null).count();
        System.out.println("| " + name + " | " + share(results, Level.ERROR) + " | " + share(results, Level.WARNING)
                + " | "
                + (results.stream().allMatch(result -> CORE_SIX.contains(result.rule()))
                        ? missed + " of "
                                + results.stream().filter(Result::isReal).count()
                        : "")
                + " |");
    }

    private static String share(List<Result> results, Level level) {
        List<Result> found =
                results.stream().filter(result -> result.found() == level).toList();
        return found.isEmpty() ? "" : found.stream().filter(Result::isReal).count() + " of " + found.size();
    }
}
