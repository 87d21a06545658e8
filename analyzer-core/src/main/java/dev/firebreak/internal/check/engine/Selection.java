package dev.firebreak.internal.check.engine;

import static java.util.Objects.requireNonNull;

import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.code.project.ProjectRoot;
import dev.firebreak.internal.code.project.Recall;
import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The project root, and the paths under it that findings are wanted for. */
public final class Selection {
    private final Path root;
    private final List<Path> starts = new ArrayList<>();

    Selection(Request request) {
        this(request.paths, request.root, request.recall);
    }

    Selection(List<Path> paths, @Nullable Path givenRoot, Recall recall) {
        paths.forEach(path -> starts.add(recall.unwritten().contains(path) ? path : real(path)));
        root = givenRoot != null ? real(givenRoot) : ProjectRoot.of(starts);
        if (!Files.isDirectory(root)) {
            throw new FirebreakException("the root " + givenRoot + " is not a folder");
        }
        for (int i = 0; i < starts.size(); i++) {
            // `--root sub` with the default path means that whole project.
            if (root.startsWith(starts.get(i))) {
                starts.set(i, root);
            }
            if (!starts.get(i).startsWith(root)) {
                throw new FirebreakException(paths.get(i) + " is outside the project root " + root);
            }
        }
    }

    /** Folders are resolved; a linked file keeps the name that it has in the project. */
    private static Path real(Path path) {
        try {
            Path real = path.toRealPath();
            return Files.isDirectory(real)
                    ? real
                    : requireNonNull(path.toAbsolutePath().getParent())
                            .toRealPath()
                            .resolve(path.getFileName());
        } catch (IOException e) {
            throw new FirebreakException("cannot check " + path + ": " + Texts.reason(e), e);
        }
    }

    /** The name that a check gives a file, which need not exist yet. */
    public static Path inRealFolder(Path file) throws IOException {
        Path folder = file.getParent();
        if (folder == null) {
            return file;
        }
        return (Files.exists(folder) ? folder.toRealPath() : inRealFolder(folder)).resolve(file.getFileName());
    }

    public Path root() {
        return root;
    }

    List<Path> starts() {
        return starts;
    }

    /** Whether a root-relative path is one of those named, or lies below one. */
    boolean covers(String path) {
        return starts.stream()
                .map(start -> ProjectRoot.relative(root, start))
                .anyMatch(start -> start.isEmpty() || path.equals(start) || path.startsWith(start + "/"));
    }
}
