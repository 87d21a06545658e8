package dev.firebreak.internal.code.project;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Serves one check from a {@link Memory}, and afterwards tells whether anything that it looked at has changed. */
public final class Reads extends Recall {
    private final Memory memory;
    private final BooleanSupplier isStale;
    private final Map<Path, Long> versions = new ConcurrentHashMap<>();
    private final Map<Path, NameScanner.Skim> skims = new ConcurrentHashMap<>();
    private final Map<Memory.Folder, Listing> listings = new ConcurrentHashMap<>();
    private final Set<Integer> askedKeys = ConcurrentHashMap.newKeySet();
    private final List<Path> unwritten;

    Reads(Memory memory, BooleanSupplier isStale) {
        this.memory = memory;
        this.isStale = isStale;
        this.unwritten = memory.unwritten();
    }

    /** The files that it read and that have changed, or whose names now answer one of its searches otherwise. */
    public Set<Path> changed() {
        Set<Path> changed = new HashSet<>();
        versions.forEach((file, version) -> {
            if (memory.entry(file).version != version) {
                changed.add(file);
            }
        });
        skims.forEach((file, earlier) -> {
            if (!earlier.answersAlike(skimNow(file), askedKeys)) {
                changed.add(file);
            }
        });
        listings.forEach((folder, earlier) -> {
            if (!earlier.equals(memory.listing(folder)) || !unwritten.equals(memory.unwritten())) {
                changed.add(folder.root());
            }
        });
        return changed;
    }

    /** The files whose content it has used. */
    public Set<Path> files() {
        return versions.keySet();
    }

    private NameScanner.Skim skimNow(Path file) {
        return remembered(
                file,
                () -> unsaved(file).orElseGet(() -> new Snapshot(false).read(file, "", new Problems(failure -> {}))));
    }

    @Override
    public Optional<byte[]> unsaved(Path file) {
        return Optional.ofNullable(memory.entry(file).unsaved);
    }

    @Override
    public List<Path> unwritten() {
        return unwritten;
    }

    @Override
    public void restsOn(Path file) {
        versions.put(file, memory.entry(file).version);
    }

    @Override
    public void stopIfStale() {
        if (isStale.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    @Override
    public Listing listing(Path root, boolean includeTests) {
        return listings.computeIfAbsent(new Memory.Folder(root, includeTests), memory::listing);
    }

    @Override
    NameScanner.Skim skim(Path file, Supplier<byte[]> bytes) {
        NameScanner.Skim skim = remembered(file, bytes);
        skims.put(file, skim);
        return skim;
    }

    /** A file that cannot be read gives no bytes. It is tried again, so that each check has the problem on record. */
    private NameScanner.Skim remembered(Path file, Supplier<byte[]> bytes) {
        Memory.Entry entry = memory.entry(file);
        NameScanner.Skim skim = entry.skim;
        if (skim == null) {
            byte[] read = bytes.get();
            skim = NameScanner.skim(read);
            entry.skim = read.length == 0 ? null : skim;
        }
        return skim;
    }

    @Override
    NameIndex index(Path root, List<String> paths, List<NameScanner.Skim> skimmed) {
        return new NameIndex(memory.table(root, paths, skimmed), askedKeys::add);
    }

    @Override
    Parsed parsed(Path file, String way, Supplier<Parsed> parsing) {
        restsOn(file);
        Memory.Entry entry = memory.entry(file);
        Map.Entry<String, Parsed> known = entry.parsed;
        if (known == null || !known.getKey().equals(way)) {
            known = Map.entry(way, parsing.get());
            entry.parsed = known;
        }
        return known.getValue();
    }
}
