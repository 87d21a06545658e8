package dev.firebreak.internal.code.project;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Finds the folder that report paths are relative to, and whose files are context. */
public final class ProjectRoot {
    public static final String SETTINGS_FILE = "firebreak.toml";

    private ProjectRoot() {}

    /** The nearest folder with a {@code firebreak.toml} or {@code .git} above all the paths, else their common folder. */
    public static Path of(List<Path> absolutePaths) {
        Path common = absolutePaths.get(0);
        for (Path path : absolutePaths) {
            while (!path.startsWith(common) || !Files.isDirectory(common)) {
                common = Objects.requireNonNullElse(common.getParent(), path.getRoot());
            }
        }
        for (Path folder = common; folder != null; folder = folder.getParent()) {
            if (isMarked(folder)) {
                return folder;
            }
        }
        return common;
    }

    /** The top of the git repository that a path lies in. A submodule counts as part of the repository that holds it. */
    public static Optional<Path> repositoryOf(Path path) {
        Path top = null;
        for (Path folder = path; folder != null; folder = folder.getParent()) {
            Path git = folder.resolve(".git");
            if (Files.isDirectory(git)) {
                return Optional.of(folder);
            }
            top = Files.exists(git) ? folder : top;
        }
        return Optional.ofNullable(top);
    }

    /** The nearest folder with a {@code .git}, at or above a path. */
    static Optional<Path> workTreeOf(Path path) {
        Path folder = path;
        while (folder != null && !Files.exists(folder.resolve(".git"))) {
            folder = folder.getParent();
        }
        return Optional.ofNullable(folder);
    }

    public static String relative(Path root, Path file) {
        String start = root + File.separator;
        String whole = file.toString();
        // A walk asks this of every entry, and relativize takes each path apart.
        if (whole.startsWith(start) && !whole.contains(File.separator + ".")) {
            return whole.substring(start.length()).replace(File.separatorChar, '/');
        }
        return root.relativize(file).toString().replace(File.separatorChar, '/');
    }

    public static boolean isMarked(Path folder) {
        return Files.exists(folder.resolve(SETTINGS_FILE)) || Files.exists(folder.resolve(".git"));
    }
}
