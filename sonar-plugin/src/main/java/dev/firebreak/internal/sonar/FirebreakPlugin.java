package dev.firebreak.internal.sonar;

import org.sonar.api.Plugin;
import org.sonar.api.PropertyType;
import org.sonar.api.config.PropertyDefinition;

/** What SonarQube loads. */
public final class FirebreakPlugin implements Plugin {
    static final String REPORT_PATHS = "sonar.firebreak.reportPaths";
    static final String STRICT = "sonar.firebreak.strict";
    static final String SKIP = "sonar.firebreak.skip";

    @Override
    public void define(Context context) {
        context.addExtensions(
                RuleDefinitions.class,
                BuiltInProfiles.class,
                FirebreakSensor.class,
                property(REPORT_PATHS, "Report files")
                        .description(
                                "SARIF reports that Firebreak wrote, relative to the project's base folder; wildcards are allowed. If there are none, the scanner runs Firebreak itself.")
                        .multiValues(true)
                        .build(),
                flag(
                        STRICT,
                        "Strict",
                        "Fails the scan if any file could not be checked, whatever firebreak.toml says."),
                flag(SKIP, "Skip", "Leaves the project unchecked by Firebreak."));
    }

    private static PropertyDefinition flag(String key, String name, String description) {
        return property(key, name)
                .description(description)
                .type(PropertyType.BOOLEAN)
                .defaultValue("false")
                .build();
    }

    private static PropertyDefinition.Builder property(String key, String name) {
        return PropertyDefinition.builder(key)
                .name(name)
                .category("Firebreak")
                .onConfigScopes(PropertyDefinition.ConfigScope.PROJECT);
    }
}
