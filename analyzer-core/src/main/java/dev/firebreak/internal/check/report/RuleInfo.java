package dev.firebreak.internal.check.report;

import dev.firebreak.api.DocumentedRule;
import dev.firebreak.api.Level;
import dev.firebreak.api.Rule;
import java.util.List;

/** What a report says of a rule. */
public record RuleInfo(String id, String title, Level level, String page, List<String> tags) {
    public static RuleInfo of(Rule rule) {
        return new RuleInfo(
                rule.id(),
                rule.title(),
                rule.level(),
                rule.page(),
                rule instanceof DocumentedRule own
                        ? List.of("spark", own.concern().tag())
                        : List.of("spark"));
    }
}
