package dev.firebreak.internal.launch.submit;

import dev.firebreak.internal.code.flow.Flow;
import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.project.Reach;
import dev.firebreak.internal.code.project.SideFiles;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.code.symbols.Binaries;
import dev.firebreak.internal.code.symbols.Symbols;
import dev.firebreak.internal.code.symbols.TypeNames;
import dev.firebreak.internal.code.tree.Unit;
import dev.firebreak.internal.launch.builds.Builds;
import dev.firebreak.internal.launch.catalogue.SparkRelease;
import dev.firebreak.internal.launch.cluster.Cluster;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import dev.firebreak.internal.launch.shell.ShellScript;
import dev.firebreak.internal.spark.operations.SparkApi;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts together the {@link Launch}es that a file takes part in. Safe for many threads. */
public final class Launches {
    private final Project project;
    private final SideFiles files;
    private final Scripts scripts;
    private final Builds builds;
    private final Databricks databricks;
    private final @Nullable SparkVersion statedRelease;
    private final @Nullable Cluster cluster;
    private final KeyReads reads;
    private final Function<Unit, List<CodeSettings.Group>> reader;
    private final Map<String, List<CodeSettings.Group>> code = new ConcurrentHashMap<>();
    private final Set<String> configuring = new TreeSet<>();

    public Launches(
            Project project,
            SideFiles files,
            Builds builds,
            Binaries binaries,
            @Nullable SparkVersion statedRelease,
            @Nullable Cluster cluster) {
        this.project = project;
        this.files = files;
        this.scripts = new Scripts(files);
        this.builds = builds;
        this.databricks = new Databricks(project, files);
        this.statedRelease = statedRelease;
        this.cluster = cluster;
        this.reads = new KeyReads(project);
        this.reader = unit ->
                CodeSettings.in(unit, new Flow(new Symbols(Reach.narrow(project, unit), SparkApi.library(), binaries)));
        Texts.words("SparkConf getOrCreate")
                .forEach(name -> configuring.addAll(project.index().mentioning(name)));
    }

    public Optional<SparkVersion> releaseFor(String path) {
        return Optional.ofNullable(statedRelease).or(() -> builds.sparkVersionFor(path));
    }

    /** The comments of a script or settings file. */
    public List<Span> comments(String path) {
        return FileKind.of(path) == FileKind.SETTINGS
                ? scripts.properties(path).map(PropertiesFile::comments).orElse(List.of())
                : files.text(path)
                        .map(file -> ShellScript.parse(file).comments())
                        .orElse(List.of());
    }

    public List<Launch> ofScript(String path) {
        return scripts.started().stream()
                .filter(command -> command.script().equals(path))
                .map(this::launch)
                .toList();
    }

    /** Those of the commands that read it; else the file alone. */
    public List<Launch> ofSettingsFile(String path) {
        List<Setting> own =
                scripts.properties(path).map(PropertiesFile::settings).orElse(List.of());
        if (own.isEmpty()) {
            return List.of();
        }
        List<Launch> started = scripts.started().stream()
                .filter(command -> scripts.filesOf(command).contains(Optional.of(path)))
                .map(this::launch)
                .toList();
        return started.isEmpty() ? List.of(launch(path, null, own, List.of(), false)) : started;
    }

    /** Those of the commands that run the file or one that uses it; else each method's settings alone. */
    public List<Launch> ofCode(String path) {
        List<CodeSettings.Group> groups = groups(path);
        if (groups.isEmpty()) {
            return List.of();
        }
        List<Launch> started = startedWith(path);
        List<Setting> defaults = fileSettings(scripts.defaultsFor(path));
        Stream<Launch> others = groups.stream()
                .filter(group -> started.isEmpty()
                        || scripts.started().stream().noneMatch(command -> group.serves(command.mainClass())))
                .map(group -> launch(
                        path,
                        null,
                        Stream.concat(defaults.stream(), group.settings().stream())
                                .toList(),
                        group.late(),
                        false));
        return Stream.concat(started.stream(), others).toList();
    }

    /** All that may apply to the operations of a file, which need make no setting itself. */
    public List<Launch> around(String path) {
        List<Launch> started = startedWith(path);
        if (!started.isEmpty()) {
            return started;
        }
        List<String> mains = Stream.concat(Stream.of(path), project.index().usersOf(path).stream())
                .toList();
        List<Launch> callers = mains.stream()
                .skip(1)
                .flatMap(user -> startedWith(user).stream())
                .toList();
        if (!callers.isEmpty()) {
            return callers;
        }
        List<String> sources = mains.stream()
                .flatMap(main -> filesOf(main).stream())
                .distinct()
                .toList();
        boolean areTooMany = !Reach.fitsOneSearch(sources, project.index());
        List<Setting> all = new ArrayList<>(fileSettings(scripts.defaultsFor(path)));
        all.addAll(combined((areTooMany ? List.of(path) : sources)
                .stream().flatMap(file -> groups(file).stream()).toList()));
        return List.of(launch(path, null, all, List.of(), areTooMany));
    }

