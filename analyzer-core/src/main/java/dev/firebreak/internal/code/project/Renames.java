package dev.firebreak.internal.code.project;

import dev.firebreak.internal.code.source.Texts;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds what files were called at the merge base, whether or not a move is committed or staged. */
public final class Renames {
    /** The share of lines that must have stayed, as git has it. */
    private static final double ALIKE = 0.5;

    private record Pair(String before, String now, double likeness) {}

    private Renames() {}

    /**
     * Gives today's path by the earlier one, for each of the paths that is not a new file.
     *
     * @param scratch a folder to write the files that are gone to
     */
    public static Map<String, String> of(MergeBase base, Collection<String> paths, Path scratch) {
        Map<String, String> found = new TreeMap<>();
        paths.stream().filter(base.paths()::contains).forEach(path -> found.put(path, path));
        List<String> added =
                paths.stream().filter(path -> !found.containsKey(path)).toList();
        if (added.isEmpty()) {
            return found;
        }
        List<String> gone = base.paths().stream()
                .filter(path ->
                        FileKind.of(path) != null && !new File(base.top().toFile(), path).exists())
                .toList();
        base.copy(gone, scratch);
        Map<String, Set<String>> earlier =
                gone.stream().collect(Collectors.toMap(path -> path, path -> lines(scratch, path)));
        List<Pair> pairs = new ArrayList<>();
        for (String now : added) {
            Set<String> lines = lines(base.top(), now);
            gone.stream()
                    .map(before -> new Pair(before, now, likeness(earlier.getOrDefault(before, Set.of()), lines)))
                    .filter(pair -> pair.likeness() >= ALIKE)
                    .forEach(pairs::add);
        }
        pairs.sort(Comparator.comparingDouble(Pair::likeness).reversed());
        for (Pair pair : pairs) {
            if (!found.containsValue(pair.now())) {
                found.putIfAbsent(pair.before(), pair.now());
            }
        }
        return found;
    }

    /** Lines of brackets alone would make any two files look alike. */
    private static Set<String> lines(Path root, String path) {
        return Texts.decode(new Snapshot(false).read(root, path, new Problems(failure -> {})))
                .lines()
                .map(String::strip)
                .filter(line -> line.chars().anyMatch(Character::isLetterOrDigit))
                .collect(Collectors.toSet());
    }

    private static double likeness(Set<String> one, Set<String> other) {
        return one.stream().filter(other::contains).count() / (double) Math.max(1, Math.max(one.size(), other.size()));
    }
}
