package dev.firebreak.internal.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.lib.Repository;

/** The sources in git's index, which is read when first needed. */
final class TrackedFiles {
    private final Map<Path, NavigableSet<String>> byRepository = new HashMap<>();

    /** Whether a file is a tracked source, or a folder holds one. */
    boolean has(Path entry) {
        return ProjectRoot.workTreeOf(entry)
                .filter(top -> {
                    NavigableSet<String> paths = byRepository.computeIfAbsent(top, TrackedFiles::read);
                    String path = ProjectRoot.relative(top, entry);
                    if (!Files.isDirectory(entry)) {
                        return paths.contains(path);
                    }
                    String next = paths.ceiling(path + "/");
                    return next != null && next.startsWith(path + "/");
                })
                .isPresent();
    }

    private static NavigableSet<String> read(Path top) {
        try {
            return Git.read(top, TrackedFiles::sources);
        } catch (IOException | IllegalArgumentException unreadable) {
            // The layout then decides, as it does outside git.
            return new TreeSet<>();
        }
    }

    private static NavigableSet<String> sources(Repository repository) throws IOException {
        DirCache index = repository.readDirCache();
        NavigableSet<String> paths = new TreeSet<>();
        for (int i = 0; i < index.getEntryCount(); i++) {
            paths.add(index.getEntry(i).getPathString());
        }
        paths.removeIf(path -> FileKind.of(path) == null);
        return paths;
    }
}
