package dev.firebreak.internal.launch.submit;

import dev.firebreak.internal.launch.cluster.SparkVersion;
import dev.firebreak.internal.launch.shell.ShellScript;
import dev.firebreak.internal.launch.shell.Word;
import dev.firebreak.internal.launch.shell.Wrappers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code spark-submit} or {@code spark-shell} command, divided as Spark divides it.
 *
 * @param strays the words among the options that Spark does not know
 * @param isOpen whether a word that is not known may hold more options, or the application
 */
public record Submit(
        ShellScript.Command command,
        boolean isShell,
        List<Given> options,
        List<Word> strays,
        @Nullable Word application,
        List<Word> arguments,
        boolean isOpen) {
    private static final Pattern PROGRAM = Pattern.compile("(?:^|[/\uFFFC])(?:spark[23]?-(submit|shell|sql)|pyspark)$");
    private static final Pattern HOME = Pattern.compile("/spark-(\\d\\.\\d{1,2})\\.\\d[^/]*/bin/spark-\\w+$");

    /** @param value null for a switch, and where the line ends first */
    public record Given(String name, Word written, @Nullable Word value) {}

    /** Null for any other command. */
    public static @Nullable Submit of(ShellScript.Command command) {
        List<Word> words = command.words();
        // The shell reads these words once more, and only then takes their quotes for quotes.
        if (words.get(0).text().equals("eval")
                && words.stream().anyMatch(word -> word.text().chars().anyMatch(c -> "\"'\\$".indexOf(c) >= 0))) {
            return null;
        }
        List<Word> inner = Wrappers.inner(words);
        Matcher program = PROGRAM.matcher(inner.isEmpty() ? "" : inner.get(0).text());
        return program.find()
                ? divide(command, inner.subList(1, inner.size()), !"submit".equals(program.group(1)))
                : null;
    }

    private static Submit divide(ShellScript.Command command, List<Word> words, boolean isShell) {
        List<Given> options = new ArrayList<>();
        List<Word> strays = new ArrayList<>();
        boolean isOpen = false;
        for (int i = 0; i < words.size(); i++) {
            Word word = words.get(i);
            String text = word.text();
            int equals = text.startsWith("--") && !text.endsWith("=") ? text.indexOf('=') : -1;
            String name = equals < 0 ? text : text.substring(0, equals);
            if (SubmitOptions.isSwitch(name)) {
                options.add(new Given(name, word, null));
            } else if (SubmitOptions.takesValue(name)) {
                Word value =
                        equals >= 0 ? word.part(equals + 1, text.length()) : ++i < words.size() ? words.get(i) : null;
                options.add(new Given(name.equals("-c") ? "--conf" : name, word, value));
            } else if (!word.isKnown() && !isProgramFile(text)) {
                isOpen = true;
            } else if (isShell || (text.startsWith("-") && !isOpen)) {
                strays.add(word);
                if (!isShell) {
                    return new Submit(command, false, options, strays, null, List.of(), true);
                }
            } else {
                return new Submit(command, false, options, strays, word, words.subList(i + 1, words.size()), isOpen);
            }
        }
        return new Submit(command, isShell, options, strays, null, List.of(), isOpen);
    }

    static boolean isProgramFile(String word) {
        return Stream.of(".jar", ".py", ".R").anyMatch(word::endsWith);
    }

    /** The release that the program's folder is named for, as in {@code /opt/spark-3.5.1/bin}. */
    Optional<SparkVersion> release() {
        return command.words().stream()
                .map(word -> HOME.matcher(word.text()))
                .filter(Matcher::find)
                .findFirst()
                .flatMap(home -> SparkVersion.parse(home.group(1)));
    }

    /** The last, as Spark takes it. */
    public Optional<Word> value(String option) {
        return values(option).stream().reduce((earlier, later) -> later);
    }

    List<Word> values(String option) {
        return options.stream()
                .filter(given -> given.name().equals(option))
                .map(Given::value)
                .filter(Objects::nonNull)
                .toList();
    }

    List<Setting> settings() {
        List<Setting> settings = new ArrayList<>();
        for (Given given : options) {
            Word value = given.value();
            if (value == null || SubmitOptions.exists(value.text())) {
                continue;
            }
            int equals = value.text().indexOf('=');
            if (given.name().equals("--conf") && equals > 0) {
                Word key = value.part(0, equals);
                Word rest = value.part(equals + 1, value.length());
                if (key.isKnown() && key.text().equals(key.text().strip())) {
                    settings.add(new Setting(
                            key.text(),
                            Setting.unlessOpen(rest.text()),
                            key.span(),
                            rest.span(),
                            key.span(),
                            Setting.Source.CONF_OPTION));
                }
            }
            SubmitOptions.keyOf(given.name())
                    .ifPresent(key -> settings.add(new Setting(
                            key,
                            Setting.unlessOpen(value.text()),
                            given.written().span(),
                            value.span(),
                            null,
                            Setting.Source.FLAG)));
        }
        return settings;
    }
}
