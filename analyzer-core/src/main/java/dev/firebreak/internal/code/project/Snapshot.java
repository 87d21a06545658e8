package dev.firebreak.internal.code.project;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads a project's files. For fixing, it keeps what it has read and can hold changes that are not yet written. */
public final class Snapshot {
    private static final long MAX_FILE_BYTES = 16L << 20;

    private final boolean keeps;
    private final Recall recall;
    private final Map<String, byte[]> stored = new ConcurrentHashMap<>();
    private final Map<String, byte[]> changed = new ConcurrentSkipListMap<>();

    public Snapshot(boolean keeps) {
        this(keeps, Recall.NOTHING);
    }

    public Snapshot(boolean keeps, Recall recall) {
        this.keeps = keeps;
        this.recall = recall;
    }

    public Recall recall() {
        return recall;
    }

    /** A check does not rest on all of a file that it only skims. */
    NameScanner.Skim skim(Path root, String path, Problems problems) {
        Supplier<byte[]> bytes = () -> bytesOf(root, path, problems);
        return fileAt(root, path)
                .map(file -> recallFor(path).skim(file, bytes))
                .orElseGet(() -> NameScanner.skim(bytes.get()));
    }

    NameIndex index(Path root, List<String> paths, List<NameScanner.Skim> skims) {
        return recall.index(root, paths, skims);
    }

    Recall.Parsed parsed(
            Path root, String path, String encoding, Problems problems, Function<byte[], Recall.Parsed> parser) {
        Supplier<Recall.Parsed> parsing = () -> parser.apply(read(root, path, problems));
        if (keeps) {
            // A fix needs the bytes, also where the tree is remembered.
            read(root, path, problems);
        }
        return fileAt(root, path)
                .map(file -> recallFor(path).parsed(file, path + " " + encoding, parsing))
                .orElseGet(parsing);
    }

    /** What is remembered of a file does not hold once a fix has changed it. */
    private Recall recallFor(String path) {
        return changed.containsKey(path) ? Recall.NOTHING : recall;
    }

    private static Optional<Path> fileAt(Path root, String path) {
        try {
            return Optional.of(root.resolve(path));
        } catch (InvalidPathException unspellable) {
            return Optional.empty();
        }
    }

    /** Empty where it cannot be read, which is then on record as a problem. */
    public byte[] read(Path root, String path, Problems problems) {
        fileAt(root, path).ifPresent(recall::restsOn);
        return bytesOf(root, path, problems);
    }

    private byte[] kept(String path, byte[] bytes) {
        return keeps ? stored.computeIfAbsent(path, key -> bytes) : bytes;
    }

    private byte[] bytesOf(Path root, String path, Problems problems) {
        if (stored.containsKey(path)) {
            return current(path);
        }
        try {
            Path file = root.resolve(path);
            Optional<byte[]> unsaved = recall.unsaved(file);
            if (unsaved.isPresent()) {
                return kept(path, unsaved.get());
            }
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (attributes.isRegularFile() && attributes.size() <= MAX_FILE_BYTES) {
                return kept(path, Files.readAllBytes(file));
            }
            problems.add(
                    path,
                    0,
                    attributes.isRegularFile()
                            ? "is larger than the limit of " + (MAX_FILE_BYTES >> 20) + " MiB"
                            : "is not a regular file");
        } catch (IOException e) {
            problems.add(path, 0, "cannot be read: " + Texts.reason(e));
        } catch (InvalidPathException e) {
            problems.add(path, 0, "cannot be read: its name does not fit this locale; set LC_ALL=C.UTF-8");
        }
        return new byte[0];
    }

    /** As it was when first read. */
    public byte[] original(String path) {
        return requireNonNull(stored.get(path));
    }

    public byte[] current(String path) {
        return changed.getOrDefault(path, original(path));
    }

    public void change(String path, byte[] bytes) {
        changed.put(path, bytes);
    }

    /** In order. */
    public Set<String> changedPaths() {
        return changed.keySet();
    }
}
