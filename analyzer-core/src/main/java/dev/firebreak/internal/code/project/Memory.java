package dev.firebreak.internal.code.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What lasts from one check to the next in an editor: unsaved texts, lists of files, names and trees. It holds one
 * version of each file. Change it only between checks.
 */
public final class Memory {
    /** One version of a file, and what has been worked out from it. */
    static final class Entry {
        final long version;
        final String stamp;
        final byte @Nullable [] unsaved;
        volatile NameScanner.@Nullable Skim skim;
        volatile Map.@Nullable Entry<String, Recall.Parsed> parsed;

        Entry(long version, String stamp, byte @Nullable [] unsaved) {
            this.version = version;
            this.stamp = stamp;
            this.unsaved = unsaved;
        }
    }

    record Folder(Path root, boolean includeTests) {}

    private final Map<Path, Entry> entries = new ConcurrentHashMap<>();
    private final Set<Path> held = new HashSet<>();
    private final Map<Folder, Recall.Listing> listings = new ConcurrentHashMap<>();
    private final Map<Path, NameTable> tables = new ConcurrentHashMap<>();
    private final AtomicLong versions = new AtomicLong();

    /** For one check, which it then tells about. */
    public Reads reads(BooleanSupplier isStale) {
        return new Reads(this, isStale);
    }

    /** From now on, checks read this in place of the file. */
    public void hold(Path file, byte[] text) {
        Entry earlier = entries.get(file);
        if (earlier == null || !Arrays.equals(earlier.unsaved, text)) {
            entries.put(file, new Entry(versions.incrementAndGet(), "", text));
        }
        held.add(file);
    }

    public void release(Path file) {
        held.remove(file);
        entries.remove(file);
    }

    /** For a file that is said to have changed, which its time and size need not show. */
    public void doubt(Path file) {
        if (!held.contains(file)) {
            entries.remove(file);
        }
    }

    /** Drops what has changed on disk, and all that lies outside the projects that are still wanted. */
    public void refresh(Set<Path> roots) {
        entries.entrySet()
                .removeIf(known -> !held.contains(known.getKey())
                        && ((known.getValue().skim != null && roots.stream().noneMatch(known.getKey()::startsWith))
                                || !known.getValue().stamp.equals(stampOf(known.getKey()))));
        tables.keySet().retainAll(roots);
        listings.keySet().removeIf(folder -> !roots.contains(folder.root()));
        listings.replaceAll((folder, earlier) -> {
            Recall.Listing now = Recall.NOTHING.listing(folder.root(), folder.includeTests());
            return now.equals(earlier) ? earlier : now;
        });
    }

    private static String stampOf(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.lastModifiedTime().toInstant() + " " + attributes.size() + " " + attributes.fileKey();
        } catch (IOException absent) {
            return "";
        }
    }

    /** The stamp is taken before the file is read, so no change in between is missed. */
    Entry entry(Path file) {
        Entry known = entries.get(file);
        return known != null
                ? known
                : entries.computeIfAbsent(file, key -> new Entry(versions.incrementAndGet(), stampOf(key), null));
    }

    List<Path> unwritten() {
        return held.stream().filter(file -> !Files.exists(file)).sorted().toList();
    }

    Recall.Listing listing(Folder folder) {
        return listings.computeIfAbsent(folder, key -> Recall.NOTHING.listing(key.root(), key.includeTests()));
    }

    NameTable table(Path root, List<String> paths, List<NameScanner.Skim> skims) {
        return tables.compute(
                root,
                (key, earlier) ->
                        earlier != null && earlier.serves(paths, skims) ? earlier : new NameTable(paths, skims));
    }
}
