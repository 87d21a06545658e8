package dev.firebreak.api;

import java.util.List;
import java.util.Optional;

/** One application's settings, from its launch script, settings files and code together. Not for others to implement. */
public interface SparkApplication extends Options {
    /** The one that takes effect, also if it is written under an older name. */
    Optional<SparkSetting> setting(String key);

    /** All of them, also those that another overrides. */
    List<SparkSetting> settings();

    /** False where some of its settings are out of sight. */
    boolean hasAllSettings();
}
