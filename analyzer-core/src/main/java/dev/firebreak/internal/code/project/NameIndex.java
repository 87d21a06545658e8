package dev.firebreak.internal.code.project;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Which files mention a name, and which declare it. Names are held as hashes, so an answer may have a file too many. */
public final class NameIndex {
    private final List<String> paths;
    private final List<NameScanner.Skim> skims;
    private final NameTable table;
    private final IntConsumer asked;
    private final Map<Integer, BitSet> users = new ConcurrentHashMap<>();
    private final Map<String, BitSet> viewers = new ConcurrentHashMap<>();
    private final Map<Integer, List<String>> answers = new ConcurrentHashMap<>();

    /** @param asked is told of each key that an answer rests on */
    NameIndex(NameTable table, IntConsumer asked) {
        this.table = table;
        this.asked = asked;
        this.paths = table.paths();
        this.skims = table.skims();
    }

    /** In the order of their paths. */
    public List<String> mentioning(String name) {
        return withKey(NameScanner.key(name));
    }

    public boolean mentions(String path, String name) {
        return Collections.binarySearch(mentioning(name), path) >= 0;
    }

    /** A test for the files that mention any of the names. */
    public Predicate<String> mentioningAny(Collection<String> names) {
        BitSet found = filesMentioning(names);
        return path -> found.get(position(path));
    }

    /** All of them, in order. */
    public List<String> paths() {
        return paths;
    }

    /** The files that declare a type or a Scala {@code def} of that name. */
    public List<String> declaring(String name) {
        return withKey(NameScanner.declarationKey(NameScanner.key(name)));
    }

    private List<String> withKey(int key) {
        return answers.computeIfAbsent(key, same -> {
            List<String> found = new ArrayList<>();
            forEachWith(key, file -> found.add(paths.get(file)));
            return Collections.unmodifiableList(found);
        });
    }

    private void forEachWith(int key, IntConsumer action) {
        asked.accept(key);
        table.forEachWith(key, action);
    }

    public String packageOf(String path) {
        return skim(path).packageName();
    }

    /** The work of parsing a file. */
    int weightOf(String path) {
        return skim(path).weight();
    }

    int deepestBrackets(String path) {
        return skim(path).deepest();
    }

    public boolean looksBroken(String path) {
        return !skim(path).balanced();
    }

    /** The other files that can see one of a file's top-level names and mention it. */
    public List<String> usersOf(String path) {
        return users(position(path)).stream().mapToObj(paths::get).toList();
    }

    public boolean isUserOf(String user, String used) {
        return users(position(used)).get(position(user));
    }

    private BitSet users(int file) {
        return users.computeIfAbsent(file, key -> {
            BitSet found = new BitSet();
            for (String name : skims.get(file).topLevel()) {
                BitSet mentioning = filesMentioning(List.of(name));
                // A file with a declaration of that name means its own.
                forEachWith(NameScanner.declarationKey(NameScanner.key(name)), mentioning::clear);
                found.or(mentioning);
            }
            found.and(seeing(skims.get(file).packageName()));
            found.clear(file);
            return found;
        });
    }

    /** A file that can see into a package spells all of its name, in its own package clause or in imports. */
    private BitSet seeing(String packageName) {
        BitSet known = viewers.get(packageName);
        if (known == null) {
            int dot = packageName.lastIndexOf('.');
            known = new BitSet();
            if (packageName.isEmpty()) {
                known.set(0, paths.size());
            } else {
                known.or(filesMentioning(List.of(packageName.substring(dot + 1))));
                known.and(seeing(packageName.substring(0, Math.max(0, dot))));
            }
            viewers.put(packageName, known);
        }
        return known;
    }

    private BitSet filesMentioning(Collection<String> names) {
        BitSet found = new BitSet();
        names.forEach(name -> forEachWith(NameScanner.key(name), found::set));
        return found;
    }

    /** The files that mention one of the names, and all that use those, however indirectly. */
    public Set<String> reaching(String... names) {
        BitSet reached = filesMentioning(List.of(names));
        BitSet pending = (BitSet) reached.clone();
        for (int file = pending.nextSetBit(0); file >= 0; file = pending.nextSetBit(0)) {
            pending.clear(file);
            BitSet added = (BitSet) users(file).clone();
            added.andNot(reached);
            reached.or(added);
            pending.or(added);
        }
        return reached.stream().mapToObj(paths::get).collect(Collectors.toSet());
    }

    private NameScanner.Skim skim(String path) {
        return skims.get(position(path));
    }

    private int position(String path) {
        return table.position(path);
    }
}
