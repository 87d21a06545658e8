package dev.firebreak.internal.maven;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.check.engine.Request;
import dev.firebreak.internal.code.project.ProjectRoot;
import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that one module answers for: its folder and source roots, less its own modules and what it builds. */
final class ModuleFiles {
    private final Path folder;
    private final List<Path> output;
    private final List<Path> sourceRoots;
    private final List<Path> modules;

    ModuleFiles(Path folder, Path output, List<String> sourceRoots, List<String> modules) {
        this.folder = real(folder);
        this.output = existing(List.of(output.toString()));
        this.sourceRoots = existing(sourceRoots);
        // A module is named by its folder or by its POM.
        this.modules = existing(modules).stream()
                .map(module -> Files.isDirectory(module) ? module : real(module.resolveSibling(".")))
                .toList();
    }

    boolean isOneOfSeveral() {
        return !modules.isEmpty() || !top().equals(folder);
    }

    Request request() {
        List<Path> paths = Stream.concat(Stream.of(folder), sourceRoots.stream())
                .filter(path -> path.equals(folder) || output.stream().noneMatch(path::startsWith))
                .distinct()
                .toList();
        Path root = root(paths);
        return new Request(paths)
                .root(root)
                .exclude(Stream.concat(modules.stream(), output.stream())
                        .filter(other -> other.startsWith(folder) && !other.equals(folder))
                        .map(other -> "/" + literal(ProjectRoot.relative(root, other)) + "/")
                        .toList());
    }

    /** With no firebreak.toml or .git above it, the other modules are context all the same. */
    private Path root(List<Path> paths) {
        Path marked = ProjectRoot.of(paths);
        return ProjectRoot.isMarked(marked) || top().startsWith(marked) ? marked : top();
    }

    private Path top() {
        Path top = folder;
        while (top.getParent() != null && Files.exists(top.resolveSibling("pom.xml"))) {
            top = top.getParent();
        }
        return top;
    }

    private List<Path> existing(List<String> paths) {
        return paths.stream()
                .map(folder::resolve)
                .filter(Files::exists)
                .map(ModuleFiles::real)
                .toList();
    }

    /** A path as a pattern of {@code .gitignore} that matches only itself. */
    private static String literal(String path) {
        return path.replace("\\", "\\\\")
                .replace("*", "\\*")
                .replace("?", "\\?")
                .replace("[", "\\[");
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            throw new FirebreakException("cannot check " + path + ": " + Texts.reason(e), e);
        }
    }
}
