package dev.firebreak.internal.project;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Which files mention a name, and which declare it. Names are held as hashes, so an answer may have a file too many. */
public final class NameIndex {
    private final List<String> paths;
    private final List<NameScanner.Skim> skims;
    private final Map<String, Integer> positions = new HashMap<>();

    // One chained hash table of (key, file) entries, in arrays: there are about 150 entries a file.
    private final int[] heads;
    private final int[] next;
    private final int[] keys;
    private final int[] files;

    NameIndex(List<String> paths, List<NameScanner.Skim> skims) {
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

    /** In the order of their paths. */
    public List<String> mentioning(String name) {
        return withKey(NameScanner.key(name));
    }

    /** The files that declare a type or a Scala {@code def} of that name. */
    public List<String> declaring(String name) {
        return withKey(NameScanner.declarationKey(NameScanner.key(name)));
    }

    private List<String> withKey(int key) {
        List<String> found = new ArrayList<>();
        for (int entry = heads[slot(key)]; entry != 0; entry = next[entry]) {
            if (keys[entry] == key) {
                found.add(paths.get(files[entry]));
            }
        }
        return found;
    }

    public String packageOf(String path) {
        return skim(path).packageName();
    }

    int deepestBrackets(String path) {
        return skim(path).deepest();
    }

    public boolean looksBroken(String path) {
        return !skim(path).balanced();
    }

    /** The other files that can see one of a file's top-level names and mention it. */
    public Set<String> usersOf(String path) {
        String packageName = packageOf(path);
        Set<String> seeing = Set.copyOf(mentioning(packageName.substring(packageName.lastIndexOf('.') + 1)));
        Set<String> users = new TreeSet<>();
        for (String name : skim(path).topLevel()) {
            for (String user : mentioning(name)) {
                if (packageName.isEmpty() || seeing.contains(user)) {
                    users.add(user);
                }
            }
        }
        users.remove(path);
        return users;
    }

    /** The files that mention one of the names, and all that use those, however indirectly. */
    public Set<String> reaching(String... names) {
        Set<String> reached = new HashSet<>();
        for (String name : names) {
            reached.addAll(mentioning(name));
        }
        Deque<String> pending = new ArrayDeque<>(reached);
        while (!pending.isEmpty() && reached.size() < paths.size()) {
            for (String user : usersOf(pending.pop())) {
                if (reached.add(user)) {
                    pending.push(user);
                }
            }
        }
        return reached;
    }

    private NameScanner.Skim skim(String path) {
        return skims.get(requireNonNull(positions.get(path)));
    }
}
