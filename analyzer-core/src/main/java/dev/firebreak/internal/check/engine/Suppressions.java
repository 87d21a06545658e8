package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.check.model.Draft;
import dev.firebreak.internal.check.model.Drafts;
import dev.firebreak.internal.check.settings.Settings;
import dev.firebreak.internal.code.source.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Takes out the findings that are suppressed, and reports the suppressions that take out nothing. */
final class Suppressions {
    private static final int MAX_SLIPS = 2;

    private final RuleSet rules;
    private final Settings settings;
    private final Map<String, List<Suppression>> byPath;
    private final Set<Suppression> used = new HashSet<>();
    private int count;

    Suppressions(List<Suppression> all, RuleSet rules, Settings settings) {
        this.rules = rules;
        this.settings = settings;
        this.byPath = all.stream()
                .collect(Collectors.groupingBy(
                        suppression -> suppression.written().path(), TreeMap::new, Collectors.toList()));
    }

    /**
     * @param failed the files where a rule could not finish, whose suppressions may well be needed
     * @param isComplete false if any file failed, since a finding may rest on another file than its own
     */
    List<Draft> apply(List<Draft> drafts, Set<String> failed, boolean isComplete) {
        List<Draft> kept = new ArrayList<>(without(drafts));
        Drafts unused = new Drafts(rules.named(UnusedSuppression.ID));
        if (settings.runs(UnusedSuppression.ID)) {
            byPath.forEach((path, own) -> own.stream()
                    .filter(suppression -> !used.contains(suppression) && !failed.contains(path))
                    .forEach(suppression -> report(suppression, unused, isComplete)));
        }
        // A bare `ignore-file` must not silence the finding about itself.
        unused.all().stream()
                .filter(draft -> covering(draft).stream()
                        .allMatch(suppression -> suppression.written().equals(draft.span())
                                && suppression.rule().isEmpty()))
                .forEach(kept::add);
        return kept;
    }

    int count() {
        return count;
    }

    private List<Draft> without(List<Draft> drafts) {
        List<Draft> kept = new ArrayList<>();
        for (Draft draft : drafts) {
            List<Suppression> covering = covering(draft);
            used.addAll(covering);
            if (covering.isEmpty()) {
                kept.add(draft);
            } else {
                count++;
            }
        }
        return kept;
    }

    private List<Suppression> covering(Draft draft) {
        return byPath.getOrDefault(draft.span().path(), List.of()).stream()
                .filter(suppression -> suppression.covers(draft))
                .toList();
    }

    private void report(Suppression suppression, Drafts findings, boolean isComplete) {
        String rule = suppression.rule();
        if (rule.isEmpty() && !suppression.coversFile()) {
            findings.warning(suppression.written(), "This suppression names no rule, so it has no effect.")
                    .advice("Write `firebreak:ignore RULE reason`.");
        } else if (!rule.isEmpty() && !rules.ids().contains(rule)) {
            reportUnknown(suppression, findings);
        } else if (isIdle(suppression)) {
            findings.warning(
                            suppression.written(),
                            "There is no " + (rule.isEmpty() ? "" : "`" + rule + "` ")
                                    + "finding for this suppression to silence, and it would hide a new one.")
                    .advice("Remove it, or move it to the line that the finding names.")
                    .fix(isComplete ? removal(suppression) : Optional.empty());
        }
    }

    /** It may be a plugin's, which this gate does not load. Only a slip of the pen for a known rule fails the run. */
    private void reportUnknown(Suppression suppression, Drafts findings) {
        String rule = suppression.rule();
        if (Spelling.distance(rule, Spelling.nearest(rule, rules.ids())) <= MAX_SLIPS) {
            findings.warning(
                    suppression.written(),
                    "This suppression has no effect: " + Spelling.unknown("rule", rule, rules.ids()));
        } else {
            findings.note(
                    suppression.written(), "This suppression has no effect here: no rule `" + rule + "` is loaded.");
        }
    }

    /** Whether its rules ran, and gave it nothing to silence. */
    private boolean isIdle(Suppression suppression) {
        String rule = suppression.rule();
        boolean hasRun = rule.isEmpty()
                ? suppression.coversFile() && rules.ids().stream().allMatch(settings::runs)
                : rules.ids().contains(rule) && settings.runs(rule) && !rule.equals(UnusedSuppression.ID);
        return hasRun && !used.contains(suppression);
    }

    private Optional<Fix> removal(Suppression suppression) {
        List<Suppression> inFile = byPath.getOrDefault(suppression.written().path(), List.of());
        return SuppressionRemoval.of(suppression, inFile, this::isIdle);
    }
}
