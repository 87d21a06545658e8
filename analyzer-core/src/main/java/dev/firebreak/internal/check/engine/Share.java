package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.check.report.Relocation;
import dev.firebreak.internal.code.project.ProjectRoot;
import dev.firebreak.internal.code.project.Snapshot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The part of a run that one {@code firebreak.toml} judges.
 *
 * @param prefix the settings' folder from the run's root, with its last slash; empty for the root
 * @param yieldsToNested whether files under a deeper {@code firebreak.toml} are left to that one
 */
record Share(Selection selection, String prefix, boolean yieldsToNested) {
    /** A check for each project that holds a named path, or lies below one. The outer come first. */
    static List<Check> checks(Request request, RuleSet rules, Selection run) {
        TreeMap<Path, List<Path>> pending = new TreeMap<>();
        run.starts().forEach(start -> add(pending, ownerOf(start, run.root()), start));
        List<Check> checks = new ArrayList<>();
        while (!pending.isEmpty()) {
            Map.Entry<Path, List<Path>> next = pending.pollFirstEntry();
            Share share = new Share(
                    new Selection(next.getValue(), next.getKey(), request.recall),
                    prefix(run.root(), next.getKey()),
                    true);
            Check check = new Check(request, rules, share, new Snapshot(false, request.recall));
            checks.add(check);
            check.nestedProjects().forEach(folder -> add(pending, folder, folder));
        }
        return checks;
    }

    private static void add(Map<Path, List<Path>> pending, Path owner, Path start) {
        pending.computeIfAbsent(owner, key -> new ArrayList<>()).add(start);
    }

    /** The nearest folder with settings at or above a path; the root if none lies between them. */
    static Path ownerOf(Path path, Path root) {
        for (Path folder = path; folder != null && folder.startsWith(root); folder = folder.getParent()) {
            if (Files.exists(folder.resolve(ProjectRoot.SETTINGS_FILE))) {
                return folder;
            }
        }
        return root;
    }

    static String prefix(Path root, Path folder) {
        return root.equals(folder) ? "" : ProjectRoot.relative(root, folder) + "/";
    }

    Relocation toRunRoot() {
        return Relocation.under(prefix);
    }
}
