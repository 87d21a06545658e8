package dev.firebreak.internal.code.project;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** For each name's hash, the files that hold it. It does not change, so checks can share it. */
final class NameTable {
    private final List<String> paths;
    private final List<NameScanner.Skim> skims;
    private final Map<String, Integer> positions = new HashMap<>();

    // One chained hash table of (key, file) entries, in arrays: there are about 150 entries a file.
    private final int[] heads;
    private final int[] next;
    private final int[] keys;
    private final int[] files;

    NameTable(List<String> paths, List<NameScanner.Skim> skims) {
        this.paths = paths;
        this.skims = skims;
        int entries = 1 + skims.stream().mapToInt(skim -> skim.keys().length).sum();
        heads = new int[Integer.highestOneBit(entries) * 2];
        next = new int[entries];
        keys = new int[entries];
        files = new int[entries];
        int entry = 1;
        for (int file = paths.size() - 1; file >= 0; file--) {
            for (int key : skims.get(file).keys()) {
                keys[entry] = key;
                files[entry] = file;
                next[entry] = heads[slot(key)];
                heads[slot(key)] = entry++;
            }
        }
        for (int file = 0; file < paths.size(); file++) {
            positions.put(paths.get(file), file);
        }
    }

    private int slot(int key) {
        return (key ^ (key >>> 15)) & (heads.length - 1);
    }

    /** Whether it is the table that these files would give. */
    boolean serves(List<String> otherPaths, List<NameScanner.Skim> otherSkims) {
        return paths.equals(otherPaths)
                && IntStream.range(0, skims.size())
                        .allMatch(file -> skims.get(file).isSameAs(otherSkims.get(file)));
    }

    /** In the order of their paths. */
    void forEachWith(int key, IntConsumer action) {
        for (int entry = heads[slot(key)]; entry != 0; entry = next[entry]) {
            if (keys[entry] == key) {
                action.accept(files[entry]);
            }
        }
    }

    List<String> paths() {
        return paths;
    }

    List<NameScanner.Skim> skims() {
        return skims;
    }

    int position(String path) {
        return requireNonNull(positions.get(path));
    }
}
