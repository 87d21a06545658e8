package dev.firebreak.benchmark;

import dev.firebreak.api.Level;
import dev.firebreak.internal.code.source.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Scores today's errors and warnings against the labels, for each set of projects. */
final class Accuracy {
    private static final Set<String> CORE_SIX = Texts.wordSet(
            "closure-mutates-driver-state large-closure-capture group-by-key-aggregation prefer-tree-reduce unbounded-collect unbounded-lookup");

    private Accuracy() {}

    /** Tells whether every finding has a label. One that has none is printed as the start of its row. */
    static boolean print(Corpus corpus, List<Project> projects, Labels labels) {
        Map<String, List<Outcome>> sets = new LinkedHashMap<>();
        boolean isLabelled = true;
        for (Project project : projects) {
            List<Outcome> outcomes = Outcome.of(corpus.findings(project.name()), labels.of(project));
            sets.computeIfAbsent(project.set(), set -> new ArrayList<>()).addAll(outcomes);
            for (Outcome outcome : matching(outcomes, each -> each.verdict() == Verdict.UNLABELLED)) {
                Spot spot = outcome.spot();
                System.out.println(String.join(
                        "\t",
                        "unlabelled",
                        project.name(),
                        project.commit(),
                        spot.path(),
                        String.valueOf(spot.line()),
                        spot.rule()));
                isLabelled = false;
            }
        }
        sets.forEach(Accuracy::printSet);
        return isLabelled;
    }

    private static void printSet(String set, List<Outcome> outcomes) {
        System.out.println("\n## " + set + "\n");
        System.out.println(
                "| Rule | Errors | False errors | Warnings, real | Harmless | False | Arguable | Unlabelled | Real labels shown |");
        System.out.println("|---".repeat(9) + "|");
        outcomes.stream()
                .collect(Collectors.groupingBy(outcome -> outcome.spot().rule(), TreeMap::new, Collectors.toList()))
                .forEach((rule, own) -> System.out.println(row("`" + rule + "`", own)));
        System.out.println(row(
                "The core six",
                matching(outcomes, each -> CORE_SIX.contains(each.spot().rule()))));
        System.out.println(row("All", outcomes));
    }

    static String row(String name, List<Outcome> outcomes) {
        List<Outcome> errors = matching(outcomes, outcome -> outcome.level() == Level.ERROR);
        List<Outcome> warnings = matching(outcomes, outcome -> outcome.level() == Level.WARNING);
        List<Outcome> real = matching(outcomes, Outcome::isRealLabel);
        int unjudged = count(errors, Verdict.UNLABELLED);
        List<Object> cells = List.of(
                name,
                errors.size(),
                count(errors, Verdict.FALSE) + (unjudged == 0 ? "" : ", " + unjudged + " unlabelled"),
                share(count(warnings, Verdict.REAL), warnings.size()),
                count(warnings, Verdict.HARMLESS),
                count(warnings, Verdict.FALSE),
                count(warnings, Verdict.ARGUABLE),
                count(warnings, Verdict.UNLABELLED),
                share(matching(real, Outcome::isShown).size(), real.size()));
        return cells.stream().map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
    }

    /** Rounded down, so that a target that is just missed does not look met. */
    static String share(int part, int whole) {
        return whole == 0 ? "" : part + " of " + whole + " (" + 100 * part / whole + "%)";
    }

    private static int count(List<Outcome> outcomes, Verdict verdict) {
        return matching(outcomes, outcome -> outcome.verdict() == verdict).size();
    }

    private static List<Outcome> matching(List<Outcome> outcomes, Predicate<Outcome> test) {
        return outcomes.stream().filter(test).toList();
    }
}
