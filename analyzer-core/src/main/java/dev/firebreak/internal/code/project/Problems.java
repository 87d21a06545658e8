package dev.firebreak.internal.code.project;

import dev.firebreak.api.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Collects, from any thread, what could not be checked. */
public final class Problems {
    private final Set<Problem> found = ConcurrentHashMap.newKeySet();
    private final Consumer<Throwable> traces;

    /** @param traces is given each unexpected failure, for {@code --debug} */
    public Problems(Consumer<Throwable> traces) {
        this.traces = traces;
    }

    public void add(String path, int line, String cause) {
        found.add(new Problem(path, line, cause));
    }

    public void add(String path, int line, String doing, Throwable failure) {
        traces.accept(failure);
        add(
                path,
                line,
                doing + ": "
                        + (failure instanceof StackOverflowError
                                ? "the code is nested too deeply"
                                : failure.toString()));
    }

    public List<Problem> sorted() {
        return found.stream()
                .sorted(Comparator.comparing(Problem::path)
                        .thenComparingInt(Problem::line)
                        .thenComparing(Problem::cause))
                .toList();
    }
}
