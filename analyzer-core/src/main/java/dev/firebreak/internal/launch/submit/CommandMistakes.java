package dev.firebreak.internal.launch.submit;

import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Spelling;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.launch.catalogue.SparkRelease;
import dev.firebreak.internal.launch.shell.ShellScript;
import dev.firebreak.internal.launch.shell.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what makes Spark read a command line otherwise than its author meant. */
public final class CommandMistakes {
    /**
     * One mistake.
     *
     * @param meant the real option, the list's option or the application, as the kind has it
     * @param other the line that a lost backslash cuts off
     */
    public record Mistake(
            Kind kind,
            Span place,
            String word,
            String meant,
            @Nullable Span other) {
        Mistake(Kind kind, Span place, String word, String meant) {
            this(kind, place, word, meant, null);
        }
    }

    /** The kinds of mistake. */
    public enum Kind {
        CRLF,
        STRAY_BACKSLASH,
        LOST_BACKSLASH,
        UNKNOWN_OPTION,
        UNICODE_DASH,
        MISSING_VALUE,
        AFTER_APPLICATION,
        /** The same, where the application may read the option itself. */
        PERHAPS_APPLICATIONS,
        CONF_WITHOUT_EQUALS,
        CONF_WITH_SPACE,
        SETTING_WITHOUT_CONF,
        SPACE_IN_LIST,
        COORDINATES,
        PROXY_AND_PRINCIPAL
    }

    private static final Set<String> LISTS =
            Texts.wordSet("--jars --files --py-files --archives --packages --exclude-packages --repositories");

    /** An application may have an option of its own with any of the other names. */
    private static final Set<String> SPARKS_ALONE = Texts.wordSet(
            "--deploy-mode --jars --packages --py-files --driver-memory --driver-cores --driver-java-options --driver-class-path --executor-memory --executor-cores --num-executors --total-executor-cores");

    private static final String DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212";

    private final Submit submit;
    private final List<Mistake> found = new ArrayList<>();

    private CommandMistakes(Submit submit) {
        this.submit = submit;
    }

    /** @param next the command after it in the script */
    static List<Mistake> in(Submit submit, ShellScript.@Nullable Command next) {
        CommandMistakes mistakes = new CommandMistakes(submit);
        mistakes.lineEnds(next);
        int beforeOptions = mistakes.found.size();
        submit.options().forEach(mistakes::option);
        submit.strays().forEach(mistakes::stray);
        // After a mistake among the options, the wrong word is the application, and what follows it is no news.
        if (mistakes.found.size() == beforeOptions) {
            mistakes.application();
        }
        if (submit.value("--principal").isPresent()) {
            submit.value("--proxy-user").ifPresent(user -> mistakes.add(Kind.PROXY_AND_PRINCIPAL, user, ""));
        }
        return mistakes.found;
    }

    /** At the first line end of a script that has been saved with Windows' line ends. */
    static Optional<Mistake> inLineEnds(SourceFile script) {
        int end = script.text().indexOf('\r');
        return end < 0 || end > script.line(1).length()
                ? Optional.empty()
                : Optional.of(new Mistake(Kind.CRLF, new Span(script, 0, end), "", ""));
    }

    private void add(Kind kind, Word word, String meant) {
        found.add(new Mistake(kind, word.span(), word.text().replace(String.valueOf(Word.HOLE), "..."), meant));
    }

    private void lineEnds(ShellScript.@Nullable Command next) {
        Span stray = submit.command().strayBackslash();
        if (stray != null) {
            found.add(new Mistake(Kind.STRAY_BACKSLASH, stray, "", ""));
        } else if (next != null && isCutOff(next)) {
            SourceFile file = next.span().file();
            List<Word> words = submit.command().words();
            int line = Math.max(
                    submit.command().span().line(),
                    Math.min(
                            next.span().line() - 1,
                            words.get(words.size() - 1).span().line()));
            int end = file.offsetOf(line, file.line(line).stripTrailing().length() + 1);
            found.add(new Mistake(
                    Kind.LOST_BACKSLASH,
                    new Span(file, Math.max(0, end - 1), end),
                    next.words().get(0).text(),
                    "",
                    next.span()));
        }
    }

    private boolean isCutOff(ShellScript.Command next) {
        String first = next.words().get(0).text();
        boolean isCasePattern = next.words().size() == 1
                && next.span().file().line(next.span().line()).contains(")");
        return (first.startsWith("--") && first.length() > 2 && !isCasePattern)
                || (submit.application() == null && !submit.isOpen() && !submit.isShell() && first.endsWith(".jar"));
    }