    private List<Launch> startedWith(String path) {
        return scripts.started().stream()
                .filter(command ->
                        mainFile(command).map(this::filesOf).orElse(List.of()).contains(path))
                .map(this::launch)
                .toList();
    }

    private List<CodeSettings.Group> groups(String path) {
        return code.computeIfAbsent(path, key -> project.unit(key).map(reader).orElse(List.of()));
    }

    private Optional<String> mainFile(Scripts.Started command) {
        String name = command.mainClass();
        int dot = name.lastIndexOf('.');
        return name.isEmpty()
                ? Optional.empty()
                : project.index().declaring(name.substring(dot + 1)).stream()
                        .filter(path -> project.index().packageOf(path).equals(name.substring(0, Math.max(0, dot))))
                        .max(Comparator.comparingInt(path -> TypeNames.sharedLength(path, command.script())));
    }

    /** A main class's file, and those that it uses and that may configure its session. */
    private List<String> filesOf(String main) {
        return Stream.concat(
                        Stream.of(main),
                        configuring.contains(main)
                                ? Stream.of()
                                : configuring.stream()
                                        .filter(path -> project.index().isUserOf(main, path)))
                .toList();
    }

    private List<Setting> fileSettings(Optional<String> path) {
        return path.flatMap(scripts::properties).map(PropertiesFile::settings).orElse(List.of());
    }

    private Launch launch(Scripts.Started command) {
        List<Optional<String>> read = scripts.filesOf(command);
        List<Setting> all = new ArrayList<>();
        read.forEach(file -> all.addAll(fileSettings(file)));
        all.addAll(command.submit().settings());
        List<CodeSettings.Group> groups = mainFile(command).map(this::filesOf).orElse(List.of()).stream()
                .flatMap(path -> groups(path).stream())
                .filter(group -> group.serves(command.mainClass()))
                .toList();
        all.addAll(combined(groups));
        return launch(
                command.script(),
                command,
                all,
                groups.stream().flatMap(group -> group.late().stream()).toList(),
                command.submit().isOpen() || read.contains(Optional.empty()));
    }

    private List<CommandMistakes.Mistake> slipsOf(Scripts.Started command) {
        return command.mistakes().stream()
                .map(mistake ->
                        mistake.kind() == CommandMistakes.Kind.AFTER_APPLICATION && mayRead(command, mistake.word())
                                ? new CommandMistakes.Mistake(
                                        CommandMistakes.Kind.PERHAPS_APPLICATIONS,
                                        mistake.place(),
                                        mistake.word(),
                                        mistake.meant())
                                : mistake)
                .toList();
    }

    /** Whether the application is out of sight, or its code spells the option as parsers of arguments do. */
    private boolean mayRead(Scripts.Started command, String option) {
        String main = mainFile(command).orElse(null);
        if (main == null) {
            return true;
        }
        String module = main.substring(0, Math.max(0, main.lastIndexOf("src/")));
        String bare = '"' + option.substring("--".length()) + '"';
        return files.of(FileKind.CODE).stream()
                .filter(path -> path.startsWith(module) || project.index().isUserOf(main, path))
                .flatMap(path -> files.text(path).stream())
                .anyMatch(file ->
                        file.text().contains('"' + option) || file.text().contains(bare));
    }

    /** Where several methods set one key, which of them this job runs is not known. */
    private static List<Setting> combined(List<CodeSettings.Group> groups) {
        List<Setting> all = new ArrayList<>();
        for (CodeSettings.Group group : groups) {
            for (Setting own : group.settings()) {
                boolean isContested = own.source() == Setting.Source.CODE
                        && groups.stream()
                                .anyMatch(other -> !other.equals(group)
                                        && other.settings().stream()
                                                .anyMatch(rival -> rival.key().equals(own.key())));
                all.add(
                        isContested
                                ? new Setting(
                                        own.key(),
                                        own.value(),
                                        own.keyPlace(),
                                        own.valuePlace(),
                                        own.spelling(),
                                        Setting.Source.BRANCH)
                                : own);
            }
        }
        return all;
    }

    private Launch launch(
            String path,
            Scripts.@Nullable Started command,
            List<Setting> all,
            List<CodeSettings.Late> late,
            boolean isOpen) {
        SparkVersion release = Optional.ofNullable(command)
                .filter(started -> statedRelease == null)
                .flatMap(started -> started.submit().release())
                .or(() -> releaseFor(path))
                .orElse(null);
        return new Launch(
                command == null ? null : command.submit(),
                command == null ? List.of() : slipsOf(command),
                databricks.resolve(all),
                late,
                release,
                Math.max(
                        builds.javaReleaseFor(path),
                        release == null ? 0 : SparkRelease.nearest(release).leastJdk()),
                cluster,
                isOpen,
                reads);
    }
}
