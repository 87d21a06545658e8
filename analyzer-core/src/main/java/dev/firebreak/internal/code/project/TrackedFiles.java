package dev.firebreak.internal.code.project;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.errors.RepositoryNotFoundException;
import org.eclipse.jgit.lib.Repository;

/** The sources in git's index, which is read when first needed. */
final class TrackedFiles {
    private final Map<Path, Optional<NavigableSet<String>>> byRepository = new HashMap<>();

    /** Whether a folder holds a tracked source. It may, where the index cannot be read, as a split one cannot. */
    boolean has(Path folder) {
        return ProjectRoot.workTreeOf(folder)
                .filter(top -> byRepository
                        .computeIfAbsent(top, TrackedFiles::read)
                        .map(paths -> hasUnder(paths, ProjectRoot.relative(top, folder) + "/"))
                        .orElse(true))
                .isPresent();
    }

    private static boolean hasUnder(NavigableSet<String> paths, String prefix) {
        String next = paths.ceiling(prefix);
        return next != null && next.startsWith(prefix);
    }

    private static Optional<NavigableSet<String>> read(Path top) {
        try {
            return Optional.of(Git.read(top, TrackedFiles::sources));
        } catch (RepositoryNotFoundException none) {
            return Optional.of(new TreeSet<>());
        } catch (IOException | IllegalArgumentException unreadable) {
            return Optional.empty();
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