    private void option(Submit.Given given) {
        Word value = given.value();
        if (SubmitOptions.isSwitch(given.name())) {
            return;
        }
        if (value == null || SubmitOptions.exists(value.text())) {
            if (value != null || found.isEmpty()) {
                add(Kind.MISSING_VALUE, given.written(), "");
            }
        } else if (given.name().equals("--conf")) {
            conf(value);
        } else if (LISTS.contains(given.name()) && (value.text().contains(", ") || isFollowedByItem(value))) {
            add(Kind.SPACE_IN_LIST, value, given.name());
        } else if (given.name().equals("--packages") && value.isKnown()) {
            Texts.words(value.text().replace(',', ' ')).stream()
                    .filter(coordinates ->
                            Texts.words(coordinates.replace(':', ' ').replace('/', ' '))
                                                    .size()
                                            != 3
                                    || coordinates.contains("::")
                                    || coordinates.matches("org\\.apache\\.spark:[a-z0-9-]*[a-z]2\\.1[0-3]:.*"))
                    .findFirst()
                    .ifPresent(coordinates -> found.add(new Mistake(Kind.COORDINATES, value.span(), coordinates, "")));
        }
    }

    private void conf(Word value) {
        String text = value.text();
        int equals = text.indexOf('=');
        Word next = after(value);
        if (equals < 0 && value.isKnown()) {
            add(
                    next != null && next.text().startsWith("=") ? Kind.CONF_WITH_SPACE : Kind.CONF_WITHOUT_EQUALS,
                    value,
                    "");
        } else if (equals > 0
                && (text.charAt(equals - 1) == ' '
                        || (equals == text.length() - 1
                                && value.span().text().endsWith("=")
                                && next != null
                                && next == submit.application()
                                && !Submit.isProgramFile(next.text())))) {
            add(Kind.CONF_WITH_SPACE, value, "");
        }
    }

    private boolean isFollowedByItem(Word list) {
        Word next = after(list);
        return next != null
                && (next.text().startsWith(",")
                        || (list.text().endsWith(",")
                                && next == submit.application()
                                && (!Submit.isProgramFile(next.text())
                                        || submit.arguments().stream()
                                                .anyMatch(later -> Submit.isProgramFile(later.text())))));
    }

    private @Nullable Word after(Word word) {
        List<Word> words = submit.command().words();
        int index = words.indexOf(word);
        return index >= 0 && index + 1 < words.size() ? words.get(index + 1) : null;
    }

    private void stray(Word word) {
        String text = word.text();
        if (!misspelt(word) && !submit.isShell()) {
            add(
                    Kind.UNKNOWN_OPTION,
                    word,
                    Spelling.nearest(
                            text.contains("=") ? text.substring(0, text.indexOf('=')) : text,
                            SparkRelease.newest().options()));
        }
    }

    private boolean misspelt(Word word) {
        String text = word.text();
        String meant = "--" + text.replaceFirst("^[-" + DASHES + "]+", "").replaceFirst("=.*", "");
        boolean hasUnicodeDash = text.chars().limit(2).anyMatch(c -> DASHES.indexOf(c) >= 0);
        boolean isMisspelt =
                SubmitOptions.takesValue(meant) && (hasUnicodeDash || (text.startsWith("-") && !text.startsWith("--")));
        if (isMisspelt) {
            add(hasUnicodeDash ? Kind.UNICODE_DASH : Kind.UNKNOWN_OPTION, word, meant);
        }
        return isMisspelt;
    }

    private void application() {
        Word application = submit.application();
        if (application != null && !submit.isOpen() && application.text().matches("(?s)spark\\.[\\w.]+=.*")) {
            add(Kind.SETTING_WITHOUT_CONF, application, "");
            return;
        }
        if (application == null
                || (!application.text().startsWith("-") && misspelt(application))
                || (submit.isOpen() && !Submit.isProgramFile(application.text()))) {
            return;
        }
        List<Word> arguments = submit.arguments();
        for (int i = 0; i < arguments.size(); i++) {
            String[] option = arguments.get(i).text().split("=", 2);
            String value = option.length > 1
                    ? option[1]
                    : i + 1 < arguments.size() ? arguments.get(i + 1).text() : "";
            boolean isSparks = option[0].equals("--conf")
                    ? value.startsWith("spark.")
                    : submit.value(option[0]).isEmpty()
                            && (SPARKS_ALONE.contains(option[0])
                                    || (option[0].equals("--master") && value.matches("yarn.*|local.*|\\w+://.*"))
                                    || (option[0].equals("--class")
                                            && application.text().endsWith(".jar")));
            if (isSparks) {
                found.add(new Mistake(
                        Kind.AFTER_APPLICATION,
                        arguments.get(i).span(),
                        option[0],
                        application.text().replace(String.valueOf(Word.HOLE), "...")));
            }
        }
    }
}
