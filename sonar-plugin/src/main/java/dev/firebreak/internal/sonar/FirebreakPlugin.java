package dev.firebreak.internal.sonar;

import org.sonar.api.Plugin;
import org.sonar.api.config.PropertyDefinition;

/** What SonarQube loads. */
public final class FirebreakPlugin implements Plugin {
    static final String REPORT_PATHS = "sonar.firebreak.reportPaths";

    @Override
    public void define(Context context) {
        context.addExtensions(
                RuleDefinitions.class,
                FirebreakSensor.class,
                PropertyDefinition.builder(REPORT_PATHS)
                        .name("Report files")
                        .description(
                                "SARIF reports that Firebreak wrote, relative to the project's base folder; wildcards are allowed. If there are none, the scanner runs Firebreak itself.")
                        .category("Firebreak")
                        .multiValues(true)
                        .onConfigScopes(PropertyDefinition.ConfigScope.PROJECT)
                        .build());
        context.addExtension(BuiltInProfiles.class);
    }
}
