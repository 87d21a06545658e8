package dev.firebreak.benchmark;

import dev.firebreak.api.FirebreakException;
import java.io.IOException;
import java.util.List;

/** A row of {@code projects.tsv}. */
record Project(String name, String commit, String set, boolean isTimed) {
    /** Spark's own sources take longer than all the others together. */
    private static final String ONLY_WHEN_NAMED = "spark";

    static List<Project> named(List<String> names) throws IOException {
        return select(
                Benchmark.table("projects.tsv", 5).stream()
                        .map(row -> new Project(
                                row.get(0), row.get(2), row.get(3), row.get(4).equals("speed")))
                        .toList(),
                names);
    }

    /** Those with one of the names, or in a set that has one. */
    static List<Project> select(List<Project> all, List<String> names) {
        for (String name : names) {
            if (all.stream().noneMatch(project -> project.answersTo(name))) {
                throw new FirebreakException("no set or project is named " + name);
            }
        }
        return all.stream()
                .filter(project -> names.isEmpty()
                        ? !project.set.equals(ONLY_WHEN_NAMED)
                        : names.stream().anyMatch(project::answersTo))
                .toList();
    }

    private boolean answersTo(String word) {
        return name.equals(word) || set.equals(word);
    }
}
