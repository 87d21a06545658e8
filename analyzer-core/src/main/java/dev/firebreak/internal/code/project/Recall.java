package dev.firebreak.internal.code.project;

import dev.firebreak.api.Problem;
import dev.firebreak.internal.code.tree.Unit;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one check may take from earlier ones. This class has nothing to offer; {@link Memory} gives those that do. */
public class Recall {
    public static final Recall NOTHING = new Recall();

    /** A file's tree, or why it has none. */
    record Parsed(@Nullable Unit unit, int line, String cause) {}

    /** A project's files, as a {@link FileFinder} lists them. */
    public record Listing(Set<String> sources, Set<String> seen, List<Problem> problems) {}

    Recall() {}

    /** The text that an editor holds for a file. */
    public Optional<byte[]> unsaved(Path file) {
        return Optional.empty();
    }

    /** The files that an editor holds, and that are not yet on disk. */
    public List<Path> unwritten() {
        return List.of();
    }

    /** Is told of a file whose content, or absence, the findings rest on. */
    public void restsOn(Path file) {}

    /** Throws a {@code CancellationException} if nobody waits for the findings any longer. */
    public void stopIfStale() {}

    public Listing listing(Path root, boolean includeTests) {
        Problems problems = new Problems(failure -> {});
        FileFinder finder = new FileFinder(root, includeTests, problems);
        return new Listing(new HashSet<>(finder.sourcesUnder(root)), finder.seen(), problems.sorted());
    }

    NameScanner.Skim skim(Path file, Supplier<byte[]> bytes) {
        return NameScanner.skim(bytes.get());
    }

    NameIndex index(Path root, List<String> paths, List<NameScanner.Skim> skims) {
        return new NameIndex(new NameTable(paths, skims), key -> {});
    }

    /** @param way what else the tree depends on, such as its path in the project and its encoding */
    Parsed parsed(Path file, String way, Supplier<Parsed> parsing) {
        return parsing.get();
    }
}
