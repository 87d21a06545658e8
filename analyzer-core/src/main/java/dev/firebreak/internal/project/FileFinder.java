package dev.firebreak.internal.project;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.source.Texts;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists a project's sources, leaving out build output, git-ignored files and, unless asked, tests. */
public final class FileFinder {
    private static final Set<String> BUILD_OUTPUT = Texts.wordSet("target build out");
    private static final Set<String> TEST_SETS = Texts.wordSet("it integration jmh e2e");

    private final Path root;
    private final boolean includeTests;
    private final Problems problems;
    private final Set<String> projects = new TreeSet<>();

    private record IgnoreFile(
            Path folder, PathPatterns patterns, @Nullable IgnoreFile outer) {}

    public FileFinder(Path root, boolean includeTests, Problems problems) {
        this.root = root;
        this.includeTests = includeTests;
        this.problems = problems;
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

    private void add(Path file, List<String> found) {
        String path = ProjectRoot.relative(root, file);
        if (FileKind.of(path) != null && (includeTests || !isTest(path))) {
            found.add(path);
        }
    }

    private void walk(Path folder, @Nullable IgnoreFile outer, List<String> found) {
        IgnoreFile ignores = read(folder, folder.resolve(".gitignore"), outer);
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = entry.getFileName().toString();
                // Linked folders are not entered, as git does not enter them; so no loop can arise.
                if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                    if (!isToolFolder(entry, name) && !isIgnored(entry, true, ignores)) {
                        walk(entry, ignores, found);
                    }
                } else if (name.equals(ProjectRoot.SETTINGS_FILE) && !folder.equals(root)) {
                    String path = ProjectRoot.relative(root, folder) + "/";
                    if (includeTests || !isTest(path + name)) {
                        projects.add(path);
                    }
                } else if (FileKind.of(name) != null && !name.startsWith(".") && !isIgnored(entry, false, ignores)) {
                    add(entry, found);
                }
            }
        } catch (IOException e) {
            problems.add(ProjectRoot.relative(root, folder), 0, "cannot be listed: " + Texts.reason(e));
        }
    }

    private boolean isToolFolder(Path folder, String name) {
        if (name.startsWith(".") || name.equals("node_modules")) {
            return true;
        }
        // Below a source root, `build` or `target` is a package's name.
        String path = "/" + ProjectRoot.relative(root, folder);
        return BUILD_OUTPUT.contains(name)
                && (!path.contains("/src/") || hasBuildFile(requireNonNull(folder.getParent())));
    }

    private static boolean hasBuildFile(Path folder) {
        return Stream.of("pom.xml", "build.sbt", "build.gradle", "build.gradle.kts")
                .anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    /** In {@code src/test} and its like, or in a {@code test} folder that is not a package of the main sources. */
    private static boolean isTest(String path) {
        String[] parts = path.split("/", -1);
        boolean isInSources = false;
        for (int i = 0; i < parts.length - 1; i++) {
            if (parts[i].equals("src") && i + 2 < parts.length) {
                String set = parts[i + 1];
                boolean isTestSet = set.startsWith("test")
                        || set.endsWith("Test")
                        || set.endsWith("-test")
                        || TEST_SETS.contains(set);
                if (isTestSet || set.equals("main")) {
                    return isTestSet;
                }
                // Packages follow, or modules with a `src` of their own.
                isInSources = true;
            }
            if (!isInSources && (parts[i].equals("test") || parts[i].equals("tests"))) {
                return !path.contains("src/main/");
            }
        }
        return false;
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
