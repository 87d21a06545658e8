package dev.firebreak.internal.check.model;

import dev.firebreak.api.Location;
import dev.firebreak.api.RuleOption;
import dev.firebreak.api.SparkApplication;
import dev.firebreak.api.SparkSetting;
import dev.firebreak.internal.check.settings.Settings;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Setting;
import java.util.List;
import java.util.Optional;

/** A launch as the public API shows it. */
public record ApplicationView(Launch launch, Settings chosen) implements SparkApplication {
    private record SettingView(Setting setting) implements SparkSetting {
        @Override
        public String key() {
            return setting.key();
        }

        @Override
        public Optional<String> value() {
            return Optional.ofNullable(setting.value());
        }

        @Override
        public SparkSetting.Origin origin() {
            return switch (setting.source()) {
                case FILE -> SparkSetting.Origin.FILE;
                case CONF_OPTION, FLAG -> SparkSetting.Origin.COMMAND_LINE;
                case ANOTHER_DRIVER, FALLBACK, BRANCH -> SparkSetting.Origin.CODE_AT_TIMES;
                case CODE -> SparkSetting.Origin.CODE;
                case SESSION -> SparkSetting.Origin.SESSION;
            };
        }

        @Override
        public Location keyLocation() {
            return setting.keyPlace();
        }

        @Override
        public Location valueLocation() {
            return setting.valuePlace();
        }
    }

    @Override
    public Optional<SparkSetting> setting(String key) {
        return launch.get(key).map(SettingView::new);
    }

    @Override
    public List<SparkSetting> settings() {
        return launch.settings().stream().<SparkSetting>map(SettingView::new).toList();
    }

    @Override
    public boolean hasAllSettings() {
        return !launch.isOpen();
    }

    @Override
    public <T> T option(RuleOption<T> option) {
        return chosen.get(option);
    }
}
