package dev.firebreak.internal.sonar;

import dev.firebreak.api.Concern;
import dev.firebreak.api.DocumentedRule;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.render.Pages;
import dev.firebreak.internal.check.report.Alert;
import dev.firebreak.internal.check.report.Place;
import dev.firebreak.internal.check.report.RuleInfo;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonar.api.batch.fs.InputFile;
import org.sonar.api.batch.fs.TextRange;
import org.sonar.api.batch.sensor.SensorContext;
import org.sonar.api.batch.sensor.issue.NewExternalIssue;
import org.sonar.api.batch.sensor.issue.NewIssue;
import org.sonar.api.batch.sensor.issue.NewIssueLocation;
import org.sonar.api.rule.RuleKey;

/** Saves each finding once: as a native issue where the profile has Firebreak's rules, and else as an external one. */
final class Issues {
    private static final String ENGINE = "firebreak";

    private record Seen(String rule, InputFile file, int line, int column) {}

    private final SensorContext context;
    private final Map<String, DocumentedRule> builtIn =
            RuleDefinitions.rules().stream().collect(Collectors.toMap(DocumentedRule::id, rule -> rule));
    private final Set<Seen> seen = new HashSet<>();
    private final Set<String> described = new HashSet<>();
    private final Map<String, Integer> unplaced = new TreeMap<>();

    Issues(SensorContext context) {
        this.context = context;
    }

    /** How many findings each file has that the scanner does not know. */
    Map<String, Integer> unplaced() {
        return unplaced;
    }

    void save(Alert alert, List<RuleInfo> rules, Path root) {
        InputFile file = fileOf(alert.place(), root);
        DocumentedRule rule = builtIn.get(alert.ruleId());
        if (file == null) {
            if (alert.level() != Level.NOTE) {
                unplaced.merge(alert.place().path(), 1, Integer::sum);
            }
            return;
        }
        if (!seen.add(new Seen(
                alert.ruleId(), file, alert.place().line(), alert.place().column()))) {
            return;
        }
        String repository = RuleDefinitions.repository(String.valueOf(file.language()));
        if (rule == null || !profileDecides(repository, rule)) {
            if (alert.level() != Level.NOTE) {
                external(alert, rules, file, root);
            }
        } else if (context.activeRules().find(RuleKey.of(repository, rule.id())) != null
                && (alert.level() != Level.NOTE || rule.level() == Level.NOTE)) {
            NewIssue issue = context.newIssue().forRule(RuleKey.of(repository, rule.id()));
            evidence(alert, root, issue::newLocation).forEach(issue::addLocation);
            issue.at(locate(issue.newLocation(), file, alert.place(), alert.text()))
                    .save();
        }
    }

    /** A profile may be older than {@code unchecked-file}, and must still show that a file was not checked. */
    private boolean profileDecides(String repository, DocumentedRule rule) {
        return rule.id().equals(RuleDefinitions.UNCHECKED_FILE)
                ? context.activeRules().find(RuleKey.of(repository, rule.id())) != null
                : !context.activeRules().findByRepository(repository).isEmpty();
    }

    private void external(Alert alert, List<RuleInfo> rules, InputFile file, Path root) {
        DocumentedRule own = builtIn.get(alert.ruleId());
        Concern concern = own != null ? RuleDefinitions.concern(own) : Concern.CORRECTNESS;
        if (described.add(alert.ruleId())) {
            rules.stream()
                    .filter(rule -> rule.id().equals(alert.ruleId()))
                    .findFirst()
                    .ifPresent(rule -> context.newAdHocRule()
                            .engineId(ENGINE)
                            .ruleId(rule.id())
                            .name(rule.title())
                            .description(Pages.html(rule.page()))
                            .cleanCodeAttribute(RuleDefinitions.attribute(concern))
                            .addDefaultImpact(RuleDefinitions.quality(concern), RuleDefinitions.severity(rule.level()))
                            .save());
        }
        NewExternalIssue issue = context.newExternalIssue()
                .engineId(ENGINE)
                .ruleId(alert.ruleId())
                .type(
                        concern == Concern.UPKEEP
                                ? org.sonar.api.rules.RuleType.CODE_SMELL
                                : org.sonar.api.rules.RuleType.BUG)
                .severity(
                        alert.level() == Level.ERROR
                                ? org.sonar.api.batch.rule.Severity.CRITICAL
                                : org.sonar.api.batch.rule.Severity.MAJOR)
                .cleanCodeAttribute(RuleDefinitions.attribute(concern))
                .addImpact(RuleDefinitions.quality(concern), RuleDefinitions.severity(alert.level()))
                .remediationEffortMinutes((long) RuleDefinitions.minutesToFix(concern));
        evidence(alert, root, issue::newLocation).forEach(issue::addLocation);
        issue.at(locate(issue.newLocation(), file, alert.place(), alert.text())).save();
    }

    private List<NewIssueLocation> evidence(Alert alert, Path root, Supplier<NewIssueLocation> blank) {
        List<NewIssueLocation> locations = new ArrayList<>();
        for (Alert.Evidence evidence : alert.evidence()) {
            InputFile file = fileOf(evidence.place(), root);
            if (file != null) {
                locations.add(locate(blank.get(), file, evidence.place(), evidence.message()));
            }
        }
        return locations;
    }

    private @Nullable InputFile fileOf(Place place, Path root) {
        return context.fileSystem()
                .inputFile(context.fileSystem().predicates().is(new File(root.toFile(), place.path())));
    }

    /** A report that is older than the file may name columns or lines that are gone. */
    private static NewIssueLocation locate(NewIssueLocation location, InputFile file, Place place, String message) {
        location.on(file).message(message.isBlank() ? "See here." : message.replace('\0', ' '));
        if (place.endLine() > file.lines()) {
            return location;
        }
        TextRange range;
        try {
            range = file.newRange(place.line(), place.column() - 1, place.endLine(), place.endColumn() - 1);
        } catch (IllegalArgumentException outOfRange) {
            range = file.selectLine(place.line());
        }
        return location.at(range);
    }
}
