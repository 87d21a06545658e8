package dev.firebreak.internal.sonar;

import dev.firebreak.api.Concern;
import dev.firebreak.api.DocumentedRule;
import dev.firebreak.api.Level;
import dev.firebreak.internal.check.engine.RuleSet;
import dev.firebreak.internal.check.render.Pages;
import dev.firebreak.internal.check.report.RuleInfo;
import java.util.List;
import org.sonar.api.issue.impact.Severity;
import org.sonar.api.issue.impact.SoftwareQuality;
import org.sonar.api.rules.CleanCodeAttribute;
import org.sonar.api.server.rule.RulesDefinition;

/** Every rule, once for each language, from the metadata that the command line uses. */
public final class RuleDefinitions implements RulesDefinition {
    static final List<String> LANGUAGES = List.of("java", "scala");
    static final String UNCHECKED_FILE = "unchecked-file";

    static String repository(String language) {
        return "firebreak-" + language;
    }

    static List<DocumentedRule> rules() {
        return RuleSet.load(List.of()).all().stream()
                .map(DocumentedRule.class::cast)
                .toList();
    }

    @Override
    public void define(Context context) {
        for (String language : LANGUAGES) {
            NewRepository repository =
                    context.createRepository(repository(language), language).setName("Firebreak");
            for (DocumentedRule rule : rules()) {
                NewRule defined = repository
                        .createRule(rule.id())
                        .setName(rule.title())
                        .setHtmlDescription(Pages.html(rule.page()))
                        .setTags(RuleInfo.of(rule).tags().toArray(String[]::new))
                        .setCleanCodeAttribute(attribute(concern(rule)))
                        .addDefaultImpact(quality(concern(rule)), severity(rule.level()));
                defined.setDebtRemediationFunction(
                        defined.debtRemediationFunctions().constantPerIssue(minutesToFix(rule.concern()) + "min"));
            }
            repository.done();
        }
    }

    static int minutesToFix(Concern concern) {
        return switch (concern) {
            case CORRECTNESS, MEMORY -> 20;
            case PERFORMANCE, BUILD -> 15;
            case CONFIGURATION -> 5;
            case UPKEEP -> 2;
        };
    }

    /** An unchecked file may hold any fault, so it must fail a gate on reliability. */
    static Concern concern(DocumentedRule rule) {
        return rule.id().equals(UNCHECKED_FILE) ? Concern.CORRECTNESS : rule.concern();
    }

    static SoftwareQuality quality(Concern concern) {
        return concern == Concern.UPKEEP ? SoftwareQuality.MAINTAINABILITY : SoftwareQuality.RELIABILITY;
    }

    static CleanCodeAttribute attribute(Concern concern) {
        return switch (concern) {
            case MEMORY, PERFORMANCE -> CleanCodeAttribute.EFFICIENT;
            case UPKEEP -> CleanCodeAttribute.CLEAR;
            case CORRECTNESS, CONFIGURATION, BUILD -> CleanCodeAttribute.LOGICAL;
        };
    }

    static Severity severity(Level level) {
        return switch (level) {
            case ERROR -> Severity.HIGH;
            case WARNING -> Severity.MEDIUM;
            case NOTE -> Severity.LOW;
        };
    }
}
