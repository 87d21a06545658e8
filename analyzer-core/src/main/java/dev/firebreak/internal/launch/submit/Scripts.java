package dev.firebreak.internal.launch.submit;

import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.SideFiles;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.symbols.TypeNames;
import dev.firebreak.internal.launch.shell.ShellScript;
import dev.firebreak.internal.launch.shell.Word;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The launch commands of a project's scripts, and its settings files. Each is read once, when first wanted. */
final class Scripts {
    /** @param mainClass empty where it is not known */
    record Started(String script, Submit submit, List<CommandMistakes.Mistake> mistakes, String mainClass) {}

    private final SideFiles files;
    private final Map<String, Optional<PropertiesFile>> properties = new ConcurrentHashMap<>();
    private final Map<Span, List<Optional<String>>> filesRead = new ConcurrentHashMap<>();
    private @Nullable List<Started> started;

    Scripts(SideFiles files) {
        this.files = files;
    }

    synchronized List<Started> started() {
        if (started == null) {
            started = files.of(FileKind.SCRIPT).stream()
                    .flatMap(path -> files.text(path).stream())
                    .filter(file -> file.text().contains("spark"))
                    .flatMap(file -> startedBy(file).stream())
                    .toList();
        }
        return started;
    }

    private static List<Started> startedBy(SourceFile file) {
        List<Started> found = new ArrayList<>();
        List<ShellScript.Command> commands = ShellScript.parse(file).commands();
        for (int i = 0; i < commands.size(); i++) {
            Submit submit = Submit.of(commands.get(i));
            if (submit != null) {
                List<CommandMistakes.Mistake> mistakes = new ArrayList<>(
                        CommandMistakes.in(submit, i + 1 < commands.size() ? commands.get(i + 1) : null));
                CommandMistakes.inLineEnds(file)
                        .filter(mistake -> found.isEmpty())
                        .ifPresent(mistakes::add);
                found.add(new Started(
                        file.path(),
                        submit,
                        mistakes,
                        submit.value("--class")
                                .filter(Word::isKnown)
                                .map(Word::text)
                                .orElse("")));
            }
        }
        return found;
    }

    Optional<PropertiesFile> properties(String path) {
        return properties.computeIfAbsent(
                path,
                key -> files.text(key)
                        .filter(file -> file.text().contains("spark"))
                        .flatMap(file -> PropertiesFile.read(file, isNamed(key))));
    }

    private boolean isNamed(String path) {
        return started().stream().flatMap(command -> namedBy(command).stream()).anyMatch(Optional.of(path)::equals);
    }

    /** The settings files that a command reads, the one that wins last. One that is out of sight is empty. */
    List<Optional<String>> filesOf(Started command) {
        return filesRead.computeIfAbsent(command.submit().command().span(), place -> findFilesOf(command));
    }

    private List<Optional<String>> findFilesOf(Started command) {
        Submit submit = command.submit();
        boolean readsDefaults = submit.value("--properties-file").isEmpty()
                || submit.options().stream().anyMatch(option -> option.name().equals("--load-spark-defaults"));
        return Stream.concat(
                        Stream.of(defaultsFor(command.script())).filter(file -> readsDefaults && file.isPresent()),
                        namedBy(command).stream())
                .toList();
    }

    private List<Optional<String>> namedBy(Started command) {
        return Stream.concat(
                        command.submit().value("--properties-file").stream(),
                        command.submit().values("--extra-properties-file").stream())
                .map(named -> find(named, command))
                .toList();
    }

    private Optional<String> find(Word named, Started command) {
        String ending = "/"
                + named.text()
                        .substring(named.text().lastIndexOf(Word.HOLE) + 1)
                        .replaceFirst("^(\\.{0,2}/)+", "");
        return nearest(
                files.of(FileKind.SETTINGS).stream().filter(path -> ("/" + path).endsWith(ending)), command.script());
    }

    /** A {@code spark-defaults.conf} serves the folder that holds it, or that holds its {@code conf}. */
    Optional<String> defaultsFor(String user) {
        return nearest(
                files.of(FileKind.SETTINGS).stream()
                        .filter(path -> ("/" + path).endsWith("/spark-defaults.conf")
                                && user.startsWith(path.replaceFirst(
                                        "((src/main/)?(conf|config|resources)/)?spark-defaults\\.conf$", ""))),
                user);
    }

    private static Optional<String> nearest(Stream<String> paths, String user) {
        return paths.max(Comparator.comparingInt(path -> TypeNames.sharedLength(path, user)));
    }
}
