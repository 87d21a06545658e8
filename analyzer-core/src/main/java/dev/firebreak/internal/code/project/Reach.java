package dev.firebreak.internal.code.project;

import dev.firebreak.internal.code.tree.Unit;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The files that the analysis of one file may read. It counts their names, whether or not they have been parsed already,
 * so what is in reach does not turn on the machine, the threads or the other files that are checked. For one thread.
 */
public final class Reach {
    /** The most that one search for callers, mentions or subclasses may add. */
    private static final int ONE_SEARCH = 30_000;

    /** Searches stop here, which leaves room for the declarations that the file's own code uses. */
    private static final int ALL_SEARCHES = 40_000;

    private static final int ALL_FILES = 80_000;
    private static final int FURTHER_ANALYSES = 2;

    private final Project project;
    private final Set<String> read = new HashSet<>();
    private final int limit;
    private int spent;
    private int spentOnSearches;

    /** @param own the file that is analyzed, which costs nothing */
    public Reach(Project project, Unit own) {
        this(project, own, ALL_FILES);
    }

    private Reach(Project project, Unit own, int limit) {
        this.project = project;
        this.limit = limit;
        read.add(own.file().path());
    }

    /** For a small question that one analysis may put to several files. */
    public static Reach narrow(Project project, Unit own) {
        return new Reach(project, own, ONE_SEARCH);
    }

    public static boolean fitsOneSearch(List<String> paths, NameIndex index) {
        return weightOf(paths, index) <= ONE_SEARCH;
    }

    /** Each analysis has a reach of its own, so they must be very few unless one reach holds the whole project. */
    public static boolean affordsAnalysesOf(List<String> paths, NameIndex index) {
        return (paths.size() <= FURTHER_ANALYSES && fitsOneSearch(paths, index))
                || weightOf(index.paths(), index) <= ALL_FILES;
    }

    private static long weightOf(List<String> paths, NameIndex index) {
        return paths.stream().mapToLong(index::weightOf).sum();
    }

    public NameIndex index() {
        return project.index();
    }

    /** A file that may declare a name. Empty where it is out of reach, as if it were a library's. */
    public Optional<Unit> unit(String path) {
        return take(List.of(path), limit - spent) ? project.unit(path) : Optional.empty();
    }

    /** All the files of a search, or else none. */
    public Optional<List<Unit>> searched(List<String> paths) {
        int before = spent;
        if (!take(paths, Math.min(ONE_SEARCH, Math.min(ALL_SEARCHES - spentOnSearches, limit - spent)))) {
            return Optional.empty();
        }
        spentOnSearches += spent - before;
        return Optional.of(project.units(paths));
    }

    private boolean take(List<String> paths, int allowed) {
        long cost = weightOf(paths.stream().filter(path -> !read.contains(path)).toList(), index());
        if (cost > allowed) {
            return false;
        }
        spent += (int) cost;
        read.addAll(paths);
        return true;
    }
}
