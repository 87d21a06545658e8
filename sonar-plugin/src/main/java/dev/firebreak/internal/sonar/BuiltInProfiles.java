package dev.firebreak.internal.sonar;

import dev.firebreak.api.Level;
import org.sonar.api.server.profile.BuiltInQualityProfilesDefinition;

/** The profile named Firebreak: every rule that gives more than notes. */
public final class BuiltInProfiles implements BuiltInQualityProfilesDefinition {
    @Override
    public void define(Context context) {
        for (String language : RuleDefinitions.LANGUAGES) {
            NewBuiltInQualityProfile profile = context.createBuiltInQualityProfile("Firebreak", language);
            RuleDefinitions.rules().stream()
                    .filter(rule -> rule.level() != Level.NOTE)
                    .forEach(rule -> profile.activateRule(RuleDefinitions.repository(language), rule.id()));
            profile.done();
        }
    }
}
