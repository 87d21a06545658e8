package dev.firebreak.internal.code.project;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Texts;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells build output and tests from a project's own sources. */
final class Layout {
    private static final Set<String> OUTPUT_NAMES = Texts.wordSet("target build out");
    private static final List<String> BUILD_FILES = Texts.words("pom.xml build.sbt build.gradle build.gradle.kts");
    private static final List<String> BUILT =
            Texts.words("classes test-classes generated generated-sources maven-status streams production libs tmp");
    private static final Pattern TEST_SET =
            Pattern.compile("test(ing|[A-Z0-9_-].*)?|.*(Test|-test)s?|it|integration|jmh|e2e");
    private static final Pattern SOURCE_ROOT = Pattern.compile("(java|scala|kotlin|groovy|resources)([\\d_-].*)?");

    private final Path root;
    private final TrackedFiles tracked = new TrackedFiles();

    Layout(Path root) {
        this.root = root;
    }

    /** For a folder that git does not ignore. */
    boolean isOutput(Path folder) {
        if (!hasOutputName(folder) || isModule(folder)) {
            return false;
        }
        // Below a source root, `build` or `target` is a package's name.
        boolean looksBuilt = !isInSources(folder) || holdsAny(requireNonNull(folder.getParent()), BUILD_FILES);
        return looksBuilt && !tracked.has(folder);
    }

    /** An ignore file's {@code build/} also hits a package or module of that name, which git may track all the same. */
    boolean isTrackedThoughIgnored(Path folder) {
        boolean isPlainOutput = holdsAny(folder, BUILT) && !isInSources(folder) && !isModule(folder);
        return hasOutputName(folder) && !isPlainOutput && tracked.has(folder);
    }

    private static boolean hasOutputName(Path folder) {
        return OUTPUT_NAMES.contains(folder.getFileName().toString());
    }

    private static boolean isModule(Path folder) {
        boolean hasOwnSources = holdsAny(folder, BUILD_FILES) || Files.isDirectory(folder.resolve("src"));
        return Files.isDirectory(folder.resolve("src/main")) || (hasOwnSources && !holdsAny(folder, BUILT));
    }

    private boolean isInSources(Path folder) {
        return ("/" + ProjectRoot.relative(root, folder)).contains("/src/");
    }

    private static boolean holdsAny(Path folder, List<String> names) {
        return names.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    /** In {@code src/test} and its like, or in a {@code test} folder that is not a package of the main sources. */
    boolean isTest(String path) {
        List<String> parts = List.of(path.split("/", -1));
        boolean isInSources = false;
        for (int i = 0; i < parts.size() - 1; i++) {
            if (parts.get(i).equals("src") && i + 2 < parts.size()) {
                boolean isTestSet = isTestSet(parts, i + 1);
                if (isTestSet || parts.get(i + 1).equals("main")) {
                    return isTestSet;
                }
                // Packages follow, or modules with a `src` of their own.
                isInSources = true;
            }
            if (!isInSources && isPlainTest(parts.get(i))) {
                return !path.contains("src/main/");
            }
        }
        return false;
    }

    /** {@code src/it} is a source set in {@code src/it/scala} or beside {@code src/main}, and otherwise a package. */
    private boolean isTestSet(List<String> parts, int at) {
        if (!TEST_SET.matcher(parts.get(at)).matches()) {
            return isPlainTest(parts.get(at));
        }
        return isPlainTest(parts.get(at))
                || SOURCE_ROOT.matcher(parts.get(at + 1)).matches()
                || new File(root.toFile(), String.join("/", parts.subList(0, at)) + "/main").isDirectory();
    }

    private static boolean isPlainTest(String name) {
        return name.equals("test") || name.equals("tests");
    }
}
