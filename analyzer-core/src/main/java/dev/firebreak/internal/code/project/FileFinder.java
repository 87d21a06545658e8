package dev.firebreak.internal.code.project;

import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Lists a project's sources, leaving out build output, git-ignored files and, unless asked, tests. */
public final class FileFinder {
    private final Path root;
    private final boolean includeTests;
    private final Problems problems;
    private final Set<String> projects = new TreeSet<>();
    private final Set<String> tests = new HashSet<>();
    private final Set<String> output = new HashSet<>();
    private final Set<String> seen = new HashSet<>();
    private final Layout layout;

    private record IgnoreFile(
            Path folder, PathPatterns patterns, @Nullable IgnoreFile outer) {}

    public FileFinder(Path root, boolean includeTests, Problems problems) {
        this.root = root;
        this.includeTests = includeTests;
        this.problems = problems;
        layout = new Layout(root);
    }

    /** The sources at or under a path, relative to the root. Naming a path overrides its being ignored or built. */
    public List<String> sourcesUnder(Path start) {
        List<String> found = new ArrayList<>();
        if (Files.isDirectory(start)) {
            walk(start, ignoreFilesAbove(start), found);
        } else {
            add(start, found);
        }
        return found;
    }

    /** The folders below the root in which the walks so far have met settings, each with its last slash. */
    public Set<String> projects() {
        return projects;
    }

    /** The test sources that the walks so far have left out. */
    public Set<String> tests() {
        return tests;
    }

    /** The folders that the walks so far have taken for build output, though git does not ignore them. */
    public Set<String> output() {
        return output;
    }

    /** All that the walks so far have met, read or not. A folder has its last slash. */
    public Set<String> seen() {
        return seen;
    }

    private void add(Path file, List<String> found) {
        String path = ProjectRoot.relative(root, file);
        if (FileKind.of(path) != null) {
            (includeTests || !layout.isTest(path) ? found : tests).add(path);
        }
    }

    private void walk(Path folder, @Nullable IgnoreFile outer, List<String> found) {
        IgnoreFile ignores = read(folder, folder.resolve(".gitignore"), outer);
        String prefix = folder.equals(root) ? "" : ProjectRoot.relative(root, folder) + "/";
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = entry.getFileName().toString();
                // Linked folders are not entered, as git does not enter them; so no loop can arise.
                boolean isFolder = Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
                seen.add(prefix + name + (isFolder ? "/" : ""));
                if (isFolder) {
                    if (isEntered(entry, name, ignores)) {
                        walk(entry, ignores, found);
                    }
                } else if (name.equals(ProjectRoot.SETTINGS_FILE) && !prefix.isEmpty()) {
                    if (includeTests || !layout.isTest(prefix + name)) {
                        projects.add(prefix);
                    }
                } else if (FileKind.of(name) != null && !name.startsWith(".") && !isIgnored(entry, false, ignores)) {
                    add(entry, found);
                }
            }
        } catch (IOException e) {
            problems.add(ProjectRoot.relative(root, folder), 0, "cannot be listed: " + Texts.reason(e));
        }
    }

    private boolean isEntered(Path folder, String name, @Nullable IgnoreFile ignores) {
        if (name.startsWith(".") || name.equals("node_modules")) {
            return false;
        }
        if (isIgnored(folder, true, ignores)) {
            return layout.isTrackedThoughIgnored(folder);
        }
        boolean isOutput = layout.isOutput(folder);
        if (isOutput) {
            output.add(ProjectRoot.relative(root, folder) + "/");
        }
        return !isOutput;
    }

    private @Nullable IgnoreFile ignoreFilesAbove(Path start) {
        Deque<Path> folders = new ArrayDeque<>();
        Path top = start;
        while (!Files.exists(top.resolve(".git")) && top.getParent() != null) {
            top = top.getParent();
            folders.push(top);
        }
        boolean inRepository = Files.exists(top.resolve(".git"));
        IgnoreFile ignores = inRepository ? read(top, top.resolve(".git/info/exclude"), null) : null;
        for (Path folder : folders) {
            if (inRepository || folder.startsWith(root)) {
                ignores = read(folder, folder.resolve(".gitignore"), ignores);
            }
        }
        return ignores;
    }

    private @Nullable IgnoreFile read(Path folder, Path file, @Nullable IgnoreFile outer) {
        if (!Files.isRegularFile(file)) {
            return outer;
        }
        try {
            return new IgnoreFile(
                    folder,
                    new PathPatterns(
                            Texts.decode(Files.readAllBytes(file)).lines().toList()),
                    outer);
        } catch (IOException e) {
            problems.add(ProjectRoot.relative(root, file), 0, "cannot be read: " + Texts.reason(e));
            return outer;
        }
    }

    private static boolean isIgnored(Path entry, boolean isFolder, @Nullable IgnoreFile innermost) {
        for (IgnoreFile ignores = innermost; ignores != null; ignores = ignores.outer()) {
            Optional<Boolean> verdict =
                    ignores.patterns().verdict(ProjectRoot.relative(ignores.folder(), entry), isFolder);
            if (verdict.isPresent()) {
                return verdict.get();
            }
        }
        return false;
    }
}
