package dev.firebreak.internal.fixes;

import dev.firebreak.internal.catalogue.KeyCatalogue;
import dev.firebreak.internal.launch.Launch;
import dev.firebreak.internal.launch.Setting;
import dev.firebreak.internal.source.Texts;
import dev.firebreak.internal.spark.Labels;
import java.util.List;
import java.util.Optional;

/** Changes the key of a setting. */
public final class KeyFixes {
    /** The successors of such keys take their values in another form. */
    private static final List<String> CHANGED_UNITS = Texts.words(".mb .kb .seconds MbInFlight waitTries");

    private KeyFixes() {}

    public static Optional<Fix> toSuccessor(Setting setting, KeyCatalogue.Obsolete obsolete, Launch launch) {
        boolean meansTheSame = obsolete.fate() == KeyCatalogue.Fate.RENAMED
                && CHANGED_UNITS.stream().noneMatch(setting.key()::endsWith);
        return meansTheSame ? respell(setting, obsolete.successor(), true, launch) : Optional.empty();
    }

    /** A setting that was ignored then takes effect. */
    public static Optional<Fix> toMeant(Setting setting, String meant, Launch launch) {
        return respell(setting, meant, false, launch);
    }

    private static Optional<Fix> respell(Setting setting, String key, boolean isSafe, Launch launch) {
        return Optional.ofNullable(setting.spelling())
                .filter(spelling -> spelling.file() == setting.keyPlace().file()
                        && spelling.text().equals(setting.key()))
                .filter(spelling ->
                        launch.written().stream().noneMatch(other -> other.key().equals(key)))
                .map(spelling -> new Fix("Write " + Labels.code(key), isSafe, List.of(new Fix.Edit(spelling, key))));
    }
}
