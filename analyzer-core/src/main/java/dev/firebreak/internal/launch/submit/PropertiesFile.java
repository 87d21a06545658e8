package dev.firebreak.internal.launch.submit;

import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Spelling;
import dev.firebreak.internal.launch.catalogue.KeyCatalogue;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Spark settings of a {@code spark-defaults.conf} or a properties file. */
record PropertiesFile(List<Setting> settings, List<Span> comments) {
    private static final Pattern ENTRY = Pattern.compile("((?:\\\\.|[^\\s=:\\\\])++)[ \\t\\f]*+[=:]?[ \\t\\f]*+");

    private static final Pattern ONLY_HOCON_READS = Pattern.compile("(?i)yes|no|on|off|[0-9.]+[a-z]{2,}|.*[\\s#,].*");

    /** @param isNamed whether a command gives it to Spark, which then reads it as properties */
    static Optional<PropertiesFile> read(SourceFile file, boolean isNamed) {
        if (isNamed || file.path().contains("spark-defaults")) {
            return Optional.of(parse(file, true));
        }
        if (file.path().endsWith(".properties")) {
            return Optional.of(parse(file, false));
        }
        return isFlat(file) ? Optional.of(parse(file, false).allowingForHocon()) : Optional.empty();
    }

    /** HOCON needs a sign between key and value. It has comments after values, and its own units and truths. */
    private PropertiesFile allowingForHocon() {
        boolean mayBeHocon = settings.stream().allMatch(PropertiesFile::hasSign);
        settings.replaceAll(setting -> mayBeHocon
                        && ONLY_HOCON_READS.matcher(setting.valuePlace().text()).matches()
                ? setting.withoutValue()
                : setting);
        return this;
    }

    private static boolean hasSign(Setting setting) {
        int start = setting.keyPlace().end();
        int end = setting.valuePlace().start();
        return !new Span(setting.keyPlace().file(), start, end).text().isBlank();
    }

    private static PropertiesFile parse(SourceFile file, boolean isSparks) {
        PropertiesFile parsed = new PropertiesFile(new ArrayList<>(), new ArrayList<>());
        int line = 1;
        int entries = 0;
        while (line <= file.lineCount()) {
            String text = file.line(line);
            int start = file.offsetOf(line, text.length() - text.stripLeading().length() + 1);
            boolean isComment =
                    text.stripLeading().startsWith("#") || text.stripLeading().startsWith("!");
            while (!isComment && line < file.lineCount() && isContinued(file.line(line))) {
                line++;
            }
            Span whole = new Span(
                    file,
                    start,
                    Math.max(
                            start,
                            file.offsetOf(line, file.line(line).stripTrailing().length() + 1)));
            if (isComment) {
                parsed.comments.add(whole);
            } else {
                entries += whole.text().isEmpty() ? 0 : 1;
                parsed.entry(whole);
            }
            line++;
        }
        if (isSparks && file.hasUtf8Mark()) {
            parsed.settings.replaceAll(setting -> setting.keyPlace().line() == 1 ? setting.behindMark() : setting);
        }
        // An application's own file names its keys in its own style, as in `sparkExecutorMemory`.
        if (!isSparks
                && (entries > parsed.settings.size()
                        || parsed.settings.stream()
                                .noneMatch(setting -> setting.key().startsWith("spark.")))) {
            parsed.settings.removeIf(setting -> KeyCatalogue.get().mayBeApplications(setting.key()));
        }
        return parsed;
    }

    private static boolean isContinued(String line) {
        int backslashes = 0;
        while (backslashes < line.length() && line.charAt(line.length() - 1 - backslashes) == '\\') {
            backslashes++;
        }
        return backslashes % 2 == 1;
    }

    private void entry(Span whole) {
        Matcher match = ENTRY.matcher(whole.text());
        if (!match.lookingAt()) {
            return;
        }
        SourceFile file = whole.file();
        Span key = new Span(file, whole.start(), whole.start() + match.end(1));
        Span value = new Span(file, whole.start() + match.end(), whole.end());
        int directive = value.text().indexOf("# firebreak:");
        if (directive >= 0) {
            comments.add(new Span(file, value.start() + directive, value.end()));
        }
        Properties decoded = new Properties();
        try {
            decoded.load(new StringReader(whole.text()));
        } catch (IOException | IllegalArgumentException badEscape) {
            // Then the value is not known, and the key can still be checked.
            decoded.clear();
        }
        if (Spelling.distance(
                        match.group(1)
                                .substring(
                                        0,
                                        Math.min(
                                                "spark.".length(),
                                                match.group(1).length()))
                                .toLowerCase(Locale.ROOT),
                        "spark.")
                <= 1) {
            settings.add(new Setting(
                    match.group(1),
                    Setting.unlessOpen(decoded.getProperty(match.group(1), "")),
                    key,
                    value,
                    key,
                    Setting.Source.FILE));
        }
    }

    /** A {@code .conf} file may be HOCON, whose quotes and comments mean something else. */
    private static boolean isFlat(SourceFile file) {
        String name = file.path().substring(file.path().lastIndexOf('/') + 1);
        return !name.startsWith("application")
                && !name.startsWith("reference")
                && file.text()
                        .lines()
                        .map(String::strip)
                        .allMatch(line -> !line.endsWith("{")
                                && !line.startsWith("//")
                                && (line.startsWith("#") || !line.contains("\"")));
    }
}
