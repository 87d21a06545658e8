package dev.firebreak.internal.launch.builds;

import dev.firebreak.internal.code.project.FileKind;
import dev.firebreak.internal.code.project.SideFiles;
import java.util.Comparator;
import java.util.List;

/** Finds the Scala versions that a file is built with, by the suffixes of its build's dependencies. */
public final class ScalaVersions {
    private final SideFiles files;
    private final Builds builds;

    public ScalaVersions(SideFiles files, Builds builds) {
        this.files = files;
        this.builds = builds;
    }

    public boolean hasBuild(String path) {
        return !buildsAbove(path).isEmpty();
    }

    /** Such as {@code 2.12}, by the nearest build that names any. */
    public List<String> of(String path) {
        for (String build : buildsAbove(path)) {
            List<String> versions = builds.in(build).modules().stream()
                    .flatMap(module -> module.dependencies().stream())
                    .map(Dependency::scala)
                    .filter(suffix -> suffix.startsWith("2.") || suffix.equals("3"))
                    .distinct()
                    .toList();
            if (!versions.isEmpty()) {
                return versions;
            }
        }
        return List.of();
    }

    private List<String> buildsAbove(String path) {
        return files.of(FileKind.BUILD).stream()
                .filter(build -> path.startsWith(Builds.folderOf(build)))
                .sorted(Comparator.comparingInt(build -> -Builds.folderOf(build).length()))
                .toList();
    }
}
