package dev.firebreak.internal.rules.launch;

import dev.firebreak.internal.check.fixes.Fix;
import dev.firebreak.internal.check.fixes.QuoteFixes;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.launch.catalogue.KeyCatalogue;
import dev.firebreak.internal.launch.catalogue.SparkRelease;
import dev.firebreak.internal.launch.submit.Launch;
import dev.firebreak.internal.launch.submit.Setting;
import dev.firebreak.internal.spark.operations.Labels;
import java.util.List;
import java.util.Optional;

/** Changes the key of a setting. */
final class KeyFixes {
    /** The successors of such keys take their values in another form. */
    private static final List<String> CHANGED_UNITS = Texts.words(".mb .kb .seconds MbInFlight waitTries");

    private KeyFixes() {}

    static Optional<Fix> toSuccessor(Setting setting, KeyCatalogue.Obsolete obsolete, Launch launch) {
        if (obsolete.fate() != KeyCatalogue.Fate.RENAMED
                || mayBeIgnored(setting, launch)
                || CHANGED_UNITS.stream().anyMatch(setting.key()::endsWith)) {
            return Optional.empty();
        }
        // The new name wins over the old wherever each is set, and a constant may have other uses.
        boolean standsAlone = launch.written().stream()
                        .noneMatch(other -> other.key().equals(setting.key())
                                && !other.keyPlace().equals(setting.keyPlace()))
                && setting.spelling() != null
                && setting.keyPlace().contains(setting.spelling());
        return respell(setting, obsolete.successor(), standsAlone ? "" : "; check the key's other uses", launch);
    }

    /** Where Spark has stopped reading the old name, the new one would bring the value back to life. */
    private static boolean mayBeIgnored(Setting setting, Launch launch) {
        return launch.release() == null
                && KeyCatalogue.get()
                        .obsolete(setting.key(), SparkRelease.newest().version())
                        .filter(newest -> newest.fate() == KeyCatalogue.Fate.RENAMED)
                        .isEmpty();
    }

    static Optional<Fix> toMeant(Setting setting, String meant, Launch launch) {
        return respell(setting, meant, "; the setting then takes effect", launch);
    }

    /** A fix keeps a file's encoding, mark included, so it gives the mark a line that may be lost. */
    static Fix clearOfMark(Setting setting) {
        SourceFile file = setting.keyPlace().file();
        String lineEnd = file.text().contains("\r\n") ? "\r\n" : "\n";
        return new Fix(
                "Put a comment on the first line; the setting then takes effect",
                false,
                List.of(new Fix.Edit(
                        new Span(file, 0, 0),
                        "# Keep settings off this line, as the file starts with a byte-order mark." + lineEnd)));
    }

    /** @param change what else changes; empty for a safe fix */
    private static Optional<Fix> respell(Setting setting, String key, String change, Launch launch) {
        Span spelling = setting.spelling();
        if (spelling == null
                || spelling.file() != setting.keyPlace().file()
                || !spelling.text().equals(setting.key())
                || isSetOtherwise(key, setting, launch)
                || isRefusedAtRunTime(key, setting, launch)
                || launch.reads().of(setting.key()).stream().anyMatch(read -> !read.contains(spelling))) {
            return Optional.empty();
        }
        Optional<List<Fix.Edit>> edits = QuoteFixes.opensQuote(setting.key())
                ? QuoteFixes.mend(spelling, key)
                : Optional.of(List.of(new Fix.Edit(spelling, key)));
        return edits.map(all -> new Fix("Write " + Labels.code(key) + change, change.isEmpty(), all));
    }

    /** Under its own name, or under another old one. */
    private static boolean isSetOtherwise(String key, Setting setting, Launch launch) {
        KeyCatalogue keys = KeyCatalogue.get();
        return launch.written().stream()
                .map(Setting::key)
                .anyMatch(other ->
                        !other.equals(setting.key()) && keys.current(other).equals(keys.current(key)));
    }

    /** A running session takes any key that it does not know, but throws for those that are read at its start. */
    private static boolean isRefusedAtRunTime(String key, Setting setting, Launch launch) {
        return setting.source() == Setting.Source.SESSION
                && (!key.startsWith("spark.sql.") || KeyCatalogue.get().isFixedAtStart(key, launch.release()));
    }
}
