package dev.firebreak.benchmark;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.engine.RuleSet;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A commit in which a team fixed a fault, with the fault's place at the commit's parent. */
record FixCommit(String repository, String commit, Spot fault) {
    enum Result {
        FOUND,
        NOTE,
        MISSED
    }

    /** Checks the parent of each commit whose fault shows in the source and has a rule. */
    static void print(Corpus corpus) throws IOException {
        Set<String> rules = RuleSet.load(List.of()).ids();
        List<FixCommit> fixes = Benchmark.table("fixes.tsv", 6).stream()
                .filter(row -> row.get(5).equals("yes") && rules.contains(row.get(4)))
                .map(row -> new FixCommit(
                        row.get(0), row.get(1), new Spot(row.get(2), Integer.parseInt(row.get(3)), row.get(4))))
                .toList();
        List<Result> results = new ArrayList<>();
        for (FixCommit fix : fixes) {
            Result result = fix.resultOf(corpus.findings(fix.folder()), fix.statementIn(corpus));
            results.add(result);
            String place = fix.folder() + "/" + fix.fault.path() + ":" + fix.fault.line();
            System.out.println(String.join("\t", result.name().toLowerCase(Locale.ROOT), fix.fault.rule(), place));
        }
        System.out.println("\nFound: " + Accuracy.share(Collections.frequency(results, Result.FOUND), results.size())
                + ". Only a note: " + Collections.frequency(results, Result.NOTE) + ".");
    }

    Result resultOf(List<Alert> alerts, Lines statement) {
        List<Alert> near = alerts.stream()
                .filter(alert -> alert.ruleId().equals(fault.rule()))
                .filter(alert -> Spot.shownBy(alert)
                        .anyMatch(spot -> spot.path().equals(fault.path()) && statement.holds(spot.line())))
                .toList();
        if (near.isEmpty()) {
            return Result.MISSED;
        }
        return near.stream().allMatch(alert -> alert.level() == Level.NOTE) ? Result.NOTE : Result.FOUND;
    }

    private String folder() {
        return String.format(Locale.ROOT, "fixes/%s-%.10s", repository.substring(repository.indexOf('/') + 1), commit);
    }

    private Lines statementIn(Corpus corpus) throws IOException {
        Path file = corpus.checkout(folder()).resolve(fault.path());
        if (!Files.isRegularFile(file)) {
            throw new FirebreakException("fixes.tsv names " + file + ", which is missing");
        }
        return Lines.ofStatementAt(fault.path(), Texts.decode(Files.readAllBytes(file)), fault.line());
    }
}
