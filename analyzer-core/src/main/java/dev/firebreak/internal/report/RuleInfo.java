package dev.firebreak.internal.report;

import dev.firebreak.api.Level;
import dev.firebreak.api.Rule;
import dev.firebreak.internal.model.BuiltInRule;
import java.util.List;

/** What a report says of a rule. */
public record RuleInfo(String id, String title, Level level, String page, List<String> tags) {
    public static RuleInfo of(Rule rule) {
        return new RuleInfo(
                rule.id(),
                rule.title(),
                rule.level(),
                rule.page(),
                rule instanceof BuiltInRule own ? List.of("spark", own.concern().tag()) : List.of("spark"));
    }
}
