package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.Problems;
import dev.firebreak.internal.code.project.Project;
import dev.firebreak.internal.code.project.SideFiles;
import dev.firebreak.internal.code.source.SourceFile;
import dev.firebreak.internal.code.source.Span;
import dev.firebreak.internal.launch.cluster.SparkVersion;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A project's builds. Safe for many threads; a file is read once, when first asked for. */
public final class Builds {
    /** What one build file says. */
    public record Parsed(List<Build> modules, List<Span> comments) {
        static final Parsed NOTHING = new Parsed(List.of(), List.of());
    }

    private final SideFiles files;
    private final Problems problems;
    private final MavenBuilds maven;
    private final JarStarts starts;
    private final Usages usages;
    private final Map<String, Parsed> parsed = new HashMap<>();

    public Builds(Project project, SideFiles files, Problems problems) {
        this.files = files;
        this.problems = problems;
        this.maven = new MavenBuilds(files, problems);
        this.usages = new Usages(project, files);
        this.starts = new JarStarts(files, usages);
    }

    public synchronized Parsed in(String path) {
        return parsed.computeIfAbsent(path, key -> {
            Parsed read = files.text(key).map(this::read).orElse(Parsed.NOTHING);
            return new Parsed(
                    read.modules().stream()
                            .map(module -> module.usedAs(starts, usages))
                            .toList(),
                    read.comments());
        });
    }

    private Parsed read(SourceFile file) {
        if (file.path().endsWith(".xml")) {
            return maven.read(file.path());
        }
        return file.path().endsWith(".sbt") ? SbtBuild.read(file, files, problems) : GradleBuild.read(file, files);
    }

    /** By the nearest build above a file; where that only gathers modules, by theirs if they agree. */
    public Optional<SparkVersion> sparkVersionFor(String path) {
        for (String folder : foldersAbove(path)) {
            for (boolean takesModules : List.of(false, true)) {
                Set<SparkVersion> versions = modulesAt(folder, takesModules)
                        .map(Build::release)
                        .filter(Objects::nonNull)
                        .collect(Collectors.toSet());
                if (!versions.isEmpty()) {
                    return versions.size() == 1 ? versions.stream().findFirst() : Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    /** The least of the modules that a file may start: those with Spark in the nearest build above it, else all. */
    public int javaReleaseFor(String path) {
        List<Build> modules = foldersAbove(path).stream()
                .limit(1)
                .flatMap(folder -> modulesAt(folder, true))
                .toList();
        return modules.stream()
                .filter(module -> module.dependencies().stream().anyMatch(Dependency::isSpark))
                .mapToInt(Build::javaRelease)
                .min()
                .orElse(modules.stream().mapToInt(Build::javaRelease).min().orElse(0));
    }

    /** Those with a build file, the nearest first. */
    private List<String> foldersAbove(String path) {
        return files.of(FileKind.BUILD).stream()
                .map(Builds::folderOf)
                .filter(path::startsWith)
                .distinct()
                .sorted(Comparator.comparing(String::length).reversed())
                .toList();
    }

    private Stream<Build> modulesAt(String folder, boolean orBelow) {
        return files.of(FileKind.BUILD).stream()
                .filter(build ->
                        orBelow ? build.startsWith(folder) : folderOf(build).equals(folder))
                .flatMap(build -> in(build).modules().stream());
    }

    /** With its last slash; empty for the root. */
    static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }
}
