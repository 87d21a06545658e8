package dev.firebreak.internal.code.project;

import static java.util.Objects.requireNonNull;

import dev.firebreak.internal.code.source.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Reads a project's files. For fixing, it keeps what it has read and can hold changes that are not yet written. */
public final class Snapshot {
    private static final long MAX_FILE_BYTES = 16L << 20;

    private final boolean keeps;
    private final Map<String, byte[]> stored = new ConcurrentHashMap<>();
    private final Map<String, byte[]> changed = new java.util.concurrent.ConcurrentSkipListMap<>();

    public Snapshot(boolean keeps) {
        this.keeps = keeps;
    }

    /** Empty where it cannot be read, which is then on record as a problem. */
    public byte[] read(Path root, String path, Problems problems) {
        if (stored.containsKey(path)) {
            return current(path);
        }
        try {
            Path file = root.resolve(path);
            java.nio.file.attribute.BasicFileAttributes attributes =
                    Files.readAttributes(file, java.nio.file.attribute.BasicFileAttributes.class);
            if (attributes.isRegularFile() && attributes.size() <= MAX_FILE_BYTES) {
                byte[] bytes = Files.readAllBytes(file);
                return keeps ? stored.computeIfAbsent(path, key -> bytes) : bytes;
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
